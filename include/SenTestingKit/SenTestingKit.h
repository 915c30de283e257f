// SenTestingKit's names for XCTest. Each assertion ends in a format, which may be nil, and its arguments.
#pragma once

#import <XCTest/XCTest.h>

@compatibility_alias SenTest XCTest;
@compatibility_alias SenTestCase XCTestCase;
@compatibility_alias SenTestSuite XCTestSuite;
@compatibility_alias SenTestRun XCTestRun;
@compatibility_alias SenTestCaseRun XCTestCaseRun;
@compatibility_alias SenTestSuiteRun XCTestSuiteRun;

#define STComposeString(...) [NSString stringWithFormat:__VA_ARGS__]
#define STFail(...) _XCTFailed(NULL, nil, __VA_ARGS__)

// Unlike XCTAssertEqual, this compares structures too, and wants both sides of one type.
#define STAssertEquals(left, right, ...) __extension__({ \
    __typeof__(left) _sen_left = (left); \
    __typeof__(right) _sen_right = (right); \
    NSValue *_sen_first = [NSValue valueWithBytes:(const void *)&_sen_left objCType:@encode(__typeof__(left))]; \
    NSValue *_sen_second = [NSValue valueWithBytes:(const void *)&_sen_right objCType:@encode(__typeof__(right))]; \
    if (strcmp([_sen_first objCType], [_sen_second objCType]) != 0) \
        _XCTFailed("((" #left ") equal to (" #right "))", @"type mismatch", __VA_ARGS__); \
    else if (![_sen_first isEqualToValue:_sen_second]) \
        _XCTFailed("((" #left ") equal to (" #right "))", \
                   _XCTFinding(@"(\"%@\") is not equal to (\"%@\")", _XCTShow(_sen_left), _XCTShow(_sen_right)), \
                   __VA_ARGS__); \
})

#define STAssertTrue(expression, ...) \
    _XCTHolds("((" #expression ") is true)", !!(expression), __VA_ARGS__)
#define STAssertTrueNoThrow(expression, ...) \
    _XCTHolds("((" #expression ") is true)", !!(expression), __VA_ARGS__)
#define STAssertFalse(expression, ...) \
    _XCTHolds("((" #expression ") is false)", !(expression), __VA_ARGS__)
#define STAssertFalseNoThrow(expression, ...) \
    _XCTHolds("((" #expression ") is false)", !(expression), __VA_ARGS__)
#define STAssertNil(expression, ...) \
    _XCTIsNil("((" #expression ") == nil)", expression, __VA_ARGS__)
#define STAssertNotNil(expression, ...) \
    _XCTIsNotNil("((" #expression ") != nil)", expression, __VA_ARGS__)
#define STAssertEqualObjects(left, right, ...) \
    _XCTCompareObjects("((" #left ") equal to (" #right "))", left, right, _XCTObjectsAreEqual, \
                       "is not equal to", __VA_ARGS__)
#define STAssertEqualsWithAccuracy(left, right, accuracy, ...) \
    _XCTCompareClosely("((" #left ") equal to (" #right ") +/- (" #accuracy "))", left, right, accuracy, YES, \
                       "is not equal to", __VA_ARGS__)
#define STAssertThrows(expression, ...) \
    _XCTThrowing("((" #expression ") throws)", expression, true, YES, 0, __VA_ARGS__)
#define STAssertThrowsSpecific(expression, type, ...) \
    _XCTThrowing("((" #expression ") throws <" #type ">)", expression, _XCTIsKind(type), YES, 1, __VA_ARGS__)
#define STAssertThrowsSpecificNamed(expression, type, name, ...) \
    _XCTThrowing(_XCTNamedClaim(#expression, "throws", #type, name), expression, _XCTIsNamed(type, name), YES, \
                 2, __VA_ARGS__)
#define STAssertNoThrow(expression, ...) \
    _XCTThrowing("((" #expression ") does not throw)", expression, true, NO, 0, __VA_ARGS__)
#define STAssertNoThrowSpecific(expression, type, ...) \
    _XCTThrowing("((" #expression ") does not throw <" #type ">)", expression, _XCTIsKind(type), NO, 1, __VA_ARGS__)
#define STAssertNoThrowSpecificNamed(expression, type, name, ...) \
    _XCTThrowing(_XCTNamedClaim(#expression, "does not throw", #type, name), expression, _XCTIsNamed(type, \
                 name), NO, 2, __VA_ARGS__)
