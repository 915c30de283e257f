// run: prematurely-freed NSAutoreleasePool Parcel
#import <Foundation/Foundation.h>

@interface Parcel : NSObject
@end
@implementation Parcel
@end

void *objc_autoreleasePoolPush(void);
void objc_autoreleasePoolPop(void *);

int main(void) {
  void *pool = objc_autoreleasePoolPush();
  objc_autoreleasePoolPop(pool);
  [[Parcel new] autorelease];
  objc_autoreleasePoolPop(pool);
}
