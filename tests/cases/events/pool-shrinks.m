// Idle workers exit, and the pool starts again afterwards.
#include "waiting.h"

int main(void) {
  @autoreleasepool {
    dispatch_semaphore_t done = dispatch_semaphore_create(0);
    for (int i = 0; i < 8; i++) dispatch_async(global_queue(), ^{ usleep(5000), dispatch_semaphore_signal(done); });
    for (int i = 0; i < 8; i++) EXPECT(take(done));
    EXPECT(eventually(^BOOL { return thread_count() == 1; }));
    dispatch_async(global_queue(), ^{ dispatch_semaphore_signal(done); });
    EXPECT(take(done));
  }
}
