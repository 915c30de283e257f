#include "trial.h"

@interface Box : NSObject
@property int number;
@end

@implementation Box
@end

static XCTestExpectation *named(NSString *name) { return [[XCTestExpectation alloc] initWithDescription:name]; }
static void soon(dispatch_block_t block) { dispatch_async(dispatch_get_main_queue(), block); }

static void waiters(void) {
  XCTestExpectation *a = named(@"a"), *b = named(@"b");
  b.expectedFulfillmentCount = 50;
  soon(^{ [a fulfill]; });
  for (int i = 0; i < 50; i++) dispatch_async(dispatch_get_global_queue(0, 0), ^{ [b fulfill]; });
  XCTWaiter *waiter = [XCTWaiter new];
  EXPECT([waiter waitForExpectations:@[ a, b ]] == XCTWaiterResultCompleted && waiter.fulfilledExpectations.count == 2);
  EXPECT_RAISES(NSInternalInconsistencyException, "only be waited on once", [XCTWaiter waitForExpectations:@[ a ] timeout:0]);
  EXPECT([XCTWaiter waitForExpectations:@[ named(@"never") ] timeout:0.01] == XCTWaiterResultTimedOut);

  XCTestExpectation *inverted = named(@"inverted");
  inverted.inverted = YES;
  EXPECT([XCTWaiter waitForExpectations:@[ inverted ] timeout:0.01] == XCTWaiterResultCompleted);

  __block XCTWaiterResult inner = 0;
  soon(^{ inner = [XCTWaiter waitForExpectations:@[ named(@"inner") ] timeout:1000]; });
  EXPECT([XCTWaiter waitForExpectations:@[ named(@"outer") ] timeout:0.2] == XCTWaiterResultTimedOut);
  EXPECT(inner == XCTWaiterResultInterrupted);
}

static void failing(void) {
  __block NSError *error;
  FAILS("Asynchronous wait failed: Exceeded timeout of 0.01 seconds, with unfulfilled expectations: \"a\", \"b\".",
        [test expectationWithDescription:@"a"]; [test expectationWithDescription:@"b"];
        [test waitForExpectationsWithTimeout:0.01 handler:^(NSError *given) { error = given; }]);
  EXPECT([error.domain isEqual:XCTestErrorDomain] && error.code == XCTestErrorCodeTimeoutWhileWaiting);
  FAILS("Failed due to unwaited expectation 'lost'.", [test expectationWithDescription:@"lost"]);
  FAILS("Fulfilled inverted expectation \"no\".", XCTestExpectation *no = named(@"no"); no.inverted = YES;
        soon(^{ [no fulfill]; }); [test waitForExpectations:@[ no ] timeout:1000]);
  FAILS("Failed due to expectation fulfilled in incorrect order: requires 'a', actually fulfilled 'b'",
        XCTestExpectation *a = named(@"a"), *b = named(@"b"); [b fulfill]; [a fulfill];
        [test waitForExpectations:@[ a, b ] timeout:1000 enforceOrder:YES]);
  FAILS("API violation - multiple calls made to -[XCTestExpectation fulfill] for twice. (NSInternalInconsistencyException)",
        XCTestExpectation *twice = [test expectationWithDescription:@"twice"]; [twice fulfill]; [twice fulfill]);
  FAILS("API violation - call made to wait without any expectations having been set. (NSInternalInconsistencyException)",
        [test waitForExpectationsWithTimeout:1 handler:nil]);
}

static void kinds(void) {
  Box *box = [Box new];
  PASSES([test keyValueObservingExpectationForObject:box keyPath:@"number" expectedValue:@0];
         [test keyValueObservingExpectationForObject:box keyPath:@"number" expectedValue:@2];
         [test keyValueObservingExpectationForObject:box keyPath:@"number" handler:^BOOL(id object, NSDictionary *change) {
           return [change[NSKeyValueChangeOldKey] isEqual:@1];
         }];
         [test expectationForPredicate:[NSPredicate predicateWithFormat:@"number == 2"] evaluatedWithObject:box handler:nil];
         soon(^{ box.number = 1; box.number = 2; });
         [test waitForExpectationsWithTimeout:30 handler:^(NSError *error) { EXPECT(!error); }]);
  EXPECT(box.number == 2 && !box.observationInfo);

  __block int heard = 0;
  void (^post)(id) = ^(id object) { [NSNotificationCenter.defaultCenter postNotificationName:@"Ping" object:object]; };
  PASSES([test expectationForNotification:@"Ping" object:box handler:^BOOL(NSNotification *note) { return ++heard == 2; }];
         soon(^{ post(nil); post(box); post(box); post(box); });
         [test waitForExpectationsWithTimeout:30 handler:nil]);
  post(box);
  EXPECT(heard == 2);

  XCTestExpectation *never = [[XCTKVOExpectation alloc] initWithKeyPath:@"number" object:box expectedValue:@9];
  EXPECT([XCTWaiter waitForExpectations:@[ never ] timeout:0] == XCTWaiterResultTimedOut && !box.observationInfo);
}

int main(void) {
  @autoreleasepool {
    waiters();
    failing();
    kinds();
  }
}
