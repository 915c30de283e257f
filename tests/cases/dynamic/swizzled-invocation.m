// invokeWithTarget: goes through setTarget: and invoke, which tracers and crash guards replace.
#import "../expect.h"
#import <objc/runtime.h>

static void (*invoke)(id, SEL), (*set_target)(id, SEL, id);
static int invokes, targets;

static void count_invoke(id self, SEL _cmd) { invokes++, invoke(self, _cmd); }
static void count_target(id self, SEL _cmd, id target) { targets++, set_target(self, _cmd, target); }

static void *replace(SEL selector, void *function) {
  return method_setImplementation(class_getInstanceMethod(NSInvocation.class, selector), function);
}

int main(void) {
  @autoreleasepool {
    NSInvocation *call = [NSInvocation invocationWithMethodSignature:[@"" methodSignatureForSelector:@selector(length)]];
    call.selector = @selector(length);
    [call invokeWithTarget:@"warm"];
    invoke = replace(@selector(invoke), count_invoke);
    set_target = replace(@selector(setTarget:), count_target);
    [call invokeWithTarget:@"abc"];
    NSUInteger length;
    [call getReturnValue:&length];
    EXPECT(length == 3 && invokes == 1 && targets == 1);
  }
}
