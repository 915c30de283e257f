// check: retain-cycle Node _other
#import <Foundation/Foundation.h>

@interface Node : NSObject
@property(nonatomic, retain) Node *other;
@end

@implementation Node
@end

int main(void) {
  Node *first = [Node new], *second = [Node new];
  first.other = second;
  second.other = first;
  [first release];
  [second release];
}
