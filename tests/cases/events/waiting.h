// Waiting in tests. Limits are generous and only ever turn a hang into a failure.
#pragma once
#include "../expect.h"
#include <dirent.h>

static const NSTimeInterval patience = 30;

static inline BOOL take(dispatch_semaphore_t semaphore) {
  return dispatch_semaphore_wait(semaphore, dispatch_time(DISPATCH_TIME_NOW, patience * NSEC_PER_SEC)) == 0;
}

// Whether nothing signals for a moment. Load can only make this pass.
static inline BOOL stays_quiet(dispatch_semaphore_t semaphore) {
  return dispatch_semaphore_wait(semaphore, dispatch_time(DISPATCH_TIME_NOW, 20 * NSEC_PER_MSEC)) != 0;
}

// Runs the current run loop until the condition holds.
static inline BOOL eventually(BOOL (^holds)(void)) {
  NSDate *limit = [NSDate dateWithTimeIntervalSinceNow:patience];
  while (limit.timeIntervalSinceNow > 0) @autoreleasepool {
    if (holds()) return YES;
    if (CFRunLoopRunInMode(kCFRunLoopDefaultMode, 0.002, true) == kCFRunLoopRunFinished) usleep(2000);
  }
  return NO;
}

static inline int bump(int *counter) { return __atomic_add_fetch(counter, 1, __ATOMIC_SEQ_CST); }
static inline int peek(int *counter) { return __atomic_load_n(counter, __ATOMIC_SEQ_CST); }
static inline dispatch_queue_t global_queue(void) { return dispatch_get_global_queue(QOS_CLASS_DEFAULT, 0); }

static inline int thread_count(void) {
  DIR *tasks = opendir("/proc/self/task");
  int count = 0;
  for (struct dirent *entry; (entry = readdir(tasks));) count += entry->d_name[0] != '.';
  closedir(tasks);
  return count;
}
