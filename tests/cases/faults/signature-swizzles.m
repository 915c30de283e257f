// check: signature-mismatch Scale weight double setCount:
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@interface Scale : NSObject
@end

@implementation Scale
- (double)weight { return 1; }
- (int)logged_weight { return 2; }
- (void)setCount:(int)count {}
@end

int main(void) {
  Method (^method)(SEL) = ^(SEL name) { return class_getInstanceMethod(Scale.class, name); };
  method_exchangeImplementations(method(@selector(weight)), method(@selector(logged_weight)));
  method_setImplementation(method(@selector(setCount:)), imp_implementationWithBlock(^(id self, float count){}));
}
