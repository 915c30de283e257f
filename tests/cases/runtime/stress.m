// Threads send, swizzle, weak-load, associate, lock and make classes at once, and the process forks meanwhile.
#import "../expect.h"
#import "threads.h"
#import <objc/runtime.h>
#include <sys/wait.h>

static _Atomic int living;
static char keys[12];
typedef struct { long first, second, third; } Triple;

@interface Worker : NSObject {
@public
  int mark;
}
@property(atomic, strong) Worker *partner;
@property(atomic, weak) Worker *acquaintance;
@property(atomic) Triple triple;
@end

@implementation Worker
- (instancetype)init { living++; mark = 42; return [super init]; }
- (void)dealloc { living--; mark = 0; }
- (int)left { return 1; }
- (int)right { return 2; }
@end

static void *own_retain(void *self, SEL _cmd) {
  return ((void *(*)(void *, SEL))class_getMethodImplementation([NSObject class], _cmd))(self, _cmd);
}

static BOOL is_whole(Worker *worker) { return !worker || (worker->mark == 42 && [worker left] + [worker right] >= 2); }

static void use_new_class(int thread, int round) {
  char name[40];
  snprintf(name, sizeof name, "Made%d_%d", thread, round);
  Class cls = objc_allocateClassPair([Worker class], name, 0);
  objc_registerClassPair(cls);
  @autoreleasepool { EXPECT(is_whole([cls new])); }
  objc_disposeClassPair(cls);
  EXPECT(!objc_getClass(name));
}

static void use_in_child(Worker *shared) {
  pid_t child = fork();
  if (child == 0) {
    alarm(60);
    shared.partner = shared.acquaintance = [Worker new];
    objc_setAssociatedObject(shared, keys, shared.partner, OBJC_ASSOCIATION_RETAIN);
    use_new_class(-1, 0);
    if (expect_failures || !is_whole(objc_getAssociatedObject(shared, keys)) || !sel_registerName("inChild")) _exit(1);
    // At an exit, a leak checker would count what the threads that were left behind had in hand.
    _exit(execlp("true", "true", NULL));
  }
  int status;
  EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
  enum { THREADS = 6, ROUNDS = 4000 };
  Class counting = objc_allocateClassPair([Worker class], "Counting", 0);
  class_addMethod(counting, sel_registerName("retain"), (IMP)own_retain, "@@:");
  objc_registerClassPair(counting);
  __block long guarded = 0;
  @autoreleasepool {
    Worker *shared = [Worker new];
    Method left = class_getInstanceMethod([Worker class], @selector(left));
    Method right = class_getInstanceMethod([Worker class], @selector(right));
    on_threads(THREADS, ^(int thread) {
      for (int round = 0; round < ROUNDS; round++) @autoreleasepool {
        Worker *fresh = [round % 3 ? [Worker class] : counting new];
        shared.partner = fresh;
        shared.acquaintance = fresh;
        shared.triple = (Triple){round, round, round};
        objc_setAssociatedObject(shared, keys + round % 12, round % 5 ? fresh : nil, OBJC_ASSOCIATION_RETAIN);
        if (round % 7 == 0) method_exchangeImplementations(left, right);
        Triple triple = shared.triple;
        EXPECT(triple.first == triple.third && is_whole(shared.partner) && is_whole(shared.acquaintance));
        EXPECT(is_whole(objc_getAssociatedObject(shared, keys + (round + thread) % 12)));
        @synchronized(shared) { @synchronized(shared) { guarded++; } }
        if (round % 100 == 0) use_new_class(thread, round);
        if (thread == 0 && round % 500 == 250) use_in_child(shared);
      }
    });
    EXPECT([shared left] + [shared right] == 3);
  }
  EXPECT(living == 0 && guarded == THREADS * ROUNDS);
}
