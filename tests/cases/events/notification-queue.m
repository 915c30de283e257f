// Posting styles, coalescing and modes.
#include "waiting.h"

int main(void) {
  @autoreleasepool {
    NSNotificationCenter *center = [NSNotificationCenter new];
    NSNotificationQueue *queue = [[NSNotificationQueue alloc] initWithNotificationCenter:center];
    NSMutableArray *heard = [NSMutableArray array];
    [center addObserverForName:nil object:nil queue:nil usingBlock:^(NSNotification *note) { [heard addObject:note.userInfo[@"tag"]]; }];
    id one = [NSObject new], other = [NSObject new];
    NSNotification * (^note)(NSString *, id, NSString *) = ^(NSString *name, id sender, NSString *tag) {
      return [NSNotification notificationWithName:name object:sender userInfo:@{@"tag" : tag}];
    };

    [queue enqueueNotification:note(@"idle", one, @"idle") postingStyle:NSPostWhenIdle];
    [queue enqueueNotification:note(@"a", one, @"first") postingStyle:NSPostASAP];
    [queue enqueueNotification:note(@"a", one, @"same") postingStyle:NSPostASAP];
    [queue enqueueNotification:note(@"a", other, @"other") postingStyle:NSPostASAP];
    [queue enqueueNotification:note(@"a", nil, @"name") postingStyle:NSPostASAP coalesceMask:NSNotificationCoalescingOnName forModes:nil];
    [queue enqueueNotification:note(@"b", one, @"sender") postingStyle:NSPostASAP coalesceMask:NSNotificationCoalescingOnSender forModes:nil];
    [queue enqueueNotification:note(@"a", one, @"again") postingStyle:NSPostASAP coalesceMask:NSNotificationNoCoalescing forModes:nil];
    [queue enqueueNotification:note(@"c", one, @"moded") postingStyle:NSPostASAP coalesceMask:0 forModes:@[ @"special" ]];
    [queue enqueueNotification:note(@"d", one, @"dequeued") postingStyle:NSPostASAP];
    [queue dequeueNotificationsMatching:note(@"d", nil, @"") coalesceMask:NSNotificationCoalescingOnName];
    [queue enqueueNotification:note(@"e", one, @"replaced") postingStyle:NSPostASAP];
    [queue enqueueNotification:note(@"e", one, @"now") postingStyle:NSPostNow];
    EXPECT_EQUAL(heard, @[ @"now" ]);
    EXPECT(eventually(^BOOL { return [heard containsObject:@"idle"]; }));
    [NSRunLoop.currentRunLoop runMode:@"special" beforeDate:NSDate.distantFuture];
    EXPECT_EQUAL([heard componentsJoinedByString:@" "], @"now first other again idle moded");

    NSNotificationQueue *mine = NSNotificationQueue.defaultQueue;
    dispatch_semaphore_t done = dispatch_semaphore_create(0);
    [NSThread detachNewThreadWithBlock:^{ EXPECT(NSNotificationQueue.defaultQueue != mine), dispatch_semaphore_signal(done); }];
    EXPECT(take(done) && mine == NSNotificationQueue.defaultQueue);
  }
}
