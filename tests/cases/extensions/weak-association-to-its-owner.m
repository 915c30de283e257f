// The owner and the value then share one record, and one lock.
#include "../expect.h"
#import <Ironstep/Ironstep.h>

int main(void) {
  static char key;
  __weak id watched;
  @autoreleasepool {
    id owner = [NSObject new];
    watched = owner;
    objc_setAssociatedObject(owner, &key, owner, OBJC_ASSOCIATION_WEAK_NP);
    EXPECT(objc_getAssociatedObject(owner, &key) == owner);
  }
  EXPECT(watched == nil);
}
