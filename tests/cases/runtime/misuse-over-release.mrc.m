// run: Parcel overreleased misuse-over-release.mrc.m:11
#import <Foundation/Foundation.h>

@interface Parcel : NSObject
@end

void objc_release(id);

@implementation Parcel
- (void)dealloc {
  objc_release(self);
  [super dealloc];
}
@end

int main(void) { [[Parcel new] release]; }
