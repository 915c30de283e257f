#include "trial.h"

static NSMutableArray<NSString *> *steps;

@interface Staged : XCTestCase
@end

@implementation Staged
+ (void)setUp { [steps addObject:@"+up"]; }
+ (void)tearDown { [steps addObject:@"+down"]; }
- (void)setUpWithCompletionHandler:(void (^)(NSError *))completion {
  dispatch_async(dispatch_get_main_queue(), ^{ [steps addObject:@"async"]; completion(nil); });
}
- (BOOL)setUpWithError:(NSError **)error { [steps addObject:@"up?"]; return YES; }
- (void)setUp { [steps addObject:@"up"]; }
- (void)tearDown { [steps addObject:@"down"]; }
- (BOOL)tearDownWithError:(NSError **)error { [steps addObject:@"down?"]; return YES; }
- (void)testB {
  [self addTeardownBlock:^{ [steps addObject:@"first"]; }];
  [self addTeardownBlock:^{ [steps addObject:@"second"]; }];
  self.continueAfterFailure = NO;
  XCTAssertNoThrow(XCTFail());
  [steps addObject:@"unreachable"];
}
- (void)testA { XCTSkipUnless(NO, @"not today"); }
- (int)testReturnsSomething { return 0; }
- (void)testTakes:(int)argument {}
@end

@interface Inheriting : Staged
@end

@implementation Inheriting
- (void)testA {}
- (void)testC {}
@end

@interface Refusing : Staged
@end

@implementation Refusing
- (BOOL)setUpWithError:(NSError **)error {
  *error = [NSError errorWithDomain:@"Fixture" code:3 userInfo:nil];
  return NO;
}
@end

@interface Generated : XCTestCase
@end

@implementation Generated
+ (NSArray<NSInvocation *> *)testInvocations {
  NSMutableArray *invocations = [NSMutableArray array];
  for (int number = 1; number <= 3; number++) {
    NSInvocation *call = [NSInvocation invocationWithMethodSignature:[self instanceMethodSignatureForSelector:@selector(check:)]];
    call.selector = @selector(check:);
    [call setArgument:&number atIndex:2];
    [invocations addObject:call];
  }
  return invocations;
}
- (void)check:(int)number { XCTAssertNotEqual(number, 2); }
@end

@interface Older : XCTestCase
@end

@implementation Older
- (void)recordFailureWithDescription:(NSString *)text inFile:(NSString *)file atLine:(NSUInteger)line expected:(BOOL)expected {
  [steps addObject:text];
  [super recordFailureWithDescription:text inFile:file atLine:line expected:expected];
}
- (void)failThreeWays {
  XCTFail();
  [self recordIssue:[[XCTIssue alloc] initWithType:XCTIssueTypeAssertionFailure compactDescription:@"new"]];
  [self recordFailureWithDescription:@"old" inFile:@"a.m" atLine:1 expected:YES];
}
@end

static XCTestRun *run(XCTest *test) {
  steps = [NSMutableArray array];
  [test runTest];
  return test.testRun;
}

static void suites(void) {
  XCTestRun *staged = run(Staged.defaultTestSuite);
  EXPECT_EQUAL([steps componentsJoinedByString:@" "], @"+up async up? up down down? async up? up second first down down? +down");
  EXPECT(staged.executionCount == 2 && staged.skipCount == 1 && staged.totalFailureCount == 1 && !staged.hasSucceeded);
  EXPECT(staged.totalDuration >= staged.testDuration && staged.stopDate);
  EXPECT_EQUAL([Inheriting.defaultTestSuite.tests valueForKey:@"name"],
               @[ @"-[Inheriting testA]", @"-[Inheriting testB]", @"-[Inheriting testC]" ]);

  XCTestRun *refused = run([XCTestSuite testSuiteForTestCaseWithName:@"Refusing/testB"]);
  EXPECT_EQUAL([steps componentsJoinedByString:@" "], @"+up async down down? +down");
  EXPECT(refused.totalFailureCount == 1);

  XCTestRun *generated = run(Generated.defaultTestSuite);
  EXPECT(generated.executionCount == 3 && generated.failureCount == 1);
  EXPECT(XCTestSuite.defaultTestSuite.testCaseCount == 10 && ![Staged testCaseWithSelector:@selector(count)]);
}

