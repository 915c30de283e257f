// Tokens, senders that die, filters on removal, exceptions and queues.
#include "../expect.h"

static NSNotificationCenter *center;
static int calls;

@interface Ear : NSObject
@end
@implementation Ear
- (void)hear:(NSNotification *)notification { calls++; }
@end

@interface Farewell : NSObject
@end
@implementation Farewell
- (void)dealloc { [center postNotificationName:@"Bye" object:self]; }
@end

static int post(NSString *name, id object) {
  calls = 0;
  [center postNotificationName:name object:object];
  return calls;
}

int main(void) {
  @autoreleasepool {
    center = [NSNotificationCenter new];
    __weak id token, capture;
    @autoreleasepool {
      id object = capture = [NSObject new];
      token = [center addObserverForName:@"Once" object:nil queue:nil usingBlock:^(NSNotification *notification) {
        calls += object != nil;
      }];
    }
    @autoreleasepool {
      EXPECT(token && capture && post(@"Once", nil) == 1);
      [center removeObserver:token];
    }
    EXPECT(!token && !capture);

    @autoreleasepool {
      id object = capture = [NSObject new];
      __block id own = token = [center addObserverForName:@"Once" object:nil queue:nil usingBlock:^(NSNotification *notification) {
        [center removeObserver:own];
        own = nil;
        calls += object != nil;
      }];
    }
    @autoreleasepool { EXPECT(post(@"Once", nil) == 1 && post(@"Once", nil) == 0); }
    EXPECT(!token && !capture);

    Ear *ear = [Ear new];
    calls = 0;
    @autoreleasepool { [center addObserver:ear selector:@selector(hear:) name:nil object:[Farewell new]]; }
    EXPECT(calls == 1);
    // A later object at the same address is another sender.
    for (int i = 0; i < 10; i++) (void)[Farewell new];
    EXPECT(calls == 1);

    id left = [NSObject new], right = [NSObject new];
    for (NSString *name in @[ @"A", @"B" ])
      for (id sender in @[ left, right ]) [center addObserver:ear selector:@selector(hear:) name:name object:sender];
    [center removeObserver:ear name:nil object:left];
    EXPECT(post(@"A", left) == 0 && post(@"B", left) == 0 && post(@"A", right) == 1);
    [center removeObserver:ear name:@"A" object:nil];
    EXPECT(post(@"A", right) == 0 && post(@"B", right) == 1);

    NSMutableString *order = [NSMutableString string];
    for (int i = 0; i < 4; i++)
      [center addObserverForName:@"Order" object:i % 2 ? left : nil queue:nil usingBlock:^(NSNotification *notification) {
        [order appendFormat:@"%d", i];
        if (notification.userInfo) [NSException raise:@"Thrown" format:@"by %d", i];
      }];
    post(@"Order", left);
    EXPECT_RAISES(@"Thrown", "by 0", [center postNotificationName:@"Order" object:left userInfo:@{}]);
    post(@"Order", nil);
    EXPECT_EQUAL(order, @"0123002");

    NSNotification *note = [NSNotification notificationWithName:@"Name" object:left userInfo:@{@"k" : @1}];
    EXPECT_EQUAL(note, [[NSNotification alloc] initWithName:@"Name" object:left userInfo:@{@"k" : @1}]);
    EXPECT([note.description containsString:@"name = Name"] && [[note copy] object] == left);
    id nothing = nil;
    EXPECT_RAISES(NSInvalidArgumentException, "notification is nil", [center postNotification:nothing]);
    EXPECT_RAISES(NSInvalidArgumentException, "cannot init", [NSNotification new]);
  }
}
