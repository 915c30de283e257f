// Weak loads race the last release, of objects, of blocks, and of objects that count for themselves.
#import "../expect.h"
#import "threads.h"
#import <objc/runtime.h>

static _Atomic int living;

@interface Mortal : NSObject {
@public
  int mark;
}
@end
@implementation Mortal
- (instancetype)init { living++; mark = 42; return [super init]; }
- (void)dealloc { living--; mark = 0; }
@end

static BOOL own_retain_weak(void *self, SEL _cmd) {
  return ((BOOL (*)(void *, SEL))class_getMethodImplementation([NSObject class], _cmd))(self, _cmd);
}

static void race(id (^make)(void), BOOL (^is_whole)(id)) {
  static __weak id shared;
  __block _Atomic BOOL is_done = NO;
  on_threads(3, ^(int index) {
    for (int round = 0; index == 0 && round < 20000; round++) @autoreleasepool { id made = make(); shared = made; }
    if (index == 0) is_done = YES;
    for (int round = 0; !is_done && round < 200000; round++) @autoreleasepool {
      id loaded = shared;
      __weak id copy = shared;
      EXPECT(!loaded || is_whole(loaded));
      EXPECT(!(loaded = copy) || is_whole(loaded));
    }
  });
  EXPECT(!shared && living == 0);
}

int main(void) {
  race(^{ return [Mortal new]; }, ^BOOL(Mortal *mortal) { return mortal->mark == 42; });
  race(^id { Mortal *mortal = [Mortal new]; return ^{ return mortal->mark; }; }, ^BOOL(int (^block)(void)) { return block() == 42; });

  Class asking = objc_allocateClassPair([Mortal class], "Asking", 0);
  class_addMethod(asking, sel_registerName("retainWeakReference"), (IMP)own_retain_weak, "c@:");
  objc_registerClassPair(asking);
  race(^{ return [asking new]; }, ^BOOL(Mortal *mortal) { return mortal->mark == 42; });
}
