// Repeating timers keep their beat and free their blocks; many timers fire in order.
#include "waiting.h"
#include <math.h>

static void block_is_freed(void) {
  __weak id weak;
  __block int fired = 0;
  NSTimer *timer;
  @autoreleasepool {
    NSObject *captured = [NSObject new];
    weak = captured;
    timer = [NSTimer scheduledTimerWithTimeInterval:0.001 repeats:YES block:^(NSTimer *timer) { fired += captured != nil; }];
  }
  EXPECT(eventually(^BOOL { return fired >= 3; }));
  @autoreleasepool { EXPECT(weak != nil); }
  [timer invalidate];
  EXPECT(weak == nil && !timer.isValid);
}

static void no_drift(void) {
  NSDate *start = [NSDate date];
  __block int fired = 0;
  NSTimer *timer = [[NSTimer alloc] initWithFireDate:start interval:0.004 repeats:YES block:^(NSTimer *timer) {
    double beats = [timer.fireDate timeIntervalSinceDate:start] / 0.004;
    EXPECT(fabs(beats - round(beats)) < 0.01 && round(beats) >= fired);
    EXPECT(timer.fireDate.timeIntervalSinceNow < 0.0001);
    usleep(++fired % 2 ? 1500 : 9000);
  }];
  EXPECT_EQUAL(timer.fireDate, start);
  [NSRunLoop.currentRunLoop addTimer:timer forMode:NSDefaultRunLoopMode];
  EXPECT(eventually(^BOOL { return fired >= 6; }));
  [timer invalidate];
}

static void pausing(void) {
  __block int fired = 0;
  NSTimer *timer = [NSTimer scheduledTimerWithTimeInterval:0 repeats:YES block:^(NSTimer *timer) {
    fired++;
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.002]];
    timer.fireDate = NSDate.distantFuture;
  }];
  EXPECT(timer.timeInterval == 0.0001);
  EXPECT(eventually(^BOOL { return fired > 0; }));
  [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.005]];
  EXPECT(fired == 1);
  EXPECT_EQUAL(timer.fireDate, NSDate.distantFuture);
  dispatch_async(global_queue(), ^{ timer.fireDate = NSDate.distantPast; });
  EXPECT(eventually(^BOOL { return fired == 2; }));
  [timer invalidate];

  NSTimer *once = [NSTimer scheduledTimerWithTimeInterval:INFINITY repeats:NO block:^(NSTimer *timer) { fired++; }];
  [once fire];
  [once fire];
  EXPECT(fired == 3 && !once.isValid && once.timeInterval == 0);
}

static void many_in_order(void) {
  enum { count = 20000 };
  NSTimeInterval base = NSDate.timeIntervalSinceReferenceDate - 100;
  __block int fired = 0, latest = -1, disorder = 0;
  unsigned seed = 6;
  for (int i = 0; i < count; i++) {
    int slot = rand_r(&seed) % 50;
    NSDate *date = [NSDate dateWithTimeIntervalSinceReferenceDate:base + slot];
    NSTimer *timer = [[NSTimer alloc] initWithFireDate:date interval:0 repeats:NO block:^(NSTimer *timer) {
      disorder += slot < latest || i % 2;
      latest = slot;
      fired++;
    }];
    [NSRunLoop.currentRunLoop addTimer:timer forMode:i % 3 ? NSDefaultRunLoopMode : NSRunLoopCommonModes];
    if (i % 2) [timer invalidate];
  }
  EXPECT(eventually(^BOOL { return fired == count / 2; }) && disorder == 0);
}

int main(void) {
  @autoreleasepool {
    block_is_freed();
    no_drift();
    pausing();
    many_in_order();
  }
}
