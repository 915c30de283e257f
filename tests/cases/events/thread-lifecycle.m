// What happens when threads start, exit early, or were started by somebody else.
#include "waiting.h"
#include <pthread.h>

static __weak id weak_thread, weak_stored, weak_target;
static int exits;

static void *foreign(void *unused) {
  @autoreleasepool {
    NSObject *stored = [NSObject new], *target = [NSObject new];
    weak_thread = NSThread.currentThread, weak_stored = stored, weak_target = target;
    EXPECT(NSThread.currentThread.isExecuting && !NSThread.currentThread.isMainThread);
    NSThread.currentThread.threadDictionary[@"key"] = stored;
    [target performSelector:@selector(self) withObject:nil afterDelay:3600];
  }
  return NULL;
}

int main(void) {
  @autoreleasepool {
    EXPECT(!NSThread.isMultiThreaded && NSThread.currentThread == NSThread.mainThread);
    [NSNotificationCenter.defaultCenter addObserverForName:NSThreadWillExitNotification object:nil queue:nil usingBlock:^(NSNotification *note) {
      EXPECT(note.object == NSThread.currentThread);
      bump(&exits);
    }];
    pthread_t other;
    pthread_create(&other, NULL, foreign, NULL);
    pthread_join(other, NULL);
    EXPECT(exits == 1 && !weak_thread && !weak_stored && !weak_target);

    NSThread *quitter = [[NSThread alloc] initWithBlock:^{
      @autoreleasepool {
        [NSThread exit];
        EXPECT(NO);
      }
    }];
    quitter.stackSize = 1 << 20;
    [quitter start];
    EXPECT(eventually(^BOOL { return quitter.isFinished; }) && peek(&exits) == 2 && !quitter.isExecuting);
    EXPECT_RAISES(NSInvalidArgumentException, "start the thread again", [quitter start]);
    EXPECT_RAISES(@"NSDestinationInvalidException", "thread exited",
                  [@"" performSelector:@selector(self) onThread:quitter withObject:nil waitUntilDone:YES]);

    NSThread *loopless = [[NSThread alloc] initWithBlock:^{ usleep(10000); }];
    [loopless start];
    EXPECT_RAISES(@"NSDestinationInvalidException", "thread exited",
                  [@"" performSelector:@selector(self) onThread:loopless withObject:nil waitUntilDone:YES]);

    NSThread *cancelled = [[NSThread alloc] initWithBlock:^{ EXPECT(NO); }];
    [cancelled cancel];
    [cancelled start];
    EXPECT(eventually(^BOOL { return cancelled.isFinished; }));
    EXPECT_RAISES(NSInvalidArgumentException, "does not implement",
                  (void)[[NSThread alloc] initWithTarget:@"" selector:@selector(start) object:nil]);
    EXPECT(NSThread.callStackReturnAddresses.count > 0 && NSThread.callStackSymbols.count > 0);

    NSCondition *condition = [NSCondition new];
    [condition lock];
    EXPECT(![condition waitUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.002]]);
    [condition unlock];

    for (id<NSLocking> lock in @[ [NSLock new], [NSRecursiveLock new], condition, [NSConditionLock new] ]) {
      __block int total = 0;
      dispatch_apply(4, global_queue(), ^(size_t thread) {
        for (int i = 0; i < 5000; i++) [lock lock], total++, [lock unlock];
      });
      EXPECT(total == 20000);
    }
  }
}
