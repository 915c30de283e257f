// run: deadlock dispatch_sync example.serial
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_queue_t queue = dispatch_queue_create("example.serial", DISPATCH_QUEUE_SERIAL);
  dispatch_async(queue, ^{ dispatch_sync(queue, ^{}); });
  dispatch_main();
}
