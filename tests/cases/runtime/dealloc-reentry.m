// A value's dealloc reaches back into its former owner, and a dying object is stored weakly.
#import "../expect.h"
#import <objc/runtime.h>

static int living;
static char key, other_key;

@interface Mortal : NSObject
@property(atomic, strong) id value;
@property(copy) void (^lastWords)(__unsafe_unretained id);
@end

@implementation Mortal
- (instancetype)init { living++; return [super init]; }
- (void)dealloc { living--; if (_lastWords) _lastWords(self); }
@end

static Mortal *saying(void (^words)(__unsafe_unretained id)) {
  Mortal *mortal = [Mortal new];
  mortal.lastWords = words;
  return mortal;
}

static __weak id late;

// Out of line, since the optimiser takes a weak variable to hold what was just stored in it.
__attribute__((noinline)) static id load_late(void) { return late; }

int main(void) {
  @autoreleasepool {
    Mortal *owner = [Mortal new];
    __unsafe_unretained Mortal *former = owner;
    @autoreleasepool { owner.value = saying(^(id self) { former.value = [Mortal new]; }); }
    owner.value = nil;
    EXPECT(owner.value && living == 2);

    void (^associate)(__unsafe_unretained id) = ^(__unsafe_unretained id self) {
      objc_setAssociatedObject(former, &key, [Mortal new], OBJC_ASSOCIATION_RETAIN);
    };
    @autoreleasepool { objc_setAssociatedObject(owner, &key, saying(associate), OBJC_ASSOCIATION_RETAIN); }
    objc_setAssociatedObject(owner, &key, nil, OBJC_ASSOCIATION_RETAIN);
    EXPECT(objc_getAssociatedObject(owner, &key) && living == 3);

    // This one runs while the owner itself is being destroyed.
    @autoreleasepool { objc_setAssociatedObject(owner, &other_key, saying(associate), OBJC_ASSOCIATION_RETAIN); }
  }
  EXPECT(living == 0);

  __weak id first, second, copied;
  @autoreleasepool {
    Mortal *mortal = saying(^(__unsafe_unretained id self) { late = self; EXPECT(!load_late()); late = self; late = late; });
    first = second = mortal;
    copied = first;
    EXPECT(first == mortal && second == mortal && copied == mortal);
  }
  EXPECT(living == 0 && !first && !second && !copied && !late);
  // What the dead object's variables point to must not pass to a new one.
  Mortal *successor = [Mortal new];
  first = successor;
  EXPECT(first == successor && !second && !copied);
}
