// check: signature-mismatch slide: signature-action.m:13
#import <Ironstep/Ironstep.h>

@interface Slider : NSObject
@end

@implementation Slider
- (void)slide:(double)amount {}
@end

int main(void) {
  Slider *slider = [Slider new];
  [[IRSControl new] addTarget:slider action:@selector(slide:) forEvents:1];
}
