// Blocks as targets, ownership, exceptions, the forwarding IMPs and refused encodings.
#include "../expect.h"
#import <objc/message.h>
#import <objc/runtime.h>

typedef struct { long a, b, c; } Triple;

@interface Worker : NSObject
@end
@implementation Worker
- (id)make { return [NSObject new]; }
- (int)run:(int (^)(void))block { return block(); }
- (long)sum:(int[3])numbers { return numbers[0] + numbers[1] + numbers[2]; }
- (Triple)triple:(long)n { return (Triple){n, 2 * n, 3 * n}; }
- (Triple)fail:(Triple)triple { [NSException raise:@"Failed" format:@"at %ld", triple.c]; return triple; }
- (oneway void)later:(in const char *)text {}
+ (int)answer { return 42; }
@end

static int forwarded;

@interface Hooked : Worker
@end
@implementation Hooked
- (void)forwardInvocation:(NSInvocation *)invocation {
  [invocation invokeUsingIMP:class_getMethodImplementation(Worker.class, invocation.selector)];
  forwarded++;
}
+ (NSMethodSignature *)methodSignatureForSelector:(SEL)selector { return [Worker methodSignatureForSelector:@selector(answer)]; }
+ (void)forwardInvocation:(NSInvocation *)invocation {
  invocation.selector = @selector(answer);
  [invocation invoke];
}
@end

@interface Relay : NSProxy
@property(nonatomic, strong) id target;
@end
@implementation Relay
- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector { return [Worker instanceMethodSignatureForSelector:selector]; }
- (void)forwardInvocation:(NSInvocation *)invocation {
  [invocation retainArguments];
  @autoreleasepool { [invocation invokeWithTarget:_target]; }
}
@end

static NSInvocation *invocation_of(SEL selector) {
  NSInvocation *invocation = [NSInvocation invocationWithMethodSignature:[Worker instanceMethodSignatureForSelector:selector]];
  invocation.selector = selector;
  return invocation;
}

static void encodings(void) {
  NSMethodSignature *later = [Worker instanceMethodSignatureForSelector:@selector(later:)];
  EXPECT(later.isOneway && later.methodReturnLength == 0 && !strcmp(later.methodReturnType, "Vv"));
  EXPECT_EQUAL([NSMethodSignature signatureWithObjCTypes:"i16@0:8"], [NSMethodSignature signatureWithObjCTypes:"i@:"]);
  NSMethodSignature *extended = [NSMethodSignature signatureWithObjCTypes:"v24@?0@\"NSString\"8@?<v@?@?<v@?>>16"];
  EXPECT(extended.numberOfArguments == 3 && !strcmp([extended getArgumentTypeAtIndex:1], "@\"NSString\""));
  EXPECT_RAISES(NSInvalidArgumentException, "out of bounds [0, 2]", [extended getArgumentTypeAtIndex:3]);
  for (NSString *bad in @[ @"", @"v@:{a=i", @"v@:[3", @"v@:%", @"v@:{opaque}", @"v@:{a=[99999999999999999999i]}", @"{a=[9999999c]}@:" ])
    EXPECT_RAISES(NSInvalidArgumentException, "signatureWithObjCTypes", [NSMethodSignature signatureWithObjCTypes:bad.UTF8String]);
  NSString *deep = [@"" stringByPaddingToLength:100000 withString:@"^" startingAtIndex:0];
  EXPECT_RAISES(NSInvalidArgumentException, "nest more than 128", [NSMethodSignature signatureWithObjCTypes:deep.UTF8String]);

  NSUInteger size, alignment;
  EXPECT(!strcmp(NSGetSizeAndAlignment("{?=\"a\"@\"b\"@\"NSString\"\"c\"c}d", &size, &alignment), "d") && size == 24 && alignment == 8);
  EXPECT_RAISES(NSInvalidArgumentException, "unsupported type encoding spec '%'", NSGetSizeAndAlignment("%", NULL, NULL));
}

int main(void) {
  @autoreleasepool {
    encodings();
    Worker *worker = [Worker new];

    double factor = 1.5, product;
    int count = 4;
    NSInvocation *call = [NSInvocation invocationWithMethodSignature:[NSMethodSignature signatureWithObjCTypes:"d@?i"]];
    [call setArgument:&count atIndex:1];
    [call invokeWithTarget:^(int n) { return n * factor; }];
    [call getReturnValue:&product];
    EXPECT(product == 6);

    __weak id captured;
    @autoreleasepool {
      NSInvocation *kept = invocation_of(@selector(run:));
      [kept retainArguments];
      @autoreleasepool {
        id object = captured = [NSObject new];
        int (^block)(void) = ^{ return object ? 5 : 0; };
        [kept setArgument:&block atIndex:2];
        kept.target = [Worker new];
      }
      [kept invoke];
      [kept getArgument:&count atIndex:-1];
      EXPECT(count == 5 && captured);
    }
    EXPECT(!captured);

    Relay *relay = [Relay alloc];
    EXPECT([(id)relay triple:2].c == 0);
    relay.target = worker;
    EXPECT([(id)relay sum:(int[]){1, 2, 3}] == 6);
    EXPECT([[(id)relay make] isMemberOfClass:NSObject.class]);
    EXPECT_RAISES(@"Failed", "at 3", [(id)relay fail:(Triple){1, 2, 3}]);
    EXPECT_RAISES(NSInvalidArgumentException, "count", [(NSArray *)relay count]);
    EXPECT_RAISES(NSInvalidArgumentException, "methodSignatureForSelector:] called!", [(id)[NSProxy alloc] make]);
    EXPECT([relay.description hasPrefix:@"<Relay: 0x"]);

    class_replaceMethod(Hooked.class, @selector(sum:), _objc_msgForward, "q@:^i");
    class_replaceMethod(Hooked.class, @selector(triple:), (IMP)_objc_msgForward_stret, "{?=qqq}@:q");
    EXPECT([[Hooked new] sum:(int[]){4, 5, 6}] == 15 && [[Hooked new] triple:2].c == 6 && forwarded == 2);
    EXPECT([(NSNumber *)Hooked.class intValue] == 42);

    id nothing = nil;
    EXPECT_RAISES(NSInvalidArgumentException, "cannot be nil", [NSInvocation invocationWithMethodSignature:nothing]);
    EXPECT_RAISES(NSInvalidArgumentException, "out of bounds [-1, 1]", [call getArgument:&count atIndex:-2]);
    EXPECT_RAISES(NSInvalidArgumentException, "NULL address", [call setArgument:(__bridge void *)nothing atIndex:1]);
    call = invocation_of(@selector(make));
    call.selector = @selector(count);
    EXPECT_RAISES(NSInvalidArgumentException, "-[Worker count]: unrecognized selector", [call invokeWithTarget:worker]);
  }
}
