// Loops of bindings settle, interception coexists with KVO, and what cannot work raises at registration.
#include "../dynamic/recorder.h"
#import <Ironstep/Ironstep.h>

typedef struct { long values[6]; } Wide;

@interface Dial : NSObject
@property(nonatomic) int level, limit, writes;
@property(nonatomic, readonly) int computed;
@property(nonatomic, strong) Dial *inner;
@property(nonatomic, copy) NSArray *peers;
@end
@implementation Dial
- (void)setLevel:(int)level { _writes++, _level = _limit ? MIN(level, _limit) : level; }
- (int)computed { return _level + 1; }
+ (NSSet *)keyPathsForValuesAffectingComputed { return [NSSet setWithObject:@"level"]; }
- (Wide)scale:(Wide)wide by:(double)factor { wide.values[5] *= factor; return wide; }
- (NSString *)greet:(NSString *)name { return [@"a long enough hello, " stringByAppendingString:name]; }
- (void)fail { [NSException raise:@"Failure" format:@"on purpose"]; }
@end

static void bindings(void) {
  Dial *a = [Dial new], *b = [Dial new], *c = [Dial new];
  [a irs_bind:@"level" to:b keyPath:@"level"];
  [b irs_bind:@"level" to:a keyPath:@"level"];
  a.writes = b.writes = 0;
  a.level = 5;
  b.level = 6;
  EXPECT(a.level == 6 && b.level == 6 && a.writes == 2 && b.writes == 2);
  b.limit = 10;
  a.level = 50;
  EXPECT(a.level == 10 && b.level == 10);

  // These never agree, and still end.
  Dial *d = [Dial new], *e = [Dial new];
  [c irs_bind:@"level" to:d keyPath:@"computed"];
  [d irs_bind:@"level" to:c keyPath:@"computed"];
  [e irs_bind:@"level" to:e keyPath:@"computed"];
  c.level = 100;
  EXPECT(d.level == 101 && c.level == 102 && e.level < 20);

  NSMutableDictionary *settings = [NSMutableDictionary dictionary];
  Dial *outer = [Dial new];
  [settings irs_bind:@"volume" to:outer keyPath:@"inner.level"];
  EXPECT(settings.count == 0);
  outer.inner = a;
  b.level = 3;
  EXPECT_EQUAL(settings, @{@"volume" : @3});
}

static void beside_observation(BOOL observes_first, BOOL cancels_first) {
  Dial *dial = [Dial new];
  Recorder *recorder = [Recorder new];
  __block int calls = 0;
  if (observes_first) [recorder watch:dial path:@"level"];
  IRSToken *token = [dial irs_afterSelector:@selector(setLevel:) block:^(NSInvocation *call) { calls++; }];
  if (!observes_first) [recorder watch:dial path:@"level"];
  dial.level = 1;
  [dial setValue:@2 forKey:@"level"];
  EXPECT(calls == 2 && dial.class == Dial.class && [dial isMemberOfClass:Dial.class]);
  EXPECT_EQUAL(recorder.heard, @"set level 0>1; set level 1>2");
  if (cancels_first) [token cancel]; else [dial removeObserver:recorder forKeyPath:@"level"];
  dial.level = 3;
  EXPECT(calls == (cancels_first ? 2 : 3));
  EXPECT_EQUAL(recorder.heard, cancels_first ? @"set level 2>3" : @"");
  if (cancels_first) [dial removeObserver:recorder forKeyPath:@"level"]; else [token cancel];

  [recorder watch:dial path:@"limit"];
  [dial irs_beforeSelector:@selector(setLimit:) block:^(NSInvocation *call) { calls = -1; }];
  dial.limit = 9;
  EXPECT(calls == -1);
  EXPECT_EQUAL(recorder.heard, @"set limit 0>9");
}

