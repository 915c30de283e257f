// check: retain-cycle NSMutableArray NSMutableDictionary NSMapTable association __block NSTimer
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@interface Node : NSObject
@property(nonatomic) id link;
@end

@implementation Node
- (void)tick:(NSTimer *)timer {}
@end

static void leak(id (^linkFor)(Node *)) {
  @autoreleasepool {
    Node *node = [Node new];
    node.link = linkFor(node);
  }
}

int main(void) {
  leak(^id(Node *node) { return [@[ [@{@"key" : node} mutableCopy] ] mutableCopy]; });
  leak(^id(Node *node) {
    NSMapTable *table = [NSMapTable weakToStrongObjectsMapTable];
    [table setObject:node forKey:node];
    return table;
  });
  leak(^id(Node *node) {
    NSObject *carrier = [NSObject new];
    objc_setAssociatedObject(carrier, @selector(link), node, OBJC_ASSOCIATION_RETAIN);
    return carrier;
  });
  leak(^id(Node *node) {
    __block Node *shared = node;
    long double wide = 1;
    return ^{ return shared ? wide : 0; };
  });
  leak(^id(Node *node) {
    return [NSTimer scheduledTimerWithTimeInterval:60 target:node selector:@selector(tick:) userInfo:nil repeats:YES];
  });
}
