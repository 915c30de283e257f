// What NSLog shows of threads and queues, and the dispatch macros that choose a function by type.
#import "../expect.h"

int main(void) {
  @autoreleasepool {
    NSThread *thread = [NSThread new];
    EXPECT([NSThread.currentThread.description hasSuffix:@">{number = 1, name = main}"]);
    EXPECT([thread.description hasSuffix:@">{number = 2, name = (null)}"]);
    thread.name = @"net";
    EXPECT_EQUAL(thread.description, [NSString stringWithFormat:@"<NSThread: %p>{number = 2, name = net}", thread]);

    dispatch_queue_t queue = dispatch_queue_create("files", DISPATCH_QUEUE_SERIAL);
    EXPECT_EQUAL(queue.description, [NSString stringWithFormat:@"<OS_dispatch_queue: files[%p]>", queue]);

    dispatch_block_t block = dispatch_block_create(0, ^{ EXPECT(!"a cancelled block runs"); });
    dispatch_semaphore_t notified = dispatch_semaphore_create(0);
    dispatch_notify(block, queue, ^{ dispatch_semaphore_signal(notified); });
    dispatch_cancel(block);
    EXPECT(dispatch_testcancel(block));
    dispatch_group_t group = dispatch_group_create();
    dispatch_group_async(group, queue, block);
    EXPECT(!dispatch_wait(group, DISPATCH_TIME_FOREVER) && !dispatch_wait(notified, DISPATCH_TIME_FOREVER));
  }
}
