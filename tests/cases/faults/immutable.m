// run: addObject: NSMutableArray mutableCopy
#import <Foundation/Foundation.h>

int main(void) {
  NSMutableArray *names = [[NSMutableArray arrayWithObject:@"a"] copy];
  [names addObject:@"b"];
}
