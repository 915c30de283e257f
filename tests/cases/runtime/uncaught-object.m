// run: handled Terminating Parcel -[Parcel open] uncaught-object.m:8
#import <Foundation/Foundation.h>
#import <objc/objc-exception.h>

@interface Parcel : NSObject
@end
@implementation Parcel
- (void)open { @throw self; }
@end

static void handle(id thrown) { fputs("handled\n", stderr); }

int main(void) {
  objc_setUncaughtExceptionHandler(handle);
  [[Parcel new] open];
}
