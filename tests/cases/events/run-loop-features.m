// Observers, sources, common modes, nesting, ports and ordered performs.
#include "waiting.h"

static NSMutableArray *heard;

static NSString *told(void) {
  NSString *story = [heard componentsJoinedByString:@" "];
  [heard removeAllObjects];
  return story;
}

static void observers(void) {
  CFRunLoopRef loop = NSRunLoop.currentRunLoop.getCFRunLoop;
  CFStringRef mode = CFSTR("watched");
  void (^log)(CFRunLoopObserverRef, CFRunLoopActivity) = ^(CFRunLoopObserverRef observer, CFRunLoopActivity activity) {
    [heard addObject:CFRunLoopObserverDoesRepeat(observer) ? @(activity) : @"once"];
  };
  CFRunLoopObserverRef all = CFRunLoopObserverCreateWithHandler(NULL, kCFRunLoopAllActivities, true, 5, log);
  CFRunLoopObserverRef once = CFRunLoopObserverCreateWithHandler(NULL, kCFRunLoopAllActivities, false, -5, log);
  CFRunLoopAddObserver(loop, all, mode);
  CFRunLoopAddObserver(loop, once, mode);
  EXPECT(CFRunLoopRunInMode(mode, patience, false) == kCFRunLoopRunFinished && heard.count == 0);

  CFRunLoopTimerRef timer = CFRunLoopTimerCreateWithHandler(NULL, 0, 0, 0, 0, ^(CFRunLoopTimerRef timer) { [heard addObject:@"timer"]; });
  CFRunLoopAddTimer(loop, timer, mode);
  EXPECT(CFRunLoopContainsTimer(loop, timer, mode) && !CFRunLoopContainsTimer(loop, timer, kCFRunLoopDefaultMode));
  EXPECT(CFRunLoopRunInMode(mode, patience, false) == kCFRunLoopRunFinished);
  EXPECT_EQUAL(told(), @"once 1 2 4 32 64 timer 128");
  EXPECT(!CFRunLoopObserverIsValid(once) && !CFRunLoopTimerIsValid(timer) && CFRunLoopContainsObserver(loop, all, mode));
  CFRunLoopRemoveObserver(loop, all, mode);
  EXPECT(!CFRunLoopContainsObserver(loop, all, mode));
  CFRelease(all), CFRelease(once), CFRelease(timer);
}

static void on_schedule(void *info, CFRunLoopRef loop, CFRunLoopMode mode) { [heard addObject:@"schedule"]; }
static void on_cancel(void *info, CFRunLoopRef loop, CFRunLoopMode mode) { [heard addObject:@"cancel"]; }
static void on_perform(void *info) { [heard addObject:@((const char *)info)]; }
static void on_release(const void *info) { [heard addObject:@"release"]; }

static void sources(void) {
  CFRunLoopRef loop = CFRunLoopGetCurrent();
  CFRunLoopSourceContext context = {
      .info = "perform", .release = on_release, .schedule = on_schedule, .cancel = on_cancel, .perform = on_perform};
  CFRunLoopSourceRef source = CFRunLoopSourceCreate(NULL, 0, &context);
  CFRunLoopAddSource(loop, source, CFSTR("fed"));
  EXPECT(CFRunLoopRunInMode(CFSTR("fed"), 0, true) == kCFRunLoopRunTimedOut);
  dispatch_sync(global_queue(), ^{ CFRunLoopSourceSignal(source), CFRunLoopSourceSignal(source), CFRunLoopWakeUp(loop); });
  EXPECT(CFRunLoopRunInMode(CFSTR("fed"), patience, true) == kCFRunLoopRunHandledSource);
  CFRunLoopSourceInvalidate(source);
  CFRelease(source);
  EXPECT_EQUAL(told(), @"schedule perform cancel release");
}

