// Each work item's autoreleased objects are freed before the next item, and dispatch objects outlive early releases.
#include "waiting.h"

static int freed, finalized;

@interface Scrap : NSObject
@end
@implementation Scrap
- (void)dealloc {
  bump(&freed);
  [super dealloc];
}
@end

static void litter(void) { [[Scrap new] autorelease]; }
static void finalize(void *counter) { bump(counter); }

static void expect_pool_for_each_item(dispatch_queue_t queue) {
  freed = 0;
  __block int seen = -1;
  dispatch_suspend(queue);
  dispatch_barrier_async(queue, ^{ litter(); });
  dispatch_barrier_async(queue, ^{ __atomic_store_n(&seen, peek(&freed), __ATOMIC_SEQ_CST); });
  dispatch_resume(queue);
  EXPECT(eventually(^BOOL { return peek(&seen) >= 0; }) && seen == 1);
  dispatch_release(queue);
}

int main(void) {
  @autoreleasepool {
    expect_pool_for_each_item(dispatch_queue_create(NULL, DISPATCH_QUEUE_SERIAL));
    expect_pool_for_each_item(dispatch_queue_create(NULL, DISPATCH_QUEUE_CONCURRENT));
    expect_pool_for_each_item(dispatch_queue_create(NULL, DISPATCH_QUEUE_SERIAL_WITH_AUTORELEASE_POOL));
    expect_pool_for_each_item(dispatch_get_main_queue());

    freed = 0;
    dispatch_async(global_queue(), ^{ litter(); });
    [[[NSOperationQueue new] autorelease] addOperationWithBlock:^{ litter(); }];
    [NSTimer scheduledTimerWithTimeInterval:0 repeats:NO block:^(NSTimer *timer) { litter(); }];
    [NSThread detachNewThreadWithBlock:^{ litter(); }];
    [NSRunLoop.currentRunLoop performBlock:^{ litter(); }];
    EXPECT(eventually(^BOOL { return peek(&freed) == 5; }));

    // A __block variable does not retain, like any variable that a C block captures.
    __block dispatch_queue_t queue = dispatch_queue_create("released early", NULL);
    __block dispatch_group_t group = dispatch_group_create();
    dispatch_semaphore_t go = dispatch_semaphore_create(0), done = dispatch_semaphore_create(0);
    dispatch_set_context(queue, &finalized);
    dispatch_set_finalizer_f(queue, finalize);
    dispatch_group_enter(group);
    dispatch_group_notify(group, global_queue(), ^{ dispatch_semaphore_signal(done); });
    dispatch_async(queue, ^{
      take(go);
      EXPECT(!strcmp(dispatch_queue_get_label(queue), "released early") && peek(&finalized) == 0);
      dispatch_group_leave(group);
    });
    dispatch_release(queue);
    dispatch_release(group);
    dispatch_semaphore_signal(go);
    EXPECT(take(done));
    EXPECT(eventually(^BOOL { return peek(&finalized) == 1; }));
    dispatch_release(go);
    dispatch_release(done);
  }
}
