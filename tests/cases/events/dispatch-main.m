// dispatch_main serves the main queue for ever.
#include "waiting.h"

int main(void) {
  dispatch_async(global_queue(), ^{
    dispatch_sync(dispatch_get_main_queue(), ^{ EXPECT(NSThread.isMainThread); });
    dispatch_after(dispatch_time(DISPATCH_TIME_NOW, NSEC_PER_MSEC), dispatch_get_main_queue(), ^{ exit(0); });
  });
  dispatch_main();
}
