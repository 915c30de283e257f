// check: zombie Ledger release zombie-release.mrc.m:13 zombie-release.mrc.m:14
#import <Foundation/Foundation.h>

@interface Ledger : NSObject
@end

@implementation Ledger
- (void)dealloc { [super dealloc]; }
@end

int main(void) {
  @autoreleasepool {
    Ledger *ledger = [[Ledger new] autorelease];
    [ledger release];
  }
}
