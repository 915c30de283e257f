// Costs of <Ironstep/Ironstep.h>, each beside what it replaces or wraps.
#import <Ironstep/Ironstep.h>

#include "../harness.h"

// Runs the statement n times, draining a pool every 64.
#define REPEAT(n, ...)                                                   \
  for (long i = 0; i < (n);) @autoreleasepool {                          \
      for (long stop = MIN(i + 64, (n)); i < stop; i++) { __VA_ARGS__; } \
    }

@interface Gauge : NSObject
@property(nonatomic) long synthesized;
@end

@implementation Gauge
- (void)hear:(id)sender { _synthesized++; }
@end

@interface Gauge (Extra)
@property(nonatomic) long stored, boxed;
@property(nonatomic, strong) id storedObject;
@end

@implementation Gauge (Extra)
IRONSTEP_STORED(stored, storedObject)
- (long)boxed { return [objc_getAssociatedObject(self, @selector(boxed)) longValue]; }
- (void)setBoxed:(long)value { objc_setAssociatedObject(self, @selector(boxed), @(value), OBJC_ASSOCIATION_RETAIN_NONATOMIC); }
@end

@interface Plain : NSObject
@property(nonatomic) long synthesized;
@end

@implementation Plain
@end

static void measure_properties(void) {
  Gauge *gauge = [Gauge new];
  gauge.synthesized = gauge.stored = gauge.boxed = 1;
  gauge.storedObject = [NSObject new];
  measure("stored.get_synthesized", 1, ^(long n) { for (long i = 0; i < n; i++) CHECK(gauge.synthesized == 1); });
  measure("stored.get_scalar", 1, ^(long n) { for (long i = 0; i < n; i++) CHECK(gauge.stored == 1); });
  measure("stored.get_by_hand", 1, ^(long n) { REPEAT(n, CHECK(gauge.boxed == 1)); });
  measure("stored.set_scalar", 1, ^(long n) { for (long i = 0; i < n; i++) gauge.stored = i; });
  measure("stored.set_by_hand", 1, ^(long n) { REPEAT(n, gauge.boxed = i); });
  measure("stored.get_object", 1, ^(long n) { REPEAT(n, CHECK(gauge.storedObject)); });
  measure("stored.life_of_plain_class", 1, ^(long n) { REPEAT(n, [Plain new].synthesized = i); });
  measure("stored.life_unused", 1, ^(long n) { REPEAT(n, [Gauge new].synthesized = i); });
  measure("stored.life_used", 1, ^(long n) { REPEAT(n, [Gauge new].stored = i); });
}

// `start` registers something that counts each write to the gauge.
static void measure_writes(const char *name, void (^start)(Gauge *owner, Gauge *gauge, long *count)) {
  measure(name, 1, ^(long n) {
    @autoreleasepool {
      long count = 0;
      NS_VALID_UNTIL_END_OF_SCOPE Gauge *owner = [Gauge new];
      Gauge *gauge = [Gauge new];
      start(owner, gauge, &count);
      REPEAT(n, gauge.synthesized = i + 1);
      CHECK(count + owner.synthesized == n);
    }
  });
}

static void measure_registrations(void) {
  measure_writes("token.observed_set", ^(Gauge *owner, Gauge *gauge, long *count) {
    [owner irs_observe:gauge keyPath:@"synthesized" options:0 block:^(id me, id change) { ++*count; }];
  });
  measure_writes("token.bound_set", ^(Gauge *owner, Gauge *gauge, long *count) {
    [owner irs_bind:@"synthesized" to:gauge keyPath:@"synthesized"];
  });
  measure_writes("token.intercepted_set", ^(Gauge *owner, Gauge *gauge, long *count) {
    [gauge irs_afterSelector:@selector(setSynthesized:) block:^(id call) { ++*count; }];
  });
  Gauge *gauge = [Gauge new];
  measure("token.observe_and_cancel", 1, ^(long n) {
    REPEAT(n, [[gauge irs_observe:gauge keyPath:@"synthesized" options:0 block:^(id me, id change) {}] cancel]);
  });
  measure("action.send", 1, ^(long n) {
    IRSControl *control = [IRSControl new];
    gauge.synthesized = 0;
    [control addTarget:gauge action:@selector(hear:) forEvents:1];
    REPEAT(n, [control sendActionsForEvents:1 withEvent:nil]);
    CHECK(gauge.synthesized == n);
  });
}

int main(int argc, char **argv) {
  @autoreleasepool {
    start_harness(argc, argv);
    measure_properties();
    measure_registrations();
  }
}
