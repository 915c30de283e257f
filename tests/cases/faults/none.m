// Each of these resembles a mistake, and is not one. Like every correct program, it also runs under --check.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
#include "../expect.h"

@protocol Drawing
- (void)draw;
@end

@interface Shape : NSObject <Drawing>
@property(nonatomic, weak) Shape *parent;
@property(nonatomic, unsafe_unretained) Shape *owner;
@property(nonatomic) id child;
@property(nonatomic) BOOL hidden;
@end

@implementation Shape
@end

@interface Circle : Shape
@end

@implementation Circle
- (void)draw {}
@end

@interface Relay : NSObject <Drawing>
@end

@implementation Relay
- (id)forwardingTargetForSelector:(SEL)selector { return [Circle new]; }
@end

static int loads;

@implementation Shape (One)
+ (void)load { loads++; }
@end

@implementation Shape (Other)
+ (void)load { loads++; }
@end

static Shape *singleton;

int main(void) {
  @autoreleasepool {
    Shape *shape = [Circle new], *child = [Circle new];
    shape.child = child;
    child.parent = child.owner = shape;
    __weak Shape *weakShape = shape;
    child.child = ^{ return weakShape; };

    // A cycle that a global holds is not lost.
    Shape *shared = singleton = [Circle new];
    shared.child = ^{ return shared; };

    shape.hidden = YES;
    [shape performSelector:@selector(setHidden:) withObject:nil];
    EXPECT(!shape.hidden);

    objc_setAssociatedObject(shape, &loads, child, OBJC_ASSOCIATION_ASSIGN);
    EXPECT(objc_getAssociatedObject(shape, &loads) == child);

    // The observer dies first, but nothing changes afterwards.
    Shape *observed = [Circle new];
    @autoreleasepool { [observed addObserver:[NSObject new] forKeyPath:@"hidden" options:0 context:NULL]; }
    [[Relay new] draw];
    EXPECT(loads == 2);
  }
}
