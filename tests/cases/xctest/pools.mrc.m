#include "../expect.h"
#import <XCTest/XCTest.h>

@interface Pooled : XCTestCase <XCTestObservation>
@end

@interface XCTestObservationCenter (Undocumented)
- (void)_suspendObservationForBlock:(void (^)(void))block;
@end

static __weak id forClass, forTest, ofTest;
static int starts;

@implementation Pooled
+ (void)setUp { forClass = [[NSObject new] autorelease]; }
- (void)setUp { forTest = [[NSObject new] autorelease]; }
- (void)testIt { ofTest = [[NSObject new] autorelease]; }
- (void)tearDown { XCTAssert(forClass && forTest && !ofTest); }
- (void)testCaseWillStart:(XCTestCase *)test { starts++; }
@end

int main(void) {
  @autoreleasepool {
    XCTestObservationCenter *center = XCTestObservationCenter.sharedTestObservationCenter;
    [center addTestObserver:[[Pooled new] autorelease]];
    [center _suspendObservationForBlock:^{ [Pooled.defaultTestSuite runTest]; }];
    XCTestSuite *suite = Pooled.defaultTestSuite;
    [suite runTest];
    EXPECT(suite.testRun.hasSucceeded && starts == 1 && !forTest);
  }
}
