// No thread starts before it is needed, and blocked or spinning workers do not starve later jobs.
#include "waiting.h"

static void sixty_four_blocked(void (^block)(void), void (^unblock)(void)) {
  dispatch_group_t group = dispatch_group_create();
  dispatch_semaphore_t arrived = dispatch_semaphore_create(0), last = dispatch_semaphore_create(0);
  for (int i = 0; i < 64; i++)
    dispatch_group_async(group, global_queue(), ^{
      dispatch_semaphore_signal(arrived);
      block();
    });
  dispatch_async(global_queue(), ^{ dispatch_semaphore_signal(last); });
  for (int i = 0; i < 64; i++) EXPECT(take(arrived));
  EXPECT(take(last));
  for (int i = 0; i < 64; i++) unblock();
  dispatch_group_wait(group, DISPATCH_TIME_FOREVER);
}

int main(void) {
  @autoreleasepool {
    dispatch_queue_t serial = dispatch_queue_create("idle", DISPATCH_QUEUE_SERIAL);
    dispatch_sync(serial, ^{});
    dispatch_sync(global_queue(), ^{});
    (void)[NSOperationQueue new];
    [NSTimer scheduledTimerWithTimeInterval:0 repeats:NO block:^(NSTimer *timer){}];
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.002]];
    EXPECT(thread_count() == 1);

    static int spinning;
    int spinners = (int)MIN(sysconf(_SC_NPROCESSORS_ONLN) + 1, 6);
    dispatch_group_t group = dispatch_group_create();
    for (int i = 0; i < spinners; i++)
      dispatch_group_async(group, global_queue(), ^{
        bump(&spinning);
        while (peek(&spinning) < spinners) {}
      });
    dispatch_group_wait(group, DISPATCH_TIME_FOREVER);

    static int ends[2];
    EXPECT(pipe(ends) == 0);
    sixty_four_blocked(^{ EXPECT(read(ends[0], &(char){0}, 1) == 1); }, ^{ EXPECT(write(ends[1], "x", 1) == 1); });
    dispatch_semaphore_t gate = dispatch_semaphore_create(0);
    sixty_four_blocked(^{ take(gate); }, ^{ dispatch_semaphore_signal(gate); });
  }
}
