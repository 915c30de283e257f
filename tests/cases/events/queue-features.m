// Targets, attributes, specifics, function forms, cancellable blocks and time arithmetic.
#include "waiting.h"

static void count(void *counter) { bump(counter); }
static void count_index(void *counters, size_t index) { bump((int *)counters + index); }

static void targets(void) {
  dispatch_queue_t root = dispatch_queue_create("root", DISPATCH_QUEUE_SERIAL);
  dispatch_queue_t left = dispatch_queue_create_with_target("left", DISPATCH_QUEUE_SERIAL, root);
  dispatch_queue_t right = dispatch_queue_create_with_target("right", DISPATCH_QUEUE_CONCURRENT, root);
  __block int unguarded = 0;
  dispatch_apply(4, global_queue(), ^(size_t thread) {
    for (int i = 0; i < 500; i++) {
      dispatch_queue_t queue = i % 2 ? left : right;
      (i % 3 ? dispatch_async : dispatch_sync)(queue, ^{
        dispatch_assert_queue(root);
        unguarded++;
      });
    }
  });
  dispatch_sync(left, ^{ EXPECT(!strcmp(dispatch_queue_get_label(DISPATCH_CURRENT_QUEUE_LABEL), "left")); });
  dispatch_barrier_sync(right, ^{ EXPECT(unguarded == 2000); });
  dispatch_assert_queue_not(root);

  dispatch_queue_t on_main = dispatch_queue_create_with_target("on main", NULL, dispatch_get_main_queue());
  static int hops;
  dispatch_async(on_main, ^{ EXPECT(NSThread.isMainThread), bump(&hops); });
  dispatch_async(global_queue(), ^{ dispatch_sync(on_main, ^{ EXPECT(NSThread.isMainThread), bump(&hops); }); });
  EXPECT(eventually(^BOOL { return peek(&hops) == 2; }));
}

static void readers_and_writers(void) {
  dispatch_queue_t queue = dispatch_queue_create("table", DISPATCH_QUEUE_CONCURRENT);
  __block volatile int first = 0, second = 0;
  static int torn;
  dispatch_group_t group = dispatch_group_create();
  for (unsigned seed = 1; seed <= 4; seed++)
    dispatch_group_async(group, global_queue(), ^{
      void (*const submit[])(dispatch_queue_t, dispatch_block_t) = {
          dispatch_async, (void *)dispatch_sync, dispatch_barrier_async, (void *)dispatch_barrier_sync};
      unsigned state = seed;
      for (int i = 0; i < 2000; i++) {
        int form = rand_r(&state) % 4;
        submit[form](queue, ^{
          if (first != second) bump(&torn);
          if (form >= 2) first++, second++;
        });
      }
    });
  dispatch_group_wait(group, DISPATCH_TIME_FOREVER);
  dispatch_barrier_sync(queue, ^{ EXPECT(torn == 0 && first > 0); });

  __block BOOL inner = NO;
  dispatch_sync(queue, ^{
    dispatch_barrier_async(queue, ^{});
    dispatch_sync(queue, ^{ inner = YES; });
  });
  EXPECT(inner);
}

static void suspension(void) {
  dispatch_semaphore_t ran = dispatch_semaphore_create(0);
  dispatch_queue_t queue = dispatch_queue_create("late", DISPATCH_QUEUE_SERIAL_INACTIVE);
  dispatch_async(queue, ^{ dispatch_suspend(queue), dispatch_semaphore_signal(ran); });
  dispatch_async(queue, ^{ dispatch_semaphore_signal(ran); });
  EXPECT(stays_quiet(ran));
  dispatch_activate(queue);
  dispatch_activate(queue);
  EXPECT(take(ran) && stays_quiet(ran));
  dispatch_resume(queue);
  EXPECT(take(ran));
}

static void attributes_and_specifics(void) {
  int relative = 0;
  dispatch_queue_attr_t utility = dispatch_queue_attr_make_with_qos_class(DISPATCH_QUEUE_SERIAL, QOS_CLASS_UTILITY, -3);
  static int key, destroyed;
  __weak dispatch_queue_t weak;
  @autoreleasepool {
    dispatch_queue_t queue = dispatch_queue_create(NULL, utility);
    weak = queue;
    EXPECT(dispatch_queue_get_qos_class(queue, &relative) == QOS_CLASS_UTILITY && relative == -3);
    dispatch_queue_set_specific(queue, &key, &destroyed, count);
    dispatch_queue_set_specific(queue, &key, &destroyed, count);
    EXPECT(dispatch_queue_get_specific(queue, &key) == &destroyed);
    dispatch_sync(queue, ^{ EXPECT(qos_class_self() == QOS_CLASS_UTILITY); });
    EXPECT([@[ queue ] containsObject:queue]);
  }
  EXPECT(weak == nil);
  EXPECT(eventually(^BOOL { return peek(&destroyed) == 2; }));
  EXPECT(dispatch_get_global_queue(DISPATCH_QUEUE_PRIORITY_HIGH, 0) == dispatch_get_global_queue(QOS_CLASS_USER_INITIATED, 0));
  EXPECT(!dispatch_get_global_queue(77, 0) && !dispatch_semaphore_create(-1));
}

