// Uses a freed object, or leaks some, to show that a memory checker sees it.
#import <Foundation/Foundation.h>

@interface Box : NSObject {
 @public
  int contents;
}
@end
@implementation Box
@end

int main(int count, char **arguments) {
  // A stale register may still point to the last of these.
  for (int index = 0; index < 10; index++) {
    Box *box = [Box new];
    if (strcmp(arguments[1], "leak") == 0) continue;
    [box release];
    printf("%d\n", box->contents);
  }
}
