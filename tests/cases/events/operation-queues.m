// Limits, barriers, priorities, large graphs and misuse.
#include "waiting.h"

static void a_limit_of_two_overlaps(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  queue.maxConcurrentOperationCount = 2;
  dispatch_semaphore_t inside = dispatch_semaphore_create(0), leave = dispatch_semaphore_create(0);
  for (int i = 0; i < 4; i++)
    [queue addOperationWithBlock:^{
      EXPECT(NSOperationQueue.currentQueue == queue);
      dispatch_semaphore_signal(inside);
      take(leave);
    }];
  EXPECT(take(inside) && take(inside) && stays_quiet(inside));
  queue.maxConcurrentOperationCount = 3;
  EXPECT(take(inside) && stays_quiet(inside));
  for (int i = 0; i < 4; i++) dispatch_semaphore_signal(leave);
  [queue waitUntilAllOperationsAreFinished];
  EXPECT(queue.operationCount == 0 && NSOperationQueue.currentQueue == NSOperationQueue.mainQueue);
}

static void barriers(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  static int done, passed;
  for (int round = 0; round < 20; round++) {
    for (int i = 0; i < 10; i++) {
      NSOperation *operation = [NSBlockOperation blockOperationWithBlock:^{ EXPECT(peek(&passed) == round), bump(&done); }];
      operation.queuePriority = round - 10;
      [queue addOperation:operation];
    }
    [queue addBarrierBlock:^{ EXPECT(peek(&done) == (round + 1) * 10), bump(&passed); }];
  }
  [queue waitUntilAllOperationsAreFinished];
  EXPECT(passed == 20);
}

static void late_priority_and_underlying_queue(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  dispatch_queue_t underlying = dispatch_queue_create("underlying", NULL);
  queue.underlyingQueue = underlying;
  queue.suspended = YES;
  NSMutableString *order = [NSMutableString string];
  for (NSString *name in @[ @"a", @"b", @"c" ])
    [queue addOperationWithBlock:^{ dispatch_assert_queue(underlying), [order appendString:name]; }];
  queue.operations.lastObject.queuePriority = 100;
  EXPECT(queue.operations.lastObject.queuePriority == NSOperationQueuePriorityVeryHigh);
  EXPECT_RAISES(NSInvalidArgumentException, "must be empty", queue.underlyingQueue = nil);
  queue.suspended = NO;
  [queue waitUntilAllOperationsAreFinished];
  EXPECT_EQUAL(order, @"cab");
}

static void several_blocks(void) {
  static int ran;
  NSBlockOperation *operation = [NSBlockOperation new];
  for (int i = 0; i < 5; i++) [operation addExecutionBlock:^{ usleep(1000), bump(&ran); }];
  [operation start];
  EXPECT(ran == 5 && operation.executionBlocks.count == 5 && operation.isFinished);
  EXPECT_RAISES(NSInvalidArgumentException, "cannot be added", [operation addExecutionBlock:^{}]);
}

// A chain across two queues with random extra edges. It is long enough to overflow a stack if freed recursively.
static void large_graph(void) {
  enum { count = 6000 };
  NSArray *queues = @[ [NSOperationQueue new], [NSOperationQueue new] ];
  static int ran, disorder;
  dispatch_semaphore_t freed = dispatch_semaphore_create(0);
  NSThread *thread = [[NSThread alloc] initWithBlock:^{
    @autoreleasepool {
      NSMutableArray<NSOperation *> *all = [NSMutableArray array];
      unsigned seed = 11;
      for (int i = 0; i < count; i++) {
        NSOperation *operation = [NSBlockOperation blockOperationWithBlock:^{ disorder += bump(&ran) != i + 1; }];
        if (i) [operation addDependency:all[i - 1]], [operation addDependency:all[rand_r(&seed) % i]];
        [all addObject:operation];
        [queues[rand_r(&seed) % 2] addOperation:operation];
      }
      NSOperation *last = all.lastObject;
      [all removeAllObjects];
      [last waitUntilFinished];
    }
    dispatch_semaphore_signal(freed);
  }];
  thread.stackSize = 256 << 10;
  [thread start];
  EXPECT(take(freed) && ran == count && disorder == 0);
}

static void misuse(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  NSOperation *twice = [NSOperation new], *innocent = [NSOperation new];
  queue.suspended = YES;
  [queue addOperation:twice];
  EXPECT_RAISES(NSInvalidArgumentException, "already enqueued", [queue addOperation:twice]);
  EXPECT_RAISES(NSInvalidArgumentException, "already enqueued",
                [[NSOperationQueue new] addOperations:@[ innocent, twice ] waitUntilFinished:YES]);
  queue.suspended = NO;
  [queue addOperations:@[ innocent ] waitUntilFinished:YES];
  [twice waitUntilFinished];
  EXPECT_RAISES(NSInvalidArgumentException, "is finished", [queue addOperation:twice]);
  EXPECT_RAISES(NSInvalidArgumentException, "negative", queue.maxConcurrentOperationCount = -2);

  queue.maxConcurrentOperationCount = 1;
  [queue addOperationWithBlock:^{
    EXPECT_RAISES(NSInternalInconsistencyException, "deadlock", [queue waitUntilAllOperationsAreFinished]);
    EXPECT_RAISES(NSInternalInconsistencyException, "deadlock", [queue addOperations:@[ [NSOperation new] ] waitUntilFinished:YES]);
  }];
  [queue waitUntilAllOperationsAreFinished];
  EXPECT_RAISES(NSInternalInconsistencyException, "deadlock",
                [NSOperationQueue.mainQueue addOperations:@[ [NSOperation new] ] waitUntilFinished:YES]);
}

int main(void) {
  @autoreleasepool {
    a_limit_of_two_overlaps();
    barriers();
    late_priority_and_underlying_queue();
    several_blocks();
    large_graph();
    misuse();
  }
}
