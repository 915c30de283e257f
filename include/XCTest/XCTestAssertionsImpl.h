// How the assertions expand. Each takes its `claim`, the text that starts a failure's message, and
// ends in the user's format and arguments. An expression is evaluated once.
#pragma once

#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/// Records "CLAIM failed: FINDING - MESSAGE" against the running test.
FOUNDATION_EXPORT void _XCTRecordFailure(const char *file, NSUInteger line, const char *_Nullable claim,
                                         NSString *_Nullable finding, NSString *_Nullable format, ...)
    NS_FORMAT_FUNCTION(5, 6);

/// The same for an exception out of an expression, which is nil unless it is an object.
FOUNDATION_EXPORT void _XCTRecordException(const char *file, NSUInteger line, const char *claim, id _Nullable thrown,
                                           NSString *_Nullable format, ...) NS_FORMAT_FUNCTION(5, 6);

FOUNDATION_EXPORT void _XCTSkipTest(const char *file, NSUInteger line, const char *_Nullable condition,
                                    NSString *_Nullable format, ...) NS_FORMAT_FUNCTION(4, 5) OBJC_NORETURN;

FOUNDATION_EXPORT NSString *_XCTDescribeValue(const void *value, const char *encoding);

/// Describes an exception that a Throws assertion caught. `detail` is 0 for its reason, 1 to add its
/// class and 2 to add its name too. The exception that ends a failed or skipped test is thrown on.
FOUNDATION_EXPORT NSString *_XCTDescribeThrown(id _Nullable thrown, int detail);

NS_ASSUME_NONNULL_END

#define _XCTFailed(claim, finding, ...) _XCTRecordFailure(__FILE__, __LINE__, claim, finding, __VA_ARGS__)
#define _XCTFinding(...) [NSString stringWithFormat:__VA_ARGS__]
#define _XCTShow(variable) _XCTDescribeValue((const void *)&variable, @encode(__typeof__(variable)))
#define _XCTCatch(claim, ...) \
    @catch (id _xct_thrown) { _XCTRecordException(__FILE__, __LINE__, claim, _xct_thrown, __VA_ARGS__); } \
    @catch (...) { _XCTRecordException(__FILE__, __LINE__, claim, nil, __VA_ARGS__); }

#define _XCTHolds(claim, condition, ...) __extension__({ \
    @try { \
        BOOL _xct_holds = condition; \
        if (!_xct_holds) _XCTFailed(claim, nil, __VA_ARGS__); \
    } _XCTCatch(claim, __VA_ARGS__) \
})

#define _XCTIsNil(claim, expression, ...) __extension__({ \
    @try { \
        id _xct_value = (expression); \
        if (_xct_value) _XCTFailed(claim, _XCTFinding(@"\"%@\"", _xct_value), __VA_ARGS__); \
    } _XCTCatch(claim, __VA_ARGS__) \
})

#define _XCTIsNotNil(claim, expression, ...) __extension__({ \
    @try { \
        id _xct_value = (expression); \
        if (!_xct_value) _XCTFailed(claim, nil, __VA_ARGS__); \
    } _XCTCatch(claim, __VA_ARGS__) \
})

// `holds` is written in terms of _xct_left and _xct_right. `verb` says what is so when it fails.
#define _XCTObjectsAreEqual (_xct_left == _xct_right || [_xct_left isEqual:_xct_right])
#define _XCTCompareObjects(claim, left, right, holds, verb, ...) __extension__({ \
    @try { \
        id _xct_left = (left), _xct_right = (right); \
        if (!(holds)) \
            _XCTFailed(claim, _XCTFinding(@"(\"%@\") " verb " (\"%@\")", _xct_left, _xct_right), __VA_ARGS__); \
    } _XCTCatch(claim, __VA_ARGS__) \
})

#define _XCTCompareValues(claim, left, right, relation, verb, ...) __extension__({ \
    @try { \
        __typeof__(left) _xct_left = (left); \
        __typeof__(right) _xct_right = (right); \
        if (!(_xct_left relation _xct_right)) \
            _XCTFailed(claim, _XCTFinding(@"(\"%@\") " verb " (\"%@\")", _XCTShow(_xct_left), _XCTShow(_xct_right)), \
                       __VA_ARGS__); \
    } _XCTCatch(claim, __VA_ARGS__) \
})

// Equal infinities are close, and NaN is close to nothing.
#define _XCTCompareClosely(claim, left, right, accuracy, wanted, verb, ...) __extension__({ \
    @try { \
        __typeof__(left) _xct_left = (left); \
        __typeof__(right) _xct_right = (right); \
        __typeof__(accuracy) _xct_accuracy = (accuracy); \
        BOOL _xct_close = _xct_left == _xct_right || \
            (_xct_left > _xct_right ? _xct_left - _xct_right : _xct_right - _xct_left) <= _xct_accuracy; \
        if (_xct_close != wanted) \
            _XCTFailed(claim, _XCTFinding(@"(\"%@\") " verb " (\"%@\") +/- (\"%@\")", _XCTShow(_xct_left), \
                                          _XCTShow(_xct_right), _XCTShow(_xct_accuracy)), __VA_ARGS__); \
    } _XCTCatch(claim, __VA_ARGS__) \
})

// `matches` is written in terms of _xct_thrown, which is nil for a C++ exception.
#define _XCTIsKind(type) [_xct_thrown isKindOfClass:[type class]]
#define _XCTIsNamed(type, wanted) (_XCTIsKind(type) && [[(NSException *)_xct_thrown name] isEqual:(wanted)])
#define _XCTThrowing(claim, expression, matches, wanted, detail, ...) __extension__({ \
    id _xct_thrown = nil; \
    NSString *_xct_finding = nil; \
    @try { \
        (void)(expression); \
    } @catch (id _xct_caught) { \
        _xct_thrown = _xct_caught; \
        _xct_finding = _XCTDescribeThrown(_xct_caught, detail); \
    } @catch (...) { \
        _xct_finding = _XCTDescribeThrown(nil, detail); \
    } \
    (void)_xct_thrown; \
    if ((_xct_finding && matches) != wanted) _XCTFailed(claim, _xct_finding, __VA_ARGS__); \
})
#define _XCTNamedClaim(expression, verb, type, name) \
    [_XCTFinding(@"((%@) " verb " <" type ", \"%@\">)", @expression, name) UTF8String]