static void function_forms(void) {
  static int calls, visits[1000];
  static dispatch_once_t once;
  dispatch_queue_t queue = dispatch_queue_create(NULL, DISPATCH_QUEUE_CONCURRENT);
  dispatch_group_t group = dispatch_group_create();
  dispatch_async_f(queue, &calls, count);
  dispatch_sync_f(queue, &calls, count);
  dispatch_async_and_wait_f(queue, &calls, count);
  dispatch_barrier_async_f(queue, &calls, count);
  dispatch_barrier_sync_f(queue, &calls, count);
  EXPECT(calls == 5);
  dispatch_once_f(&once, &calls, count);
  dispatch_once_f(&once, &calls, count);
  dispatch_after_f(dispatch_walltime(NULL, NSEC_PER_MSEC), queue, &calls, count);
  dispatch_group_async_f(group, queue, &calls, count);
  dispatch_group_notify_f(group, queue, &calls, count);
  EXPECT(eventually(^BOOL { return peek(&calls) == 9; }));
  dispatch_apply_f(1000, DISPATCH_APPLY_AUTO, visits, count_index);
  dispatch_apply(10, queue, ^(size_t row) { dispatch_apply_f(100, queue, visits + row * 100, count_index); });
  for (int i = 0; i < 1000; i++) EXPECT(visits[i] == 2);
  __block size_t next = 0;
  dispatch_apply(100, dispatch_queue_create(NULL, NULL), ^(size_t index) { EXPECT(index == next++); });
}

static void blocks(void) {
  dispatch_queue_t queue = dispatch_queue_create(NULL, DISPATCH_QUEUE_CONCURRENT);
  dispatch_semaphore_t followed = dispatch_semaphore_create(0);
  static int before;
  dispatch_block_t barrier = dispatch_block_create(DISPATCH_BLOCK_BARRIER, ^{
    dispatch_assert_queue_barrier(queue);
    EXPECT(peek(&before) == 10);
  });
  EXPECT(dispatch_block_wait(barrier, DISPATCH_TIME_NOW) != 0);
  dispatch_block_notify(barrier, queue, ^{ dispatch_semaphore_signal(followed); });
  for (int i = 0; i < 10; i++) dispatch_async(queue, ^{ bump(&before); });
  dispatch_async(queue, barrier);
  EXPECT(dispatch_block_wait(barrier, DISPATCH_TIME_FOREVER) == 0 && take(followed));
  EXPECT(!dispatch_block_testcancel(barrier));
}

static void times(void) {
  EXPECT(dispatch_time(DISPATCH_TIME_FOREVER, -5) == DISPATCH_TIME_FOREVER);
  EXPECT(dispatch_time(DISPATCH_TIME_NOW, INT64_MAX) == DISPATCH_TIME_FOREVER);
  EXPECT(dispatch_walltime(NULL, INT64_MAX) == DISPATCH_TIME_FOREVER);
  dispatch_semaphore_t never = dispatch_semaphore_create(0);
  EXPECT(dispatch_semaphore_wait(never, dispatch_time(DISPATCH_TIME_NOW, INT64_MIN)) != 0);
  EXPECT(dispatch_semaphore_wait(never, dispatch_walltime(&(struct timespec){0, 0}, 0)) != 0);

  dispatch_queue_t queue = dispatch_queue_create(NULL, NULL);
  dispatch_time_t when = dispatch_time(DISPATCH_TIME_NOW, 5 * NSEC_PER_MSEC);
  static int fired;
  for (int i = 0; i < 50; i++) dispatch_after(when, queue, ^{ EXPECT(bump(&fired) == i + 1); });
  EXPECT(eventually(^BOOL { return peek(&fired) == 50; }));
}

static void exception_leaves_queue_usable(void) {
  dispatch_queue_t queue = dispatch_queue_create(NULL, NULL);
  EXPECT_RAISES(@"Oops", "inside", dispatch_sync(queue, ^{ [NSException raise:@"Oops" format:@"inside"]; }));
  dispatch_sync(queue, ^{ dispatch_assert_queue(queue); });
  dispatch_assert_queue_not(queue);
}

int main(void) {
  @autoreleasepool {
    targets();
    readers_and_writers();
    suspension();
    attributes_and_specifics();
    function_forms();
    blocks();
    times();
    exception_leaves_queue_usable();
  }
}
