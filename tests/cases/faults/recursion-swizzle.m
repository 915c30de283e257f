// check: recursion logged_draw
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@interface View : NSObject
@end

@implementation View
- (void)draw {}
- (void)logged_draw {
  [self draw];
  puts("drawn");
}
@end

int main(void) {
  method_exchangeImplementations(class_getInstanceMethod(View.class, @selector(draw)),
                                 class_getInstanceMethod(View.class, @selector(logged_draw)));
  dispatch_async(dispatch_get_global_queue(0, 0), ^{ [[View new] draw]; });
  dispatch_main();
}
