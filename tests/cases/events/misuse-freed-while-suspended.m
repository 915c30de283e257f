// run: example.serial suspended
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_queue_t queue = dispatch_queue_create("example.serial", DISPATCH_QUEUE_SERIAL);
  dispatch_suspend(queue);
  dispatch_async(queue, ^{});
}