static void expected_failures(void) {
  PASSES(XCTExpectFailure(@"known"); XCTFail(); XCTFail());
  PASSES(XCTExpectFailure(@"known"); [NSException raise:@"Boom" format:@"late"]);
  PASSES(XCTExpectFailureWithOptions(nil, XCTExpectedFailureOptions.nonStrictOptions));
  FAILS("Expected failure 'known' but none recorded", XCTExpectFailure(@"known"));
  FAILS("failed - after", XCTExpectFailureInBlock(@"known", ^{ XCTFail(); }); XCTFail(@"after"));
  XCTExpectedFailureOptions *options = [XCTExpectedFailureOptions new];
  options.issueMatcher = ^BOOL(XCTIssue *issue) { return [issue.compactDescription hasSuffix:@"this"]; };
  FAILS("failed - that", XCTExpectFailureWithOptions(@"known", options); XCTFail(@"this"); XCTFail(@"that"));
  options.enabled = NO;
  FAILS("failed - this", XCTExpectFailureWithOptions(@"known", options); XCTFail(@"this"));
}

static void issues(void) {
  EXPECT(run([Older testCaseWithSelector:@selector(failThreeWays)]).failureCount == 3);
  EXPECT_EQUAL([steps componentsJoinedByString:@" "], @"failed new old");

  XCTIssue *issue = [[XCTIssue alloc] initWithType:XCTIssueTypeSystem compactDescription:@"short"];
  XCTMutableIssue *edited = [issue mutableCopy];
  edited.compactDescription = @"edited";
  [edited addAttachment:[XCTAttachment attachmentWithString:@"log"]];
  XCTIssue *copy = [edited copy];
  EXPECT(![copy isKindOfClass:[XCTMutableIssue class]] && copy.attachments.count == 1 && copy.type == issue.type);
  FAILS("short | edited", [test recordIssue:issue]; [test recordIssue:copy]);
  FAILS("old way", [test recordFailureWithDescription:@"old way" inFile:@"a.m" atLine:3 expected:YES]);
  FAILS("failed - step", [XCTContext runActivityNamed:@"step" block:^(id<XCTActivity> step) { XCTFail(@"%@", step.name); }]);
  FAILS("failed - elsewhere", dispatch_semaphore_t done = dispatch_semaphore_create(0);
        dispatch_async(dispatch_get_global_queue(0, 0), ^{ XCTFail(@"elsewhere"); dispatch_semaphore_signal(done); });
        dispatch_semaphore_wait(done, DISPATCH_TIME_FOREVER));
}

static void measuring(void) {
  __block int runs = 0;
  PASSES([test measureBlock:^{ runs++; }]);
  EXPECT(runs == 10);
  XCTMeasureOptions *options = XCTMeasureOptions.defaultOptions;
  options.iterationCount = 2;
  PASSES([test measureWithMetrics:@[ [XCTCPUMetric new], [XCTMemoryMetric new] ] options:options block:^{ runs++; }]);
  EXPECT(runs == 13);
  NSArray *metrics = XCTestCase.defaultPerformanceMetrics;
  PASSES([test measureMetrics:metrics automaticallyStartMeasuring:NO forBlock:^{ [test startMeasuring]; [test stopMeasuring]; }]);
  EXPECT([failures(^(XCTestCase *test) { [test measureMetrics:metrics automaticallyStartMeasuring:NO forBlock:^{}]; })
      containsString:@"startMeasuring"]);
}

int main(void) {
  @autoreleasepool {
    suites();
    expected_failures();
    issues();
    measuring();
  }
}
