// Observation and posting from many threads lose and repeat nothing.
// allow: dead-observer
#include "../expect.h"
#include <pthread.h>
#include <stdatomic.h>

enum { Threads = 8, Rounds = 1000 };

@interface Meter : NSObject
@property long value;
@property(strong) Meter *next;
@end
@implementation Meter
@end

@interface Counter : NSObject {
 @public
  atomic_long calls;
}
@end
@implementation Counter
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context { calls++; }
- (void)hear:(NSNotification *)notification { calls++; }
@end

static void *run(void *block) {
  for (int i = 0; i < Rounds; i++) @autoreleasepool { ((__bridge void (^)(int))block)(i); }
  return NULL;
}

static void on_threads(void (^block)(int)) {
  pthread_t threads[Threads];
  for (int i = 0; i < Threads; i++) pthread_create(&threads[i], NULL, run, (__bridge void *)block);
  for (int i = 0; i < Threads; i++) pthread_join(threads[i], NULL);
}

int main(void) {
  @autoreleasepool {
    Meter *meter = [Meter new];
    Counter *counter = [Counter new];
    [meter addObserver:counter forKeyPath:@"value" options:NSKeyValueObservingOptionOld | NSKeyValueObservingOptionNew context:NULL];
    on_threads(^(int i) { meter.value = i; });
    EXPECT(counter->calls == Threads * Rounds);
    [meter removeObserver:counter forKeyPath:@"value"];

    // Each thread's own write reaches its own observer, while others come, go and die.
    on_threads(^(int i) {
      Counter *passing = [Counter new];
      [meter addObserver:passing forKeyPath:@"value" options:0 context:NULL];
      meter.value = i;
      EXPECT(passing->calls > 0);
      if (i % 2) [meter removeObserver:passing forKeyPath:@"value"];
    });
    EXPECT(meter.observationInfo == NULL);

    [meter addObserver:counter forKeyPath:@"next.value" options:0 context:NULL];
    on_threads(^(int i) { meter.next = [Meter new]; });
    counter->calls = 0;
    meter.next.value = 1;
    EXPECT(counter->calls == 1);

    NSNotificationCenter *center = [NSNotificationCenter new];
    counter->calls = 0;
    [center addObserver:counter selector:@selector(hear:) name:@"Tick" object:nil];
    on_threads(^(int i) {
      Counter *passing = [Counter new];
      [center addObserver:passing selector:@selector(hear:) name:@"Tick" object:passing];
      [center postNotificationName:@"Tick" object:passing];
      EXPECT(passing->calls == 1);
      if (i % 2) [center removeObserver:passing];
    });
    EXPECT(counter->calls == Threads * Rounds);
  }
}
