// Each kind of registration frees its block and both parties, in every order of deaths and cancellation.
#include "../expect.h"
#import <Ironstep/Ironstep.h>
#import <objc/runtime.h>

@interface Dial : IRSControl
@property(nonatomic) int level;
@property(nonatomic, strong) Dial *inner;
@end
@implementation Dial
@end

static int calls;
typedef IRSToken * (^Registration)(Dial *owner, Dial *other, void (^hear)(void));

static void poke(Dial *dial) {
  dial.level++;
  dial.inner.level++;
  [dial sendActionsForEvents:1 withEvent:dial.inner];
  if (dial) [NSNotificationCenter.defaultCenter postNotificationName:@"Poked" object:dial];
}

// The steps are: the owner dies, the other dies, the token is cancelled, the token is released.
static void run(Registration start, BOOL involves_other, const char *order) {
  Dial *owner, *other;
  IRSToken *token;
  __weak id weak_owner, weak_other, weak_token, weak_capture;
  @autoreleasepool {
    weak_owner = owner = [Dial new], weak_other = other = [Dial new];
    other.inner = [Dial new];
    NSObject *capture = [NSObject new];
    weak_capture = capture;
    weak_token = token = start(owner, other, ^{ calls += capture != nil; });
  }
  BOOL ended = NO;
  for (const char *step = order; *step; step++) {
    @autoreleasepool {
      if (*step == 'o') owner = nil, ended = YES;
      if (*step == 't') other = nil, ended |= involves_other;
      if (*step == 'c' && token) [token cancel], ended = YES;
      if (*step == 'r') token = nil;
    }
    @autoreleasepool {
      int before = calls, level = owner.level;
      poke(other);
      EXPECT(!ended || owner.level == level);
      poke(owner);
      EXPECT(!ended || (calls == before && !weak_capture));
      EXPECT(!token || token.active == !ended);
      EXPECT((weak_token != nil) == (token || !ended) && weak_owner == owner && weak_other == other);
    }
  }
  EXPECT(!weak_token && !weak_capture);
}

static void in_every_order(BOOL involves_other, Registration start) {
  for (int n = 0; n < 256; n++) {
    char order[5] = {0};
    for (int i = 0; i < 4; i++) order[i] = "otcr"[n >> 2 * i & 3];
    if (strchr(order, 'o') && strchr(order, 't') && strchr(order, 'c') && strchr(order, 'r')) run(start, involves_other, order);
  }
}

static void on_threads(void) {
  Dial *source = [Dial new];
  __weak id weak_capture;
  @autoreleasepool {
    NSObject *capture = [NSObject new];
    weak_capture = capture;
    dispatch_apply(8, dispatch_get_global_queue(0, 0), ^(size_t thread) {
      for (int i = 0; i < 150; i++) @autoreleasepool {
        Dial *owner = [Dial new];
        IRSToken *observing = [owner irs_observe:source keyPath:@"level" options:0 block:^(id me, id change) { EXPECT(me && capture); }];
        __block int own_calls = 0;
        pthread_t self = pthread_self();
        IRSToken *hook = [source irs_afterSelector:@selector(setLevel:) block:^(NSInvocation *call) {
          if (capture && pthread_equal(self, pthread_self())) own_calls++;
        }];
        source.level = i;
        [hook cancel];
        EXPECT(own_calls == 1);
        if (i % 2) [observing cancel];
      }
    });
  }
  EXPECT(!weak_capture && !source.observationInfo);
}

// Observing and intercepting in turn must not pile one hidden class on another.
static void in_turn(void) {
  Dial *dial = [Dial new];
  __block int heard = 0;
  for (int i = 0; i < 10; i++) {
    [dial irs_observe:dial keyPath:@"level" options:0 block:^(id me, id change) { heard++; }];
    [dial irs_afterSelector:@selector(setLevel:) block:^(NSInvocation *call) { heard++; }];
  }
  dial.level = 1;
  EXPECT(heard == 20 && class_getSuperclass(class_getSuperclass(object_getClass(dial))) == [Dial class]);
}

int main(void) {
  for (NSString *path in @[ @"level", @"inner.level" ]) {
    in_every_order(YES, ^(Dial *owner, Dial *other, void (^hear)(void)) {
      return [owner irs_observe:other keyPath:path options:0 block:^(id me, id change) { hear(); }];
    });
    in_every_order(YES, ^(Dial *owner, Dial *other, void (^hear)(void)) { return [owner irs_bind:@"level" to:other keyPath:path]; });
  }
  in_every_order(NO, ^(Dial *owner, Dial *other, void (^hear)(void)) {
    return [owner irs_observe:owner keyPath:@"level" options:0 block:^(id me, id change) { hear(); }];
  });
  in_every_order(YES, ^(Dial *owner, Dial *other, void (^hear)(void)) {
    return [owner irs_observeNotification:@"Poked" object:other block:^(id me, id note) { hear(); }];
  });
  in_every_order(NO, ^(Dial *owner, Dial *other, void (^hear)(void)) { return [owner irs_onDealloc:hear]; });
  in_every_order(NO, ^(Dial *owner, Dial *other, void (^hear)(void)) {
    return [owner irs_beforeSelector:@selector(setLevel:) block:^(id call) { hear(); }];
  });
  in_every_order(NO, ^(Dial *owner, Dial *other, void (^hear)(void)) {
    return [owner addActionForEvents:1 block:^(id sender, id event) { hear(); }];
  });
  in_every_order(NO, ^(Dial *owner, Dial *other, void (^hear)(void)) {
    return [owner throttleEvents:1 interval:60 block:^(id sender, id event) { hear(); }];
  });
  EXPECT(calls > 0);

  NSMutableString *order = [NSMutableString string];
  @autoreleasepool {
    Dial *dial = [Dial new];
    [dial irs_onDealloc:^{ [order appendString:@"a"]; }];
    [[dial irs_onDealloc:^{ [order appendString:@"b"]; }] cancel];
    [dial irs_onDealloc:^{ [order appendString:@"c"]; }];
  }
  EXPECT_EQUAL(order, @"ac");
  in_turn();
  on_threads();
}
