// A result that ARC code claims at once never reaches the pool, and any other stays there.
#import "../expect.h"

static int living;

// The sanitizer puts code of its own between a return and its claim.
#pragma clang attribute push(__attribute__((no_sanitize("address"))), apply_to = any(function, objc_method))

@interface Mortal : NSObject
@end
@implementation Mortal
- (instancetype)init { living++; return [super init]; }
- (void)dealloc { living--; }
+ (instancetype)mortal { return [self new]; }
@end

__attribute__((noinline)) static id same(id object) { return object; }

int main(void) {
  @autoreleasepool {
    for (int i = 0; i < 3; i++) EXPECT(same([Mortal mortal]));
    EXPECT(living == 0);
    void *unclaimed = ((void *(*)(id, SEL))[Mortal methodForSelector:@selector(mortal)])([Mortal class], NULL);
    EXPECT((__bridge void *)same((__bridge id)unclaimed) == unclaimed);
    EXPECT(living == 1);
  }
  EXPECT(living == 0);
}
#pragma clang attribute pop
