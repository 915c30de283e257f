#define OBJC_BOOL_IS_BOOL 1
#include "../expect.h"

@interface Lamp : NSObject
@property BOOL lit;
@end

@implementation Lamp
@end

int main(void) {
  @autoreleasepool {
    EXPECT(!strcmp(@encode(BOOL), "B") && (BOOL)256 == YES);
    Lamp *lamp = [Lamp new];
    [lamp setValue:@"1" forKey:@"lit"];
    EXPECT([lamp valueForKey:@"lit"] == (id)kCFBooleanTrue && (__bridge CFTypeRef)@(lamp.lit) == kCFBooleanTrue);
    EXPECT([@"a" isEqual:@"a"] == YES && [NSNumber numberWithBool:NO] == (id)kCFBooleanFalse);
  }
}
