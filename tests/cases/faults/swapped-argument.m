// run: -[Page print:] -[Printer print:] swapped
#import <Foundation/Foundation.h>

@interface Page : NSObject
@end

@implementation Page
@end

@interface Printer : NSObject
@end

@implementation Printer
- (void)print:(id)page {}
@end

int main(void) {
  id page = [Page new], printer = [Printer new];
  [page print:printer];
}