static void common_modes(void) {
  NSRunLoop *loop = NSRunLoop.currentRunLoop;
  NSTimer *timer = [NSTimer timerWithTimeInterval:0 repeats:NO block:^(NSTimer *timer) { [heard addObject:loop.currentMode]; }];
  [loop addTimer:timer forMode:NSRunLoopCommonModes];
  dispatch_async(dispatch_get_main_queue(), ^{ [heard addObject:loop.currentMode]; });
  EXPECT(![loop runMode:@"tracking" beforeDate:NSDate.distantFuture]);
  CFRunLoopAddCommonMode(loop.getCFRunLoop, CFSTR("tracking"));
  while (heard.count < 2) [loop runMode:@"tracking" beforeDate:[NSDate dateWithTimeIntervalSinceNow:0.002]];
  EXPECT_EQUAL(told(), @"tracking tracking");
}

static void nesting(void) {
  CFRunLoopRef loop = CFRunLoopGetCurrent();
  CFRunLoopPerformBlock(loop, kCFRunLoopDefaultMode, ^{
    CFRunLoopPerformBlock(loop, kCFRunLoopDefaultMode, ^{ CFRunLoopStop(loop); });
    EXPECT(CFRunLoopRunInMode(kCFRunLoopDefaultMode, patience, false) == kCFRunLoopRunStopped);
  });
  EXPECT(CFRunLoopRunInMode(kCFRunLoopDefaultMode, 0.01, false) == kCFRunLoopRunTimedOut);

  // The main queue stays serial inside a nested run.
  dispatch_async(dispatch_get_main_queue(), ^{
    dispatch_async(dispatch_get_main_queue(), ^{ [heard addObject:@"second"]; });
    [NSRunLoop.currentRunLoop runUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.005]];
    [heard addObject:@"first"];
  });
  EXPECT(eventually(^BOOL { return heard.count == 2; }));
  EXPECT_EQUAL(told(), @"first second");

  dispatch_async(dispatch_get_main_queue(), ^{ [NSException raise:@"Oops" format:@"on the main queue"]; });
  dispatch_async(dispatch_get_main_queue(), ^{ [heard addObject:@"survivor"]; });
  EXPECT_RAISES(@"Oops", "main queue", [NSRunLoop.currentRunLoop run]);
  EXPECT(NSRunLoop.currentRunLoop.currentMode == nil && eventually(^BOOL { return heard.count == 1; }));
  told();
}

static void ordered_performs(void) {
  NSRunLoop *loop = NSRunLoop.currentRunLoop;
  for (NSNumber *order in @[ @3, @1, @4, @2 ])
    [loop performSelector:@selector(addObject:) target:heard argument:order order:order.intValue modes:@[ @"ordered" ]];
  [loop cancelPerformSelector:@selector(addObject:) target:heard argument:@4];
  EXPECT([loop limitDateForMode:@"ordered"] == nil);
  EXPECT_EQUAL(told(), @"1 2 3");
  EXPECT_RAISES(NSInvalidArgumentException, "must be a string", [loop performInModes:(NSArray *)@[ @1 ] block:^{}]);
}

static void ports(void) {
  NSPort *port = [NSMachPort port];
  dispatch_semaphore_t running = dispatch_semaphore_create(0), ended = dispatch_semaphore_create(0);
  NSThread *thread = [[NSThread alloc] initWithBlock:^{
    [NSRunLoop.currentRunLoop run];
    [NSRunLoop.currentRunLoop addPort:port forMode:NSDefaultRunLoopMode];
    dispatch_semaphore_signal(running);
    [NSRunLoop.currentRunLoop run];
    dispatch_semaphore_signal(ended);
  }];
  [thread start];
  EXPECT(take(running) && stays_quiet(ended));
  [heard performSelector:@selector(addObject:) onThread:thread withObject:@"served" waitUntilDone:YES];
  EXPECT_EQUAL(told(), @"served");
  __block int posts = 0;
  id token = [NSNotificationCenter.defaultCenter addObserverForName:NSPortDidBecomeInvalidNotification object:port queue:nil
                                                         usingBlock:^(NSNotification *note) { posts++; }];
  [port invalidate], [port invalidate];
  [NSNotificationCenter.defaultCenter removeObserver:token];
  EXPECT(take(ended) && !port.isValid && posts == 1);
}

int main(void) {
  @autoreleasepool {
    heard = [NSMutableArray array];
    observers();
    sources();
    common_modes();
    nesting();
    ordered_performs();
    ports();
  }
}
