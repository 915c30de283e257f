// check: dangling-association Note dangling-association.m:20
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@interface Note : NSObject
@end

@implementation Note
@end

static char key;

int main(void) {
  NSObject *owner = [NSObject new];
  @autoreleasepool {
    Note *note = [Note new];
    objc_setAssociatedObject(owner, &key, note, OBJC_ASSOCIATION_ASSIGN);
    if (objc_getAssociatedObject(owner, &key) != note) return 0;
  }
  NSLog(@"%@", objc_getAssociatedObject(owner, &key));
}
