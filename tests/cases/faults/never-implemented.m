// run: -[Form save:to:] never implemented never-implemented.m:5
#import <Foundation/Foundation.h>

@interface Form : NSObject
- (void)save:(int)version to:(NSString *)path;
@end

@implementation Form
@end

int main(void) {
  [[Form new] save:-1 to:@"disk"];
}
