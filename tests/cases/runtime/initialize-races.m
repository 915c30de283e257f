// +initialize on two threads that need each other, from inside the runtime's own calls, and one that throws.
#import "../expect.h"
#import "threads.h"
#import <objc/runtime.h>

static pthread_barrier_t both_inside;
static _Atomic int runs;

@interface Left : NSObject
@end
@interface Right : NSObject
@end

@implementation Left
+ (void)initialize { runs++; pthread_barrier_wait(&both_inside); EXPECT([Right self]); }
@end
@implementation Right
+ (void)initialize { runs++; pthread_barrier_wait(&both_inside); EXPECT([Left self]); }
@end

@interface Slow : NSObject
@end
static int is_ready;
@implementation Slow
+ (void)initialize { usleep(20000); is_ready = 1; }
+ (int)isReady { return is_ready; }
@end

@interface Holder : NSObject
@property(atomic, strong) id value;
@end
@implementation Holder
@end

static Holder *holder;
static char key;

// Its instances are made without a message, so the first is the retain inside a getter or an association call.
@interface Lazy : NSObject
@end
@implementation Lazy
+ (void)initialize {
  if (self == [Lazy class]) return;
  runs++;
  EXPECT(holder.value != self);
  objc_setAssociatedObject(holder, &holder, self, OBJC_ASSOCIATION_RETAIN);
  EXPECT(objc_getAssociatedObject(holder, &holder) == self);
}
@end

static void *counted_retain(void *self, SEL _cmd) {
  return ((void *(*)(void *, SEL))class_getMethodImplementation([NSObject class], _cmd))(self, _cmd);
}

static void *uninitialized_instance(const char *name) {
  Class cls = objc_allocateClassPair([Lazy class], name, 0);
  class_addMethod(cls, sel_registerName("retain"), (IMP)counted_retain, "@@:");
  objc_registerClassPair(cls);
  return ((void *(*)(Class, size_t))class_createInstance)(cls, 0);
}

@interface Failing : NSObject
@end
@implementation Failing
+ (void)initialize { runs++; @throw [NSObject new]; }
@end

int main(void) {
  pthread_barrier_init(&both_inside, NULL, 2);
  on_threads(2, ^(int index) { EXPECT(index ? [Left self] : [Right self]); });
  EXPECT(runs == 2);
  on_threads(4, ^(int index) { EXPECT([Slow isReady]); });

  @autoreleasepool {
    holder = [Holder new];
    void **variable = (void **)((char *)(__bridge void *)holder + ivar_getOffset(class_getInstanceVariable([Holder class], "_value")));
    *variable = uninitialized_instance("InGetter");
    EXPECT(runs == 2);
    EXPECT(holder.value && runs == 3);
    void *value = uninitialized_instance("InAssociation");
    ((void (*)(id, void *, void *, uintptr_t))objc_setAssociatedObject)(holder, &key, value, OBJC_ASSOCIATION_RETAIN);
    EXPECT(runs == 4 && objc_getAssociatedObject(holder, &key) == (__bridge_transfer id)value);
  }

  @try { [Failing self]; EXPECT(NO); } @catch (NSObject *thrown) { EXPECT(runs == 5); }
  on_threads(2, ^(int index) { EXPECT([Failing self] && runs == 5); });
}
