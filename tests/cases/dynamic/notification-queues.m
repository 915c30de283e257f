// A block with a queue runs there, and the post waits for it.
#include "../expect.h"

int main(void) {
  @autoreleasepool {
    NSNotificationCenter *center = [NSNotificationCenter new];
    for (NSOperationQueue *queue in @[ [NSOperationQueue new], NSOperationQueue.mainQueue ]) {
      __block NSOperationQueue *ranOn;
      id token = [center addObserverForName:@"Work" object:nil queue:queue usingBlock:^(NSNotification *notification) {
        ranOn = NSOperationQueue.currentQueue;
      }];
      [center postNotificationName:@"Work" object:nil];
      EXPECT(ranOn == queue);
      [center removeObserver:token];
    }
  }
}
