// Changes of method after caches are warm: class methods, inherited ones, super calls, misses, and a new superclass.
#import "../expect.h"
#import "threads.h"
#import <objc/runtime.h>

@interface Base : NSObject
@end
@implementation Base
+ (int)number { return 1; }
- (int)number { return 1; }
@end

@interface Middle : Base
@end
@implementation Middle
@end

@interface Leaf : Middle
@end
@implementation Leaf
+ (int)numberOfSuper { return [super number]; }
- (int)numberOfSuper { return [super number]; }
@end

@interface Stranger : NSObject
@end
@implementation Stranger
- (int)number { return 9; }
@end

static IMP returning(int number) { return imp_implementationWithBlock(^(id self) { return number; }); }

static void expect_number(id leaf, int number) {
  on_threads(2, ^(int index) { EXPECT([leaf number] == number && [leaf numberOfSuper] == number); });
  EXPECT([leaf number] == number && [leaf numberOfSuper] == number);
}

static void change_methods(id leaf, Class base, Class middle) {
  SEL number = @selector(number);
  expect_number(leaf, 1);
  method_setImplementation(class_getInstanceMethod(object_getClass(leaf), number), returning(2));
  expect_number(leaf, 2);
  EXPECT(class_addMethod(middle, number, returning(3), "i@:"));
  expect_number(leaf, 3);
  class_replaceMethod(base, number, returning(4), "i@:");
  expect_number(leaf, 3);
  method_exchangeImplementations(class_getInstanceMethod(base, number), class_getInstanceMethod(middle, number));
  expect_number(leaf, 4);

  SEL late = sel_registerName("late");
  EXPECT(![leaf respondsToSelector:late]);
  class_addMethod(base, late, returning(5), "i@:");
  EXPECT([leaf respondsToSelector:late]);
}

int main(void) {
  Leaf *leaf = [Leaf new];
  change_methods(leaf, [Base class], [Middle class]);
  change_methods([Leaf class], object_getClass([Base class]), object_getClass([Middle class]));

  SEL everywhere = sel_registerName("everywhere");
  EXPECT(![Leaf respondsToSelector:everywhere]);
  class_addMethod([NSObject class], everywhere, returning(6), "i@:");
  EXPECT([Leaf respondsToSelector:everywhere]);

  EXPECT(class_setSuperclass([Leaf class], [Stranger class]) == [Middle class]);
  expect_number(leaf, 9);
  method_setImplementation(class_getInstanceMethod([Middle class], @selector(number)), returning(7));
  expect_number(leaf, 9);
}
