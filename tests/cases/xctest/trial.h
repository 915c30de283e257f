// Runs a block as the body of a test, and keeps what it recorded.
#include "../expect.h"
#import <XCTest/XCTest.h>

@interface Trial : XCTestCase
@property (copy) void (^body)(XCTestCase *);
@property NSMutableArray<XCTIssue *> *issues;
@end

@implementation Trial
- (void)runBody { self.body(self); }
@end

@interface TrialObserver : NSObject <XCTestObservation>
@end

@implementation TrialObserver
- (void)testCase:(XCTestCase *)test didRecordIssue:(XCTIssue *)issue {
  if ([test isKindOfClass:[Trial class]]) [((Trial *)test).issues addObject:issue];
}
@end

static Trial *trial(void (^body)(XCTestCase *test)) {
  Trial *test = [Trial testCaseWithSelector:@selector(runBody)];
  test.body = body;
  test.issues = [NSMutableArray array];
  TrialObserver *observer = [TrialObserver new];
  [XCTestObservationCenter.sharedTestObservationCenter addTestObserver:observer];
  [test runTest];
  [XCTestObservationCenter.sharedTestObservationCenter removeTestObserver:observer];
  return test;
}

static NSString *failures(void (^body)(XCTestCase *test)) {
  return [[trial(body).issues valueForKey:@"compactDescription"] componentsJoinedByString:@" | "];
}

#define FAILS(message, ...) EXPECT_EQUAL(failures(^(XCTestCase *test) { __VA_ARGS__; }), @message)
#define PASSES(...) FAILS("", __VA_ARGS__)
