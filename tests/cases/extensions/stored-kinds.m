// Stored properties hold every kind of value, on any object, and work with KVC, KVO and threads.
#include "../dynamic/recorder.h"
#import <Ironstep/Ironstep.h>

typedef struct { char tag; double weights[5]; } Wide;
typedef struct { float x; int n; double y; } Mixed;
typedef struct { long a, b, c, d; } Quad;

@protocol Named
@property(nonatomic, copy) NSString *nickname;
@end

@interface NSObject (Kinds) <Named>
@property(nonatomic) signed char tiny;
@property(nonatomic) unsigned short small;
@property(nonatomic) bool flag;
@property(nonatomic) float ratio;
@property double gap;
@property(nonatomic) long double precise;
@property(nonatomic) Wide wide;
@property(nonatomic) Mixed mixed;
@property Quad quad;
@property(nonatomic) SEL action;
@property(nonatomic) Class kind;
@property(nonatomic) const char *label;
@property(nonatomic, assign) id loose;
@property id shared;
@property(nonatomic) NSArray<NSString *> *held;
@property(weak) id<NSObject> faint;
@property(nonatomic) int (^maker)(void);
@property(nonatomic, getter=shown, setter=show:) int visibility;
@property(nonatomic, readonly) NSString *fixed;
@property(nonatomic) int doubled;
@property(class, copy) NSString *motto;
@property(class, weak) id favourite;
@property(class) NSRange window;
@end

static int seen_at_load;

@implementation NSObject (Kinds)
IRONSTEP_STORED(tiny, small, flag, ratio, gap, precise, wide, mixed, quad, action, kind, label)
IRONSTEP_STORED(loose, shared, held, faint, maker, visibility, fixed, doubled, nickname)
IRONSTEP_STORED_CLASS(motto, favourite, window)
- (int)doubled { return 2 * self.tiny; }
+ (void)load {
  NSObject *early = [NSObject new];
  early.small = 7;
  seen_at_load = early.small;
}
@end

@interface NSProxy (Kinds)
@property(nonatomic) int hops;
@end
@implementation NSProxy (Kinds)
IRONSTEP_STORED(hops)
@end

@interface Mortal : NSObject
@end
static int small_in_dealloc;
@implementation Mortal
- (void)dealloc { small_in_dealloc = self.small; }
@end

static void values(NSObject *object) {
  EXPECT(!object.tiny && !object.ratio && !object.precise && !object.wide.weights[4] && !object.faint && !object.shared);
  object.tiny = -3, object.small = 65535, object.flag = true, object.ratio = 0.25f, object.gap = -1.5;
  object.precise = 1.0L / 3, object.wide = (Wide){'w', {1, 2, 3, 4, 5}}, object.mixed = (Mixed){1.5f, 2, 3.5};
  object.action = @selector(count), object.kind = NSArray.class, object.label = "text";
  EXPECT(object.tiny == -3 && object.small == 65535 && object.flag && object.ratio == 0.25f && object.gap == -1.5);
  EXPECT(object.precise == 1.0L / 3 && object.wide.tag == 'w' && object.wide.weights[4] == 5);
  EXPECT(object.mixed.x == 1.5f && object.mixed.n == 2 && object.mixed.y == 3.5);
  EXPECT(object.action == @selector(count) && object.kind == NSArray.class && !strcmp(object.label, "text"));
  EXPECT(object.doubled == -6);
  EXPECT_EQUAL([object valueForKey:@"tiny"], @-3);
}

static void ownership(void) {
  __weak id strong, shared, captured, loose;
  NSObject *survivor = [NSObject new];
  @autoreleasepool {
    Mortal *owner = [Mortal new];
    @autoreleasepool {
      NSObject *part = [NSObject new], *other = [NSObject new];
      captured = part, loose = other;
      strong = owner.held = [NSMutableArray arrayWithObject:@"a"];
      shared = owner.shared = [NSObject new];
      owner.maker = ^{ return part ? 4 : 0; };
      owner.loose = other, owner.faint = other, survivor.faint = owner, NSObject.favourite = owner;
      EXPECT(owner.loose == other && owner.faint == other);
    }
    objc_removeAssociatedObjects(owner);
    EXPECT(strong && shared && captured && !loose && !owner.faint && owner.maker() == 4);
    owner.small = 9;
  }
  EXPECT(!strong && !shared && !captured && !survivor.faint && !NSObject.favourite && small_in_dealloc == 9);
}

static void coding_and_observing(void) {
  NSObject *object = [NSObject new];
  Recorder *recorder = [[[[Recorder new] watch:object path:@"visibility"] watch:object path:@"fixed"] watch:object path:@"nickname"];
  object.visibility = 2;
  [object setValue:@3 forKey:@"visibility"];
  [object setValue:@"f" forKey:@"fixed"];
  object.nickname = @"n";
  EXPECT_EQUAL(recorder.heard, @"set visibility 0>2; set visibility 2>3; set fixed <null>>f; set nickname <null>>n");
  EXPECT([object shown] == 3 && ![object respondsToSelector:NSSelectorFromString(@"setFixed:")]);
  [object setValue:[NSValue valueWithBytes:&(Quad){1, 2, 3, 4} objCType:@encode(Quad)] forKey:@"quad"];
  EXPECT(object.quad.d == 4);
}

static void threads(void) {
  static char key;
  for (int round = 0; round < 20; round++) {
    NSObject *object = [NSObject new];
    dispatch_apply(8, dispatch_get_global_queue(0, 0), ^(size_t thread) {
      id cached = [object irs_valueForAssociationKey:&key orCreate:^{ sched_yield(); return [NSObject new]; }];
      for (long i = 0; i < 100; i++) @autoreleasepool {
        object.quad = (Quad){i, i, i, i};
        object.shared = [NSMutableArray arrayWithObject:@(i)];
        Quad quad = object.quad;
        EXPECT(quad.a == quad.d && [object.shared count] == 1);
      }
      EXPECT(cached == objc_getAssociatedObject(object, &key));
    });
  }
  NSObject *object = [NSObject new];
  EXPECT(![object irs_valueForAssociationKey:&key orCreate:^id { return nil; }]);
  EXPECT_EQUAL([object irs_valueForAssociationKey:&key orCreate:^{ return @1; }], @1);
  EXPECT_EQUAL([object irs_valueForAssociationKey:&key orCreate:^{ return @2; }], @1);
}

int main(void) {
  @autoreleasepool {
    EXPECT(seen_at_load == 7);
    for (NSObject *object in @[ [NSObject new], @42, @"a literal string", [NSDate date], ^{} ]) values(object);
    NSProxy *proxy = [NSProxy alloc];
    proxy.hops = 3;
    EXPECT(proxy.hops == 3);
    NSMutableString *motto = [NSMutableString stringWithString:@"on"];
    Mortal.motto = motto, Mortal.window = NSMakeRange(1, 2);
    [motto appendString:@"ward"];
    EXPECT([NSObject.motto isEqual:@"on"] && NSArray.window.length == 2);
    ownership();
    coding_and_observing();
    threads();
  }
}
