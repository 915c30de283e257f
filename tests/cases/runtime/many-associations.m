// Hundreds of keys, a change of class, every kind of owner, and a million owners freed oldest first.
#import "../expect.h"
#import <objc/runtime.h>

static long living;
static char keys[700];

@interface Mortal : NSObject
@end
@implementation Mortal
- (instancetype)init { living++; return [super init]; }
- (void)dealloc { living--; }
@end

@interface Changed : NSObject
@end
@implementation Changed
@end

int main(void) {
  @autoreleasepool {
    id owner = [NSObject new];
    __unsafe_unretained id values[700];
    for (int i = 0; i < 700; i++) {
      id value = [Mortal new];
      objc_setAssociatedObject(owner, keys + i, values[i] = value, OBJC_ASSOCIATION_RETAIN_NONATOMIC);
    }
    for (int i = 0; i < 700; i += 2) objc_setAssociatedObject(owner, keys + i, values[i] = nil, OBJC_ASSOCIATION_ASSIGN);
    EXPECT(living == 350);
    __weak id weak = owner;
    object_setClass(owner, [Changed class]);
    for (int i = 0; i < 700; i++) EXPECT(objc_getAssociatedObject(owner, keys + i) == values[i]);
    EXPECT(weak == owner);
    objc_setAssociatedObject(owner, NULL, values[1], OBJC_ASSOCIATION_RETAIN);
    EXPECT(objc_getAssociatedObject(owner, NULL) == values[1]);
  }
  EXPECT(living == 0);

  @autoreleasepool {
    int captured = 1;
    id owners[] = {[Changed class], object_getClass([Changed class]), @protocol(NSObject), ^{}, [^{ return captured; } copy]};
    for (int i = 0; i < 5; i++) objc_setAssociatedObject(owners[i], keys, [Mortal new], OBJC_ASSOCIATION_RETAIN_NONATOMIC);
    for (int i = 0; i < 5; i++) {
      EXPECT(living == 5 - i && objc_getAssociatedObject(owners[i], keys));
      objc_removeAssociatedObjects(owners[i]);
    }
  }
  EXPECT(living == 0);

  enum { OWNERS = 1000000 };
  __strong id *owners = (__strong id *)calloc(OWNERS, sizeof(id));
  for (int i = 0; i < OWNERS; i++) objc_setAssociatedObject(owners[i] = [NSObject new], keys, [Mortal new], OBJC_ASSOCIATION_RETAIN);
  EXPECT(living == OWNERS);
  for (int i = 0; i < OWNERS; i++) owners[i] = nil;
  EXPECT(living == 0);
  free(owners);
}
