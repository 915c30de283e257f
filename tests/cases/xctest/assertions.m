#include "trial.h"
#import <SenTestingKit/SenTestingKit.h>

static int boom(void) { @throw [NSException exceptionWithName:@"Boom" reason:@"went off" userInfo:nil]; }

static void values(void) {
  PASSES(XCTAssert(256); XCTAssertFalse(nil); XCTAssertNil(nil); XCTAssertNotNil(@1); XCTAssertEqual(2, 2.0));
  PASSES(XCTAssertEqualObjects(nil, nil); XCTAssertEqualObjects(@1, @1.0); XCTAssertNotEqualObjects(nil, @1));
  PASSES(int calls = 0; XCTAssertEqual(++calls, 1); XCTAssertLessThanOrEqual(calls, 1); XCTAssertGreaterThan(2, 1));
  PASSES(XCTAssertEqualWithAccuracy(1u, 2u, 1); XCTAssertEqualWithAccuracy(INFINITY, INFINITY, 0));

  FAILS("failed", XCTFail());
  FAILS("failed - 3 é", XCTFail(@"%d %@", 3, @"é"));
  FAILS("((7 % 7) is true) failed - plain", XCTAssertTrue(7 % 7, "plain"));
  FAILS("((YES) is false) failed", XCTAssertFalse(YES));
  FAILS("((@\"é\") == nil) failed: \"é\"", XCTAssertNil(@"é"));
  FAILS("((nil) != nil) failed", XCTAssertNotNil(nil));
  FAILS("((@1) equal to (nil)) failed: (\"1\") is not equal to (\"(null)\")", XCTAssertEqualObjects(@1, nil));
  FAILS("((@1) not equal to (@1)) failed: (\"1\") is equal to (\"1\")", XCTAssertNotEqualObjects(@1, @1));
  FAILS("((@1) identical to (@2)) failed: (\"1\") is not identical to (\"2\")", XCTAssertIdentical(@1, @2));
  FAILS("((-1) equal to (2.5)) failed: (\"-1\") is not equal to (\"2.5\")", XCTAssertEqual(-1, 2.5));
  FAILS("((YES) equal to (NO)) failed: (\"YES\") is not equal to (\"NO\")", XCTAssertEqual(YES, NO));
  FAILS("((1UL) not equal to (1)) failed: (\"1\") is equal to (\"1\")", XCTAssertNotEqual(1UL, 1));
  FAILS("((1) greater than (1)) failed: (\"1\") is not greater than (\"1\")", XCTAssertGreaterThan(1, 1));
  FAILS("((1) greater than or equal to (2)) failed: (\"1\") is less than (\"2\")", XCTAssertGreaterThanOrEqual(1, 2));
  FAILS("((1) less than (1)) failed: (\"1\") is not less than (\"1\")", XCTAssertLessThan(1, 1));
  FAILS("((2) less than or equal to (1)) failed: (\"2\") is greater than (\"1\")", XCTAssertLessThanOrEqual(2, 1));
  FAILS("((NAN) equal to (1) +/- (0.1f)) failed: (\"nan\") is not equal to (\"1\") +/- (\"0.1\")",
        XCTAssertEqualWithAccuracy(NAN, 1, 0.1f));
  FAILS("((1) not equal to (2) +/- (3)) failed: (\"1\") is equal to (\"2\") +/- (\"3\")",
        XCTAssertNotEqualWithAccuracy(1, 2, 3));
}

static void exceptions(void) {
  PASSES(XCTAssertThrows(boom()); XCTAssertThrowsSpecific(boom(), NSException); XCTAssertNoThrow(1));
  PASSES(XCTAssertThrowsSpecificNamed(boom(), NSException, @"Boom"); XCTAssertNoThrowSpecific(boom(), NSString));
  PASSES(XCTAssertNoThrowSpecificNamed(boom(), NSException, @"Other"));
  FAILS("((1) throws) failed", XCTAssertThrows(1));
  FAILS("((boom()) does not throw) failed: throwing \"went off\"", XCTAssertNoThrow(boom()));
  FAILS("((boom()) throws <NSString>) failed: throwing <NSException> \"went off\"",
        XCTAssertThrowsSpecific(boom(), NSString));
  FAILS("((boom()) throws <NSException, \"Other\">) failed: throwing <NSException, \"Boom\", \"went off\">",
        XCTAssertThrowsSpecificNamed(boom(), NSException, @"Other"));
  FAILS("((boom()) is true) failed: throwing \"went off\" | failed", XCTAssertTrue(boom()); XCTFail());

  Trial *uncaught = trial(^(XCTestCase *test) { boom(); XCTFail(); });
  EXPECT(uncaught.testRun.unexpectedExceptionCount == 1 && uncaught.testRun.failureCount == 0);
  EXPECT_EQUAL(uncaught.issues[0].compactDescription, @"went off (Boom)");
  EXPECT_EQUAL(uncaught.issues[0].sourceCodeContext.location.fileURL.lastPathComponent, @"assertions.m");
}

int main(void) {
  @autoreleasepool {
    values();
    exceptions();
    XCTSourceCodeLocation *place = trial(^(XCTestCase *test) { XCTFail(); }).issues[0].sourceCodeContext.location;
    EXPECT(place.lineNumber == __LINE__ - 1);
    EXPECT_EQUAL(place.fileURL.lastPathComponent, @"assertions.m");

    PASSES(STAssertTrue(1, nil); STAssertEquals(NSMakeRange(1, 2), NSMakeRange(1, 2), nil); STAssertThrows(boom(), nil));
    FAILS("((1) equal to (1L)) failed: type mismatch - 5", STAssertEquals(1, 1L, @"%d", 5));
    EXPECT([SenTestCase class] == [XCTestCase class]);
  }
}
