// Keys that no class has leave no selectors behind, yet a class can still resolve one.
#include "capped.h"
#include <malloc.h>
#include <objc/runtime.h>

@interface Lenient : NSObject
@end

@implementation Lenient
- (id)valueForUndefinedKey:(NSString *)key { return nil; }
- (void)setValue:(id)value forUndefinedKey:(NSString *)key {}
@end

@interface Resolving : NSObject
@end

@implementation Resolving
+ (BOOL)resolveInstanceMethod:(SEL)selector {
  if (strcmp(sel_getName(selector), "neverNamedBefore")) return NO;
  return class_addMethod(self, selector, imp_implementationWithBlock(^(id this) { return @7; }), "@@:");
}
@end

static size_t heap(void) { return mallinfo2().uordblks + mallinfo2().hblkhd; }

int main(void) {
  enum { KEYS = 200, LENGTH = 2000 };
  Lenient *object = [Lenient new];
  size_t before = heap();
  for (int number = 0; number < KEYS; number++) @autoreleasepool {
    NSString *key = [repeated(@"k", LENGTH) stringByAppendingFormat:@"%d", number];
    [object setValue:@1 forKey:key];
    EXPECT(![object valueForKey:key]);
  }
  // Each of the two bounded caches keeps one copy of a key. A checked run also keeps the freed ones, as zombies.
  if (!getenv("IRONSTEP_CHECK")) EXPECT(heap() < before + 4 * KEYS * LENGTH);
  @autoreleasepool {
    EXPECT_EQUAL([[Resolving new] valueForKey:@"neverNamedBefore"], @7);
  }
}
