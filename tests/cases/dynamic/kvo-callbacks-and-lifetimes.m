// Observers that change things from a callback, throw, register twice or die; observed objects that die.
// allow: dead-observer
#include "recorder.h"
#import <objc/runtime.h>

@interface Dial : NSObject
@property(nonatomic) int level, echo;
@property(nonatomic, strong) Dial *next;
@end
@implementation Dial
- (void)setEcho:(int)echo {
  if (echo < 0) [NSException raise:@"Negative" format:@"too low"];
  _echo = echo;
}
@end

@interface Tidy : Recorder
@property(nonatomic, strong) Dial *dial;
@end
@implementation Tidy
- (void)dealloc {
  _dial.level++;
  [_dial removeObserver:self forKeyPath:@"level"];
}
@end

@interface SelfWatcher : Dial
@end
@implementation SelfWatcher
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {}
- (void)dealloc {
  self.level = 0;
  [self removeObserver:self forKeyPath:@"level"];
}
@end

static void changes_from_a_callback(void) {
  Dial *dial = [Dial new];
  Recorder *first = [[Recorder new] watch:dial path:@"level"], *late = [Recorder new];
  __weak Recorder *weakFirst = first;
  first.reaction = ^(NSDictionary *change, void *context) {
    [dial removeObserver:weakFirst forKeyPath:@"level"];
    [late watch:dial path:@"level"];
  };
  dial.level = 1;
  EXPECT_EQUAL(first.heard, @"set level 0>1");
  EXPECT_EQUAL(late.heard, @"");
  late.reaction = ^(NSDictionary *change, void *context) { if (dial.level < 4) dial.level++; };
  dial.level = 2;
  EXPECT_EQUAL(first.heard, @"");
  EXPECT_EQUAL(late.heard, @"set level 1>2; set level 2>3; set level 3>4");

  Recorder *a = [[Recorder new] watch:dial path:@"echo"], *b = [[Recorder new] watch:dial path:@"echo"];
  __weak Recorder *weakA = a, *weakB = b;
  a.reaction = ^(NSDictionary *change, void *context) { [dial removeObserver:weakB forKeyPath:@"echo"]; };
  b.reaction = ^(NSDictionary *change, void *context) { [dial removeObserver:weakA forKeyPath:@"echo"]; };
  dial.echo = 1;
  EXPECT_EQUAL([a.heard stringByAppendingString:b.heard], @"set echo 0>1");
}

static void exceptions(void) {
  Dial *dial = [Dial new];
  Recorder *recorder = [[[Recorder new] watch:dial path:@"echo"] watch:dial path:@"next.level"];
  recorder.reaction = ^(NSDictionary *change, void *context) { [NSException raise:@"Refused" format:@"not now"]; };
  EXPECT_RAISES(@"Refused", "not now", dial.echo = 1);
  EXPECT_RAISES(@"Refused", "not now", dial.next = [Dial new]);
  recorder.reaction = nil;
  EXPECT_RAISES(@"Negative", "too low", dial.echo = -1);
  [dial didChangeValueForKey:@"echo"];
  dial.echo = 2;
  dial.next.level = 3;
  EXPECT_EQUAL(recorder.heard, @"set echo 0>1; set next.level <null>>0; set echo 1>2; set next.level 0>3");

  NSObject *deaf = [NSObject new];
  [dial addObserver:deaf forKeyPath:@"level" options:0 context:NULL];
  EXPECT_RAISES(NSInternalInconsistencyException, "message was received but not handled", dial.level = 1);
  EXPECT_RAISES(NSRangeException, "not registered as an observer", [dial removeObserver:deaf forKeyPath:@"echo"]);
  EXPECT_RAISES(NSRangeException, "\"level\"", [dial removeObserver:deaf forKeyPath:@"level" context:&expect_checks]);
  EXPECT_RAISES(NSUndefinedKeyException, "nxet", [recorder watch:dial path:@"nxet.level"]);
  EXPECT_RAISES(NSRangeException, "nxet", [dial removeObserver:recorder forKeyPath:@"nxet.level"]);
  EXPECT_RAISES(NSInvalidArgumentException, "is not supported", [recorder watch:@[ dial ] path:@"level"]);
}

static void two_contexts(void) {
  static char one[] = "1", two[] = "2";
  Dial *dial = [Dial new];
  Recorder *recorder = [Recorder new];
  NSMutableArray *contexts = [NSMutableArray array];
  recorder.reaction = ^(NSDictionary *change, void *context) { [contexts addObject:@((char *)context)]; };
  [dial addObserver:recorder forKeyPath:@"level" options:0 context:one];
  [dial addObserver:recorder forKeyPath:@"level" options:0 context:two];
  dial.level = 1;
  EXPECT_EQUAL([contexts sortedArrayUsingSelector:@selector(compare:)], (@[ @"1", @"2" ]));
  [contexts removeAllObjects];
  [dial removeObserver:recorder forKeyPath:@"level"];
  dial.level = 2;
  EXPECT_EQUAL(contexts, @[ @"1" ]);
  EXPECT(dial.observationInfo != NULL);
  [dial removeObserver:recorder forKeyPath:@"level" context:one];
  EXPECT(dial.observationInfo == NULL && object_getClass(dial) == [Dial class]);
}

static void deaths(void) {
  Dial *dial = [Dial new];
  __weak id gone;
  @autoreleasepool { gone = [[Recorder new] watch:dial path:@"level"]; }
  dial.level = 1;
  EXPECT(!gone && dial.observationInfo == NULL);

  Recorder *recorder = [Recorder new];
  @autoreleasepool {
    Dial *brief = [Dial new];
    brief.next = dial;
    [recorder watch:gone = brief path:@"next.level"];
  }
  dial.level = 2;
  EXPECT(!gone && dial.observationInfo == NULL);
  EXPECT_EQUAL(recorder.heard, @"");

  @autoreleasepool {
    Tidy *tidy = [Tidy new];
    [tidy watch:tidy.dial = dial path:@"level"];
    SelfWatcher *watcher = [SelfWatcher new];
    [watcher addObserver:watcher forKeyPath:@"level" options:(NSUInteger)OldAndNew context:NULL];
    gone = watcher;
  }
  EXPECT(!gone && dial.level == 3);
}

static void the_change_is_a_dictionary(void) {
  Dial *dial = [Dial new];
  Recorder *recorder = [[Recorder new] watch:dial path:@"level"];
  __block NSDictionary *kept;
  recorder.reaction = ^(NSDictionary *change, void *context) { if (!kept) kept = change; };
  dial.level = 1;
  dial.level = 2;
  NSDictionary *expected = @{@"kind" : @1, @"old" : @0, @"new" : @1};
  EXPECT_EQUAL(kept, expected);
  EXPECT_EQUAL(expected, [kept mutableCopy]);
  EXPECT_EQUAL(kept.description, expected.description);
  EXPECT(kept[@7] == nil && kept.allKeys.count == 3);
}

int main(void) {
  @autoreleasepool {
    changes_from_a_callback();
    exceptions();
    two_contexts();
    deaths();
    the_change_is_a_dictionary();
  }
}