static void interception(void) {
  Dial *dial = [Dial new];
  NSMutableString *order = [NSMutableString string];
  __block IRSToken *second;
  [dial irs_afterSelector:@selector(scale:by:) block:^(NSInvocation *call) { [order appendString:@"after "]; [second cancel]; }];
  second = [dial irs_afterSelector:@selector(scale:by:) block:^(NSInvocation *call) { [order appendString:@"cancelled "]; }];
  [dial irs_beforeSelector:@selector(scale:by:) block:^(NSInvocation *call) {
    [order appendString:@"before "];
    EXPECT([call.target isKindOfClass:Dial.class] && call.selector == @selector(scale:by:));
    [call setArgument:&(double){3} atIndex:3];
  }];
  EXPECT([dial scale:(Wide){{[5] = 7}} by:2].values[5] == 21 && [[Dial new] scale:(Wide){{[5] = 7}} by:2].values[5] == 14);
  EXPECT_EQUAL(order, @"before after ");

  [dial irs_afterSelector:@selector(greet:) block:^(NSInvocation *call) {
    __unsafe_unretained NSString *result;
    [call getReturnValue:&result];
    NSString *louder = result.uppercaseString;
    [call retainArguments];
    [call setReturnValue:&louder];
  }];
  EXPECT_EQUAL([dial greet:@"Io"], @"A LONG ENOUGH HELLO, IO");
  [dial irs_afterSelector:@selector(fail) block:^(NSInvocation *call) { EXPECT(NO); }];
  EXPECT_RAISES(@"Failure", "on purpose", [dial fail]);

  NSMutableArray *array = [NSMutableArray array];
  __block int additions = 0;
  [array irs_afterSelector:@selector(addObject:) block:^(NSInvocation *call) { additions++; }];
  [array addObject:@1];
  EXPECT(additions == 1 && [array isEqual:@[ @1 ]]);
}

static void refusals(void) {
  Dial *dial = [Dial new];
  NSExceptionName invalid = NSInvalidArgumentException;
  void (^nothing)(id, id) = ^(id owner, id change) {};
  EXPECT_RAISES(invalid, "Dial has no key \"levle\"", [dial irs_observe:dial keyPath:@"inner.levle" options:0 block:nothing]);
  EXPECT_RAISES(invalid, "not supported", [dial irs_observe:@[ dial ] keyPath:@"level" options:0 block:nothing]);
  EXPECT_RAISES(invalid, "not supported", [dial irs_observe:dial keyPath:@"peers.level" options:0 block:nothing]);
  EXPECT_RAISES(invalid, "cannot set the key \"computed\"", [dial irs_bind:@"computed" to:dial keyPath:@"level"]);
  EXPECT_RAISES(invalid, "no key \"absent\"", [dial irs_bind:@"level" to:dial keyPath:@"absent"]);
  EXPECT_RAISES(invalid, "setNilValueForKey", [dial irs_bind:@"level" to:dial keyPath:@"inner.level"]);
  EXPECT_RAISES(invalid, "count]: the object has no such method", [dial irs_afterSelector:@selector(count) block:^(id call) {}]);
  EXPECT_RAISES(invalid, "irs_onDealloc:", [dial irs_afterSelector:NSSelectorFromString(@"dealloc") block:^(id call) {}]);
  EXPECT_RAISES(invalid, "tagged", [@1 irs_afterSelector:@selector(intValue) block:^(id call) {}]);
  EXPECT_RAISES(invalid, "must be an object", [dial irs_afterSelector:@selector(level) block:(id)^(int value) {}]);
  EXPECT_RAISES(invalid, "takes 2 arguments", [dial irs_onDealloc:(id)nothing]);
  EXPECT_RAISES(invalid, "nil argument", [dial irs_observe:dial.inner keyPath:@"level" options:0 block:nothing]);
  EXPECT(!dial.observationInfo && object_getClass(dial) == Dial.class);
}

int main(void) {
  @autoreleasepool {
    bindings();
    for (int n = 0; n < 4; n++) beside_observation(n & 1, n >> 1);
    interception();
    refusals();
  }
}
