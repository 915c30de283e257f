// A method of two arguments that is performed with one gets nil for the other.
// allow: signature-mismatch
#include "../expect.h"

@interface Pair : NSObject
@property NSArray *taken;
@end

@implementation Pair
- (void)take:(id)first and:(id)second { self.taken = @[ first, second ?: @"nil" ]; }
@end

int main(void) {
  @autoreleasepool {
    Pair *pair = [Pair new];
    [pair performSelector:@selector(take:and:) withObject:@"one" afterDelay:0];
    while (!pair.taken) [NSRunLoop.currentRunLoop runUntilDate:NSDate.date];
    EXPECT_EQUAL(pair.taken, (@[ @"one", @"nil" ]));
  }
}
