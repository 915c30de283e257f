// Eight threads mix sends, swizzles, weak references, associations, observers, notifications and queues on shared
// objects. It fails on a wrong answer, a lost callback, an object that outlives the run, or memory that grows.
// usage: soak SECONDS
#import <Foundation/Foundation.h>
#include <malloc.h>
#import <objc/runtime.h>
#include <pthread.h>
#include <stdatomic.h>

enum { THREADS = 8, SLOTS = 16, ROUNDS = 10, STEPS_IN_A_POOL = 64, ALIVE = 0x600d, ALLOWED_GROWTH = 1 << 20 };

#define REQUIRE(condition) ((condition) ? (void)0 : (fprintf(stderr, "soak.m:%d: failed: %s\n", __LINE__, #condition), abort()))

static atomic_long living, steps, callbacks_due, callbacks_made;

@interface Subject : NSObject
@property long value;
@property(weak) Subject *neighbour;
@property(readonly) int mark;
@end

@implementation Subject
- (instancetype)init {
  _mark = ALIVE;
  living++;
  return self;
}
- (void)dealloc {
  REQUIRE(_mark == ALIVE);
  _mark = 0;
  living--;
}
- (int)left { return 1; }
- (int)right { return 2; }
@end

@interface Heir : Subject
@end
@implementation Heir
@end

// Counts the changes that its own thread makes.
@interface Listener : NSObject {
 @public
  pthread_t thread;
  long heard;
}
@end

@implementation Listener
- (instancetype)init {
  thread = pthread_self();
  return self;
}
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
  [self hear:nil];
}
- (void)hear:(NSNotification *)notification {
  if (pthread_equal(thread, pthread_self())) heard++, callbacks_made++;
}
@end

@interface Slot : NSObject
@property Subject *subject;
@end
@implementation Slot
@end

static Slot *slots[SLOTS];
static dispatch_queue_t serial, concurrent;
static dispatch_group_t group;
static NSOperationQueue *operations;
static long serial_count, barrier_count, synchronized_count;
static atomic_long serial_due, barrier_due, synchronized_due;
static __thread unsigned seed;

static unsigned below(unsigned limit) { return rand_r(&seed) % limit; }
static Subject *any_subject(void) { return slots[below(SLOTS)].subject; }
static void check(Subject *subject) { REQUIRE(!subject || subject.mark == ALIVE); }

static void replace_subject(Listener *listener) { slots[below(SLOTS)].subject = below(2) ? [Subject new] : [Heir new]; }

static void send_messages(Listener *listener) {
  Subject *subject = any_subject();
  for (int index = 0; index < 20; index++) REQUIRE(subject.left > 0 && subject.right <= 2);
  @synchronized(slots[0]) { synchronized_count++; }
  synchronized_due++;
}

static void swizzle(Listener *listener) {
  Class class = Subject.class;
  method_exchangeImplementations(class_getInstanceMethod(class, @selector(left)), class_getInstanceMethod(class, @selector(right)));
}

static void build_class(Listener *listener) {
  char name[32];
  snprintf(name, sizeof name, "Built%p", (void *)&seed);
  Class class = objc_allocateClassPair(Heir.class, name, 0);
  IMP imp = imp_implementationWithBlock(^(id self) { return 3; });
  class_addMethod(class, @selector(left), imp, "i@:");
  objc_registerClassPair(class);
  @autoreleasepool {
    Subject *subject = [class new];
    REQUIRE(subject.left == 3 && subject.right <= 2);
  }
  objc_disposeClassPair(class);
  imp_removeBlock(imp);
}

static void use_weak_references(Listener *listener) {
  Subject *subject = any_subject();
  check(subject.neighbour);
  subject.neighbour = below(2) ? any_subject() : [Subject new];
  __weak Subject *weak = subject;
  REQUIRE(weak == subject);
  subject = nil;
  check(weak);
}

static void associate(Listener *listener) {
  static char keys[8];
  Subject *subject = any_subject();
  check(objc_getAssociatedObject(subject, &keys[below(8)]));
  objc_setAssociatedObject(subject, &keys[below(8)], below(4) ? [Subject new] : nil, OBJC_ASSOCIATION_RETAIN);
}

static void observe(Listener *listener) {
  Subject *subject = any_subject();
  long before = listener->heard;
  [subject addObserver:listener forKeyPath:@"value" options:NSKeyValueObservingOptionNew context:NULL];
  subject.value = 1;
  [subject setValue:@2 forKey:@"value"];
  [subject removeObserver:listener forKeyPath:@"value"];
  subject.value = 3;
  callbacks_due += 2;
  REQUIRE(listener->heard == before + 2);
}

