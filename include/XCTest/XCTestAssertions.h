// Assertions and skips. Each may end in a literal format and its arguments, and works in any
// function, block or thread while a test runs.
#pragma once

#import <XCTest/XCTestAssertionsImpl.h>

#define XCTFail(...) _XCTFailed(NULL, nil, @"" __VA_ARGS__)

#define XCTAssert(expression, ...) \
    _XCTHolds("((" #expression ") is true)", !!(expression), @"" __VA_ARGS__)
#define XCTAssertTrue(expression, ...) \
    _XCTHolds("((" #expression ") is true)", !!(expression), @"" __VA_ARGS__)
#define XCTAssertFalse(expression, ...) \
    _XCTHolds("((" #expression ") is false)", !(expression), @"" __VA_ARGS__)
#define XCTAssertNil(expression, ...) \
    _XCTIsNil("((" #expression ") == nil)", expression, @"" __VA_ARGS__)
#define XCTAssertNotNil(expression, ...) \
    _XCTIsNotNil("((" #expression ") != nil)", expression, @"" __VA_ARGS__)
#define XCTAssertEqualObjects(left, right, ...) \
    _XCTCompareObjects("((" #left ") equal to (" #right "))", left, right, _XCTObjectsAreEqual, \
                       "is not equal to", @"" __VA_ARGS__)
#define XCTAssertNotEqualObjects(left, right, ...) \
    _XCTCompareObjects("((" #left ") not equal to (" #right "))", left, right, !_XCTObjectsAreEqual, \
                       "is equal to", @"" __VA_ARGS__)
#define XCTAssertIdentical(left, right, ...) \
    _XCTCompareObjects("((" #left ") identical to (" #right "))", left, right, _xct_left == _xct_right, \
                       "is not identical to", @"" __VA_ARGS__)
#define XCTAssertNotIdentical(left, right, ...) \
    _XCTCompareObjects("((" #left ") not identical to (" #right "))", left, right, _xct_left != _xct_right, \
                       "is identical to", @"" __VA_ARGS__)
#define XCTAssertEqual(left, right, ...) \
    _XCTCompareValues("((" #left ") equal to (" #right "))", left, right, ==, "is not equal to", @"" __VA_ARGS__)
#define XCTAssertNotEqual(left, right, ...) \
    _XCTCompareValues("((" #left ") not equal to (" #right "))", left, right, !=, "is equal to", @"" __VA_ARGS__)
#define XCTAssertGreaterThan(left, right, ...) \
    _XCTCompareValues("((" #left ") greater than (" #right "))", left, right, >, "is not greater than", \
                      @"" __VA_ARGS__)
#define XCTAssertGreaterThanOrEqual(left, right, ...) \
    _XCTCompareValues("((" #left ") greater than or equal to (" #right "))", left, right, >=, "is less than", \
                      @"" __VA_ARGS__)
#define XCTAssertLessThan(left, right, ...) \
    _XCTCompareValues("((" #left ") less than (" #right "))", left, right, <, "is not less than", @"" __VA_ARGS__)
#define XCTAssertLessThanOrEqual(left, right, ...) \
    _XCTCompareValues("((" #left ") less than or equal to (" #right "))", left, right, <=, "is greater than", \
                      @"" __VA_ARGS__)
#define XCTAssertEqualWithAccuracy(left, right, accuracy, ...) \
    _XCTCompareClosely("((" #left ") equal to (" #right ") +/- (" #accuracy "))", left, right, accuracy, YES, \
                       "is not equal to", @"" __VA_ARGS__)
#define XCTAssertNotEqualWithAccuracy(left, right, accuracy, ...) \
    _XCTCompareClosely("((" #left ") not equal to (" #right ") +/- (" #accuracy "))", left, right, accuracy, \
                       NO, "is equal to", @"" __VA_ARGS__)
#define XCTAssertThrows(expression, ...) \
    _XCTThrowing("((" #expression ") throws)", expression, true, YES, 0, @"" __VA_ARGS__)
#define XCTAssertThrowsSpecific(expression, type, ...) \
    _XCTThrowing("((" #expression ") throws <" #type ">)", expression, _XCTIsKind(type), YES, 1, @"" __VA_ARGS__)
#define XCTAssertThrowsSpecificNamed(expression, type, name, ...) \
    _XCTThrowing(_XCTNamedClaim(#expression, "throws", #type, name), expression, _XCTIsNamed(type, name), YES, \
                 2, @"" __VA_ARGS__)
#define XCTAssertNoThrow(expression, ...) \
    _XCTThrowing("((" #expression ") does not throw)", expression, true, NO, 0, @"" __VA_ARGS__)
#define XCTAssertNoThrowSpecific(expression, type, ...) \
    _XCTThrowing("((" #expression ") does not throw <" #type ">)", expression, _XCTIsKind(type), NO, 1, \
                 @"" __VA_ARGS__)
#define XCTAssertNoThrowSpecificNamed(expression, type, name, ...) \
    _XCTThrowing(_XCTNamedClaim(#expression, "does not throw", #type, name), expression, _XCTIsNamed(type, \
                 name), NO, 2, @"" __VA_ARGS__)

#define XCTSkip(...) _XCTSkipTest(__FILE__, __LINE__, NULL, @"" __VA_ARGS__)
#define XCTSkipIf(expression, ...) \
    ((expression) ? _XCTSkipTest(__FILE__, __LINE__, "(" #expression ") is true", @"" __VA_ARGS__) : (void)0)
#define XCTSkipUnless(expression, ...) \
    ((expression) ? (void)0 : _XCTSkipTest(__FILE__, __LINE__, "(" #expression ") is false", @"" __VA_ARGS__))
