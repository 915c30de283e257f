// Time and memory for each item, at 10,000 items and at ten times as many. Each run has a process of its own, and
// the quickest of five counts.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>
#include <sys/mman.h>

#include "../harness.h"

@interface Item : NSObject
@property(nonatomic) long number;
@end

@implementation Item
- (void)hear:(id)sender { _number++; }
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context { _number++; }
@end

// A workload makes `count` items, calls `full`, and then uses and frees them.
typedef void (^Workload)(long count, void (^full)(void));

typedef struct { double nanoseconds, bytes; } Cost;

static Cost cost_of(Workload workload, long count) {
  Cost *best = mmap(NULL, sizeof(Cost), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  best->nanoseconds = 1e18;
  for (int run = 0, status; run < 5; run++) {
    if (fork() == 0) {
      @autoreleasepool { workload(16, ^{}); }
      long before = anonymous_bytes();
      double seconds = seconds_for(^(long n) {
        @autoreleasepool { workload(n, ^{ best->bytes = (double)(anonymous_bytes() - before) / n; }); }
      }, count);
      best->nanoseconds = MIN(best->nanoseconds, seconds * 1e9 / count);
      _exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0);
  }
  return *best;
}

static void measure_growth(const char *name, Workload workload) {
  if (!wanted(name)) return;
  Cost small = cost_of(workload, 10000), large = cost_of(workload, 100000);
  printf("%-28s%10.0f%10.0f%7.2fx%10.0f%10.0f\n", name, small.nanoseconds, large.nanoseconds,
         large.nanoseconds / small.nanoseconds, small.bytes, large.bytes);
  fflush(stdout);
}

static NSArray<Item *> *items(long count) {
  NSMutableArray *items = [NSMutableArray array];
  while (count--) [items addObject:[Item new]];
  return items;
}

static NSString *name_of(long number) { return [NSString stringWithFormat:@"a longer name %ld", number]; }

int main(int argc, char **argv) {
  start_harness(argc, argv);
  printf("%-28s%10s%10s%8s%10s%10s\n", "for each item", "ns", "ns at 10x", "ratio", "bytes", "at 10x");
  fflush(stdout);
  measure_growth("objects", ^(long count, void (^full)(void)) {
    NSArray *all = items(count);
    for (Item *item in all) objc_setAssociatedObject(item, "key", all.firstObject, OBJC_ASSOCIATION_ASSIGN);
    full();
  });
  measure_growth("classes", ^(long count, void (^full)(void)) {
    for (long i = 0; i < count; i++) {
      char name[40];
      snprintf(name, sizeof name, "Made%ld_%ld", count, i);
      Class cls = objc_allocateClassPair([Item class], name, 0);
      objc_registerClassPair(cls);
      [[objc_getClass(name) new] hear:nil];
    }
    full();
  });
  measure_growth("association keys", ^(long count, void (^full)(void)) {
    Item *owner = [Item new], *value = [Item new];
    for (long i = 1; i <= count; i++) objc_setAssociatedObject(owner, (void *)(i * 8), value, OBJC_ASSOCIATION_RETAIN_NONATOMIC);
    full();
    for (long i = 1; i <= count; i++) CHECK(objc_getAssociatedObject(owner, (void *)(i * 8)));
  });
  measure_growth("dictionary keys", ^(long count, void (^full)(void)) {
    NSMutableDictionary *table = [NSMutableDictionary dictionary];
    for (long i = 0; i < count; i++) table[name_of(i)] = @(i);
    full();
    for (long i = 0; i < count; i++) [table removeObjectForKey:name_of(i)];
    CHECK(table.count == 0);
  });
  measure_growth("observers of one key", ^(long count, void (^full)(void)) {
    Item *observed = [Item new];
    NSArray<Item *> *observers = items(count);
    for (Item *observer in observers) [observed addObserver:observer forKeyPath:@"number" options:0 context:NULL];
    full();
    observed.number = 1;
    for (Item *observer in observers) [observed removeObserver:observer forKeyPath:@"number"];
    CHECK(observers.lastObject.number == 1);
  });
  measure_growth("observers of one name", ^(long count, void (^full)(void)) {
    NSNotificationCenter *center = [NSNotificationCenter new];
    NSArray<Item *> *observers = items(count);
    for (Item *observer in observers) [center addObserver:observer selector:@selector(hear:) name:@"Name" object:nil];
    full();
    [center postNotificationName:@"Name" object:nil];
    for (Item *observer in observers) [center removeObserver:observer];
    CHECK(observers.lastObject.number == 1);
  });
  measure_growth("timers", ^(long count, void (^full)(void)) {
    Item *target = [Item new];
    for (long i = 0; i < count; i++)
      [NSTimer scheduledTimerWithTimeInterval:0 target:target selector:@selector(hear:) userInfo:nil repeats:NO];
    full();
    while (target.number < count) [[NSRunLoop currentRunLoop] runMode:NSDefaultRunLoopMode beforeDate:[NSDate date]];
  });
  measure_growth("operations", ^(long count, void (^full)(void)) {
    NSOperationQueue *queue = [NSOperationQueue new];
    queue.maxConcurrentOperationCount = 1;
    queue.suspended = YES;
    __block long done = 0;
    for (long i = 0; i < count; i++) [queue addOperationWithBlock:^{ done++; }];
    full();
    queue.suspended = NO;
    [queue waitUntilAllOperationsAreFinished];
    CHECK(done == count);
  });
  measure_growth("lines of text", ^(long count, void (^full)(void)) {
    NSMutableString *text = [NSMutableString string];
    for (long i = 0; i < count; i++) [text appendFormat:@"line %06ld, déjà vu\n", i];
    full();
    CHECK([text replaceOccurrencesOfString:@"vu" withString:@"entendu" options:0 range:NSMakeRange(0, text.length)] == count);
    CHECK([text componentsSeparatedByString:@"\n"].count == count + 1);
  });
}