static void notify(Listener *listener) {
  NSNotificationCenter *center = NSNotificationCenter.defaultCenter;
  Subject *subject = any_subject();
  long before = listener->heard;
  [center addObserver:listener selector:@selector(hear:) name:@"Ping" object:subject];
  id token = [center addObserverForName:@"Ping" object:nil queue:nil usingBlock:^(NSNotification *note) { [listener hear:note]; }];
  [center postNotificationName:@"Ping" object:subject];
  [center removeObserver:listener];
  [center removeObserver:token];
  [center postNotificationName:@"Ping" object:subject];
  callbacks_due += 2;
  REQUIRE(listener->heard == before + 2);
}

static void use_queues(Listener *listener) {
  Subject *subject = any_subject();
  void (^call_back)(void) = ^{ check(subject), callbacks_made++; };
  callbacks_due++;
  switch (below(6)) {
    case 0: serial_due++; return dispatch_group_async(group, serial, ^{ serial_count++, call_back(); });
    case 1: serial_due++; return dispatch_sync(serial, ^{ serial_count++, call_back(); });
    case 2: barrier_due++; return dispatch_barrier_sync(concurrent, ^{ barrier_count++, call_back(); });
    case 3: return dispatch_group_async(group, concurrent, call_back);
    case 4: return [operations addOperations:@[ [NSBlockOperation blockOperationWithBlock:call_back] ] waitUntilFinished:!below(8)];
    default:
      dispatch_group_enter(group);
      dispatch_after(dispatch_time(DISPATCH_TIME_NOW, below(1000000)), concurrent, ^{ call_back(), dispatch_group_leave(group); });
  }
}

static NSTimeInterval round_end;

static void *work(void *first_seed) {
  static void (*const kinds[])(Listener *) = {replace_subject, send_messages, swizzle, build_class, use_weak_references,
                                              associate, observe, notify, use_queues};
  seed = (uintptr_t)first_seed;
  Listener *listener = [Listener new];
  while (NSProcessInfo.processInfo.systemUptime < round_end) @autoreleasepool {
    for (int step = 0; step < STEPS_IN_A_POOL; step++) kinds[below(sizeof kinds / sizeof *kinds)](listener);
    steps += STEPS_IN_A_POOL;
  }
  return NULL;
}

// Each round has new threads, and ends with everything settled, so that it can be counted.
static void run_round(int round, double seconds) {
  pthread_t threads[THREADS];
  for (int index = 0; index < SLOTS; index++) slots[index].subject = [Subject new];
  round_end = NSProcessInfo.processInfo.systemUptime + seconds;
  for (long index = 0; index < THREADS; index++) REQUIRE(!pthread_create(&threads[index], NULL, work, (void *)(round * THREADS + index)));
  for (int index = 0; index < THREADS; index++) pthread_join(threads[index], NULL);
  dispatch_group_wait(group, DISPATCH_TIME_FOREVER);
  [operations waitUntilAllOperationsAreFinished];
  REQUIRE(callbacks_made == callbacks_due);
  REQUIRE(serial_count == serial_due && barrier_count == barrier_due && synchronized_count == synchronized_due);
  for (int index = 0; index < SLOTS; index++) slots[index].subject = nil;
  // Idle workers exit after a second, and free the memory that they kept for reuse.
  sleep(2);
  REQUIRE(living == 0);
}

int main(int count, char **arguments) {
  double seconds = count == 2 ? atof(arguments[1]) : 0;
  if (seconds <= 0) return fputs("usage: soak SECONDS\n", stderr), 2;
  // A deadlock ends the run too.
  alarm(seconds * 2 + 60);
  for (int index = 0; index < SLOTS; index++) slots[index] = [Slot new];
  serial = dispatch_queue_create("serial", DISPATCH_QUEUE_SERIAL);
  concurrent = dispatch_queue_create("concurrent", DISPATCH_QUEUE_CONCURRENT);
  group = dispatch_group_create();
  operations = [NSOperationQueue new];
  // Tables grow to their busiest moment in the early rounds, so the heap is judged against the largest of those.
  size_t settled = 0;
  for (int round = 1; round <= ROUNDS; round++) {
    @autoreleasepool { run_round(round, seconds / ROUNDS); }
    struct mallinfo2 heap = mallinfo2();
    size_t used = heap.uordblks + heap.hblkhd;
    printf("round %2d: %11ld steps, %10ld callbacks, %6zu KiB in use\n", round, (long)steps, (long)callbacks_made, used >> 10);
    fflush(stdout);
    if (round <= ROUNDS / 3) settled = MAX(settled, used);
    REQUIRE(used <= settled + ALLOWED_GROWTH);
  }
}
