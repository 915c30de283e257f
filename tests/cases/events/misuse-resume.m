// run: unbalanced dispatch_resume example.serial
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_resume(dispatch_queue_create("example.serial", DISPATCH_QUEUE_SERIAL));
}
