// run: -[Form shared] +[Form shared]
#import <Foundation/Foundation.h>

@interface Form : NSObject
@end

@implementation Form
+ (void)shared {}
@end

int main(void) {
  id form = [Form new];
  [form shared];
}
