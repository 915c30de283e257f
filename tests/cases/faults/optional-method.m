// run: optional <Delegate> respondsToSelector:
#import <Foundation/Foundation.h>

@protocol Delegate
@optional
- (void)didFinish;
@end

@interface Owner : NSObject <Delegate>
@end

@implementation Owner
@end

int main(void) {
  [[Owner new] didFinish];
}
