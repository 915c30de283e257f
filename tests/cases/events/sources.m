// Sources for data, descriptors, signals and timers.
#include "waiting.h"
#include <sys/socket.h>

static dispatch_queue_t queue;
static dispatch_semaphore_t heard;
static uintptr_t data;

static dispatch_source_t listening(dispatch_source_type_t type, uintptr_t handle, void (^react)(dispatch_source_t)) {
  dispatch_source_t source = dispatch_source_create(type, handle, 0, queue);
  dispatch_source_set_event_handler(source, ^{
    data = dispatch_source_get_data(source);
    if (react) react(source);
    dispatch_semaphore_signal(heard);
  });
  dispatch_resume(source);
  return source;
}

static void stop(dispatch_source_t source) {
  dispatch_semaphore_t cancelled = dispatch_semaphore_create(0);
  dispatch_source_set_cancel_handler(source, ^{ dispatch_semaphore_signal(cancelled); });
  dispatch_source_cancel(source);
  EXPECT(take(cancelled));
}

static void merging(dispatch_source_type_t type, uintptr_t expected) {
  __weak dispatch_source_t weak;
  @autoreleasepool {
    dispatch_source_t source = weak = listening(type, 0, nil);
    dispatch_suspend(source);
    dispatch_source_merge_data(source, 3);
    dispatch_source_merge_data(source, 6);
    EXPECT(stays_quiet(heard));
    dispatch_resume(source);
    EXPECT(take(heard) && data == expected);
    stop(source);
  }
  EXPECT(eventually(^BOOL { return weak == nil; }));
}

static void descriptors(void) {
  int ends[2];
  EXPECT(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
  int near = ends[0], far = ends[1];
  dispatch_source_t reader = listening(DISPATCH_SOURCE_TYPE_READ, near, ^(dispatch_source_t source) {
    if (read(near, (char[16]){0}, 16) == 0) dispatch_source_cancel(source);
  });
  EXPECT(dispatch_source_get_handle(reader) == (uintptr_t)near && stays_quiet(heard));
  listening(DISPATCH_SOURCE_TYPE_WRITE, near, ^(dispatch_source_t source) { dispatch_source_cancel(source); });
  EXPECT(take(heard) && data > 0);
  for (size_t length = 2; length <= 5; length += 3) {
    EXPECT(write(far, "hello", length) == (ssize_t)length);
    EXPECT(take(heard) && data == length);
  }
  close(far);
  EXPECT(take(heard) && data == 0 && dispatch_source_testcancel(reader));
  close(near);

  FILE *file = tmpfile();
  fputs("regular", file);
  rewind(file);
  listening(DISPATCH_SOURCE_TYPE_READ, fileno(file), ^(dispatch_source_t source) { dispatch_source_cancel(source); });
  EXPECT(take(heard) && data == 7);
  fclose(file);
}

static void signals(void) {
  signal(SIGUSR1, SIG_IGN);
  dispatch_source_t source = listening(DISPATCH_SOURCE_TYPE_SIGNAL, SIGUSR1, nil);
  for (int i = 0; i < 2; i++) {
    raise(SIGUSR1);
    EXPECT(take(heard) && data == 1);
  }
  stop(source);
  EXPECT(signal(SIGUSR1, SIG_DFL) == SIG_IGN);
  EXPECT(!dispatch_source_create(DISPATCH_SOURCE_TYPE_SIGNAL, 999, 0, queue));
}

static void note_context(void *counter) { bump(counter), dispatch_semaphore_signal(heard); }

static void timers(void) {
  dispatch_source_t timer = listening(DISPATCH_SOURCE_TYPE_TIMER, 0, nil);
  dispatch_source_set_timer(timer, dispatch_time(DISPATCH_TIME_NOW, 3600 * NSEC_PER_SEC), NSEC_PER_SEC, 0);
  EXPECT(stays_quiet(heard));
  dispatch_source_set_timer(timer, DISPATCH_TIME_NOW, DISPATCH_TIME_FOREVER, 0);
  EXPECT(take(heard) && data == 1 && stays_quiet(heard));
  // Beats that were missed are counted in one delivery.
  dispatch_source_set_timer(timer, dispatch_walltime(NULL, -250 * (int64_t)NSEC_PER_SEC), 100 * NSEC_PER_SEC, 0);
  EXPECT(take(heard) && data == 3);
  stop(timer);

  static int calls;
  dispatch_source_t plain = dispatch_source_create(DISPATCH_SOURCE_TYPE_DATA_ADD, 0, 0, NULL);
  dispatch_set_context(plain, &calls);
  dispatch_source_set_registration_handler_f(plain, note_context);
  dispatch_source_set_event_handler_f(plain, note_context);
  dispatch_source_set_cancel_handler_f(plain, note_context);
  dispatch_activate(plain);
  EXPECT(take(heard));
  dispatch_source_merge_data(plain, 1);
  EXPECT(take(heard));
  dispatch_source_cancel(plain);
  EXPECT(take(heard) && calls == 3);
}

int main(void) {
  @autoreleasepool {
    queue = dispatch_queue_create("sources", NULL);
    heard = dispatch_semaphore_create(0);
    merging(DISPATCH_SOURCE_TYPE_DATA_ADD, 9);
    merging(DISPATCH_SOURCE_TYPE_DATA_OR, 7);
    merging(DISPATCH_SOURCE_TYPE_DATA_REPLACE, 6);
    descriptors();
    signals();
    timers();
  }
}
