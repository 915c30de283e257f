// Several threads use the same queues, operations and timers at once, and nothing is lost, repeated or overlapped.
#include "waiting.h"

enum { threads = 4, rounds = 400 };

static void on_threads(void (^step)(unsigned choice)) {
  dispatch_group_t group = dispatch_group_create();
  for (unsigned thread = 0; thread < threads; thread++) {
    dispatch_group_enter(group);
    [NSThread detachNewThreadWithBlock:^{
      unsigned seed = thread;
      for (int round = 0; round < rounds; round++) @autoreleasepool { step(rand_r(&seed) >> 4); }
      dispatch_group_leave(group);
    }];
  }
  dispatch_group_wait(group, DISPATCH_TIME_FOREVER);
}

static void queues_with_one_target(void) {
  dispatch_queue_t target = dispatch_queue_create("target", DISPATCH_QUEUE_SERIAL);
  NSArray<dispatch_queue_t> *queues = @[
    target,
    dispatch_queue_create_with_target("serial", DISPATCH_QUEUE_SERIAL, target),
    dispatch_queue_create_with_target("concurrent", DISPATCH_QUEUE_CONCURRENT, target),
  ];
  static int inside, done;
  dispatch_block_t work = ^{
    EXPECT(bump(&inside) == 1);
    __atomic_store_n(&inside, 0, __ATOMIC_SEQ_CST);
    bump(&done);
  };
  on_threads(^(unsigned choice) {
    dispatch_queue_t queue = queues[choice / 5 % 3];
    switch (choice % 5) {
      case 0: dispatch_sync(queue, work); break;
      case 1: dispatch_barrier_sync(queue, work); break;
      case 2: dispatch_barrier_async(queue, work); break;
      case 3: dispatch_suspend(queue), dispatch_async(queue, work), dispatch_resume(queue); break;
      default: dispatch_async(queue, work);
    }
  });
  for (dispatch_queue_t queue in queues) dispatch_barrier_sync(queue, ^{});
  EXPECT(done == threads * rounds);
}

static void operations_that_are_cancelled_as_they_start(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  queue.maxConcurrentOperationCount = 2;
  static int inside, completed;
  on_threads(^(unsigned choice) {
    NSOperation *first = [NSBlockOperation blockOperationWithBlock:^{
      EXPECT(bump(&inside) <= 2);
      __atomic_sub_fetch(&inside, 1, __ATOMIC_SEQ_CST);
    }];
    NSOperation *second = [NSBlockOperation blockOperationWithBlock:^{ EXPECT(first.isFinished); }];
    second.completionBlock = ^{ bump(&completed); };
    [queue addOperation:first];
    [second addDependency:first];
    [queue addOperation:second];
    switch (choice % 5) {
      case 0: [first cancel]; break;
      case 1: [second cancel]; break;
      case 2: queue.suspended = YES, queue.suspended = NO; break;
      case 3: first.queuePriority = NSOperationQueuePriorityHigh; break;
      default: [second waitUntilFinished];
    }
  });
  [queue waitUntilAllOperationsAreFinished];
  EXPECT(eventually(^BOOL { return peek(&completed) == threads * rounds; }));
}

static void timers_that_other_threads_move(void) {
  static int fired;
  dispatch_async(global_queue(), ^{
    on_threads(^(unsigned choice) {
      NSTimer *timer = [NSTimer timerWithTimeInterval:choice % 2 * 3600 repeats:NO block:^(NSTimer *timer) {
        EXPECT(NSThread.isMainThread);
        bump(&fired);
      }];
      [NSRunLoop.mainRunLoop addTimer:timer forMode:NSDefaultRunLoopMode];
      [NSRunLoop.mainRunLoop addTimer:timer forMode:NSRunLoopCommonModes];
      timer.fireDate = [NSDate date];
    });
    bump(&fired);
  });
  EXPECT(eventually(^BOOL { return peek(&fired) == threads * rounds + 1; }));
  EXPECT(CFRunLoopGetNextTimerFireDate(CFRunLoopGetMain(), kCFRunLoopDefaultMode) == 0);
}

int main(void) {
  @autoreleasepool {
    queues_with_one_target();
    operations_that_are_cancelled_as_they_start();
    timers_that_other_threads_move();
  }
}
