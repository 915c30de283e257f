// Overrides and swizzles of the lifetime methods, other root classes, and instances in the caller's memory.
#import "../expect.h"
#import <objc/message.h>
#import <objc/runtime.h>

id objc_retain(id);
void objc_release(id);
id objc_autorelease(id);

static int calls;
static char key;

@interface Plain : NSObject {
@public
  long double wide;
}
@end
@implementation Plain
@end

// Counts calls of a method that Plain has or inherits, once its fast path is in use.
static int calls_of(Class cls, const char *name) {
  SEL selector = sel_registerName(name);
  Method method = class_getInstanceMethod(cls, selector);
  void *(*original)(void *, SEL, void *) = (void *)method_getImplementation(method);
  class_replaceMethod(cls, selector, imp_implementationWithBlock(^(void *self) { calls++; return original(self, selector, NULL); }), "@@:");
  calls = 0;
  @autoreleasepool { objc_release(objc_autorelease(objc_retain([[Plain alloc] init]))); }
  int counted = calls;
  class_replaceMethod(cls, selector, (IMP)original, "@@:");
  return counted;
}

OBJC_ROOT_CLASS
@interface Root {
  Class isa;
  int extra;
}
@end

@implementation Root
+ (id)make { return class_createInstance(self, 0); }
- (id)retain { extra++; return self; }
- (void)release { if (extra-- == 0) { calls++; object_dispose(self); } }
- (id)autorelease { [NSAutoreleasePool addObject:self]; return self; }
- (int)extra { return extra; }
@end

@interface Witness : NSObject
@end
@implementation Witness
- (void)dealloc { calls++; [super dealloc]; }
@end

// The object gets an association and a weak reference, and `end` must undo both.
static void expect_clean_end(id object, int expected_calls, void (^end)(void *)) {
  __weak id weak = object;
  @autoreleasepool {
    objc_setAssociatedObject(object, &key, [[Witness new] autorelease], OBJC_ASSOCIATION_RETAIN);
    @synchronized(object) { EXPECT(weak == object); }
  }
  calls = 0;
  end(object);
  EXPECT(calls == expected_calls && !weak);
}

int main(void) {
  Plain *warm = [[Plain alloc] init];
  EXPECT((uintptr_t)&warm->wide % 16 == 0);
  for (int i = 0; i < 2; i++) {
    Class cls = i ? [Plain class] : [NSObject class];
    EXPECT(calls_of(cls, "retain") == 1 && calls_of(cls, "release") == 2 && calls_of(cls, "autorelease") == 1);
    EXPECT(calls_of(cls, "dealloc") == 1 && calls_of(cls, "init") == 1);
    EXPECT(calls_of(object_getClass(cls), "alloc") == 1 && calls_of(object_getClass(cls), "allocWithZone:") == 1);
  }
  [warm release];

  Root *root = [Root make];
  EXPECT([objc_retain(root) extra] == 1);
  objc_release(root);
  expect_clean_end(root, 2, ^(void *object) { objc_release(object); });

  void *memory = calloc(1, class_getInstanceSize([Witness class]));
  expect_clean_end(objc_constructInstance([Witness class], memory), 1, ^(void *object) { free(objc_destructInstance(object)); });
  memory = calloc(1, class_getInstanceSize([Witness class]));
  object_setClass(memory, [Witness class]);
  expect_clean_end(memory, 2, ^(void *object) { objc_release(object); });
  expect_clean_end([Witness new], 2, ^(void *object) { objc_release(object); });

  calls = 0;
  NSAutoreleasePool *outer = [NSAutoreleasePool new];
  [NSAutoreleasePool new];
  [[Witness new] autorelease];
  [outer drain];
  EXPECT(calls == 1);
}
