// run: -[Form submit:] -[Form submit] colon
#import <Foundation/Foundation.h>

@interface Form : NSObject
@end

@implementation Form
- (void)submit {}
@end

int main(void) {
  [[Form new] performSelector:@selector(submit:) withObject:nil];
}
