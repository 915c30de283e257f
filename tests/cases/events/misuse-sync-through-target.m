// run: deadlock example.child targets example.parent
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_queue_t parent = dispatch_queue_create("example.parent", DISPATCH_QUEUE_SERIAL);
  dispatch_queue_t child = dispatch_queue_create_with_target("example.child", DISPATCH_QUEUE_SERIAL, parent);
  dispatch_sync(parent, ^{
    dispatch_async(child, ^{});
    dispatch_sync(child, ^{});
  });
}
