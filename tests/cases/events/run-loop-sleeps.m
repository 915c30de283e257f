// An idle loop sleeps, and goes back to sleep after a block of the main queue.
#include "waiting.h"

int main(void) {
  @autoreleasepool {
    static int turns, blocks;
    CFRunLoopRef loop = CFRunLoopGetCurrent();
    CFRunLoopObserverRef observer = CFRunLoopObserverCreateWithHandler(
        NULL, kCFRunLoopBeforeTimers, true, 0, ^(CFRunLoopObserverRef observer, CFRunLoopActivity activity) { bump(&turns); });
    CFRunLoopAddObserver(loop, observer, kCFRunLoopCommonModes);
    dispatch_async(global_queue(), ^{
      for (int round = 1; round <= 3; round++) {
        while (!CFRunLoopIsWaiting(loop)) usleep(1000);
        dispatch_sync(dispatch_get_main_queue(), ^{ bump(&blocks); });
        usleep(30000);
      }
      CFRunLoopStop(loop);
    });
    struct timespec before, after;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &before);
    CFRunLoopRun();
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &after);
    EXPECT(blocks == 3);
    EXPECT(turns <= 8);
    EXPECT((after.tv_sec - before.tv_sec) + (after.tv_nsec - before.tv_nsec) / 1e9 < 0.045);
    CFRelease(observer);
  }
}
