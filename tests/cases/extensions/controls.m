// Controls under changing targets, chains that loop, and throttles on their own.
#include "../expect.h"
#import <Ironstep/Ironstep.h>

static NSMutableString *heard;

static NSString *send(IRSControl *control, IRSControlEvents events) {
  heard = [NSMutableString string];
  [control sendActionsForEvents:events withEvent:nil];
  return heard;
}

@interface Pane : IRSResponder
@end
@implementation Pane
- (void)one { [heard appendString:@"1"]; }
- (void)two:(id)sender { [heard appendString:@"2"]; }
- (void)number:(int)number {}
- (void)a:(id)a b:(id)b c:(id)c {}
@end

static void targets(void) {
  IRSControl *control = [IRSControl new];
  Pane *pane = [Pane new];
  @autoreleasepool {
    Pane *brief = [Pane new];
    [control addTarget:brief action:@selector(two:) forEvents:1];
    [control addTarget:pane action:@selector(one) forEvents:1];
    [control addTarget:pane action:@selector(one) forEvents:1 | 2];
    EXPECT_EQUAL(send(control, 1 | 2), @"21");
  }
  EXPECT_EQUAL(send(control, 1), @"1");
  [control addActionForEvents:1 block:^(IRSControl *sender, id event) {
    [heard appendString:@"b"];
    [sender removeTarget:nil action:NULL forEvents:1];
  }];
  [control addTarget:pane action:@selector(two:) forEvents:1];
  EXPECT_EQUAL(send(control, 1), @"1b");
  EXPECT_EQUAL(send(control, 1), @"b");
  EXPECT_EQUAL(send(control, 2), @"1");
  IRSToken *token = [control addActionForEvents:4 | 8 block:^(id sender, id event) {}];
  [control removeActionsForEvents:4];
  EXPECT(token.active);
  [control removeActionsForEvents:8];
  EXPECT(!token.active);

  NSExceptionName invalid = NSInvalidArgumentException;
  EXPECT_RAISES(invalid, "Pane has no such method", [control addTarget:pane action:@selector(count) forEvents:1]);
  EXPECT_RAISES(invalid, "must be an object", [control addTarget:pane action:@selector(number:) forEvents:1]);
  EXPECT_RAISES(invalid, "a:b:c: cannot be", [control addTarget:nil action:@selector(a:b:c:) forEvents:1]);
  EXPECT_RAISES(invalid, "at least one event", [control addTarget:pane action:@selector(one) forEvents:0]);
  EXPECT_RAISES(invalid, "interval", [control throttleEvents:1 interval:NAN block:^(id sender, id event) {}]);
}

static void chains(void) {
  IRSControl *control = [IRSControl new];
  IRSResponder *middle = [IRSResponder new];
  [control addTarget:nil action:@selector(one) forEvents:1];
  control.nextResponder = middle, middle.nextResponder = control;
  EXPECT_EQUAL(send(control, 1), @"");
  @autoreleasepool {
    Pane *pane = [Pane new];
    middle.nextResponder = pane;
    EXPECT_EQUAL(send(control, 1), @"1");
  }
  EXPECT(!middle.nextResponder);
}

static void throttles(void) {
  NSMutableArray *values = [NSMutableArray array];
  IRSThrottle *throttle = [IRSThrottle throttleWithInterval:0.02 block:^(id value) {
    EXPECT(NSThread.isMainThread);
    [values addObject:value ?: @"nil"];
  }];
  void (^settle)(void) = ^{
    while (throttle.pending) [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.005]];
  };
  [throttle submit:@1];
  usleep(15000);
  NSTimeInterval last = NSProcessInfo.processInfo.systemUptime;
  [throttle submit:@2];
  settle();
  EXPECT(NSProcessInfo.processInfo.systemUptime - last >= 0.02);
  dispatch_apply(8, dispatch_get_global_queue(0, 0), ^(size_t thread) { [throttle submit:nil]; });
  settle();
  [throttle submit:@3];
  [throttle cancel];
  [throttle flush];
  [throttle submit:@4];
  [throttle flush];
  __weak id forgotten;
  @autoreleasepool {
    NSObject *value = [NSObject new];
    forgotten = value;
    [[IRSThrottle throttleWithInterval:0 block:^(id value) { EXPECT(NO); }] submit:value];
  }
  [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.04]];
  EXPECT_EQUAL(values, @[ @2, @"nil", @4 ]);
  EXPECT(!forgotten);
}

int main(void) {
  @autoreleasepool {
    targets();
    chains();
    throttles();
  }
}
