// run: NSInvalidArgumentException -[Form relaod] -[Form reload] misspelt-selector.m:12
#import <Foundation/Foundation.h>

@interface Form : NSObject
@end

@implementation Form
- (void)reload {}
@end

int main(void) {
  [[Form new] performSelector:@selector(relaod)];
}
