// Setters of any type are observed, beside swizzles, added methods and other dynamic subclasses.
#include "recorder.h"
#import <objc/message.h>
#import <objc/runtime.h>

typedef struct { char tag; double weights[5]; } Wide;
typedef struct { float x; int n; double y; } Mixed;

@interface Panel : NSObject {
  int _hidden;
}
@property(nonatomic) int level;
@property(nonatomic) char letter;
@property(nonatomic) float ratio;
@property(nonatomic) long double precise;
@property(nonatomic) Wide wide;
@property(nonatomic) Mixed mixed;
@property(nonatomic) SEL action;
@property(nonatomic, copy) int (^block)(void);
@property(nonatomic, getter=isLit, setter=light:) BOOL lit;
@end
@implementation Panel
- (void)doubled_setLevel:(int)level { [self doubled_setLevel:level * 2]; }
@end

@interface Counting : Panel
@property(nonatomic) int wills, dids;
@end
@implementation Counting
- (void)willChangeValueForKey:(NSString *)key { _wills++; [super willChangeValueForKey:key]; }
- (void)didChangeValueForKey:(NSString *)key { _dids++; [super didChangeValueForKey:key]; }
@end

// What a library does to intercept one object: the new subclass adds 100 to the level.
static void subclass(id object, const char *name) {
  Class base = object_getClass(object), made = objc_allocateClassPair(base, name, 0);
  class_addMethod(made, @selector(setLevel:), imp_implementationWithBlock(^(id self, int level) {
    ((void (*)(struct objc_super *, SEL, int))objc_msgSendSuper)(&(struct objc_super){self, base}, @selector(setLevel:), level + 100);
  }), "v@:i");
  objc_registerClassPair(made);
  object_setClass(object, made);
}

static void any_type(void) {
  Panel *panel = [Panel new];
  Recorder *recorder = [Recorder new];
  __block id latest;
  recorder.reaction = ^(NSDictionary *change, void *context) { latest = change[NSKeyValueChangeNewKey]; };
  for (NSString *key in @[ @"letter", @"ratio", @"precise", @"wide", @"mixed", @"action", @"block", @"hidden", @"lit" ])
    [recorder watch:panel path:key];
  panel.letter = -3;
  EXPECT_EQUAL(latest, @-3);
  panel.ratio = 0.25f;
  EXPECT_EQUAL(latest, @0.25f);
  long double precise;
  panel.precise = 1.0L / 3;
  [latest getValue:&precise];
  EXPECT(precise == 1.0L / 3);
  Wide wide;
  panel.wide = (Wide){'w', {1, 2, 3, 4, 5}};
  [latest getValue:&wide];
  EXPECT(wide.tag == 'w' && wide.weights[4] == 5);
  Mixed mixed;
  panel.mixed = (Mixed){1.5f, 2, 3.5};
  [latest getValue:&mixed];
  EXPECT(mixed.x == 1.5f && mixed.n == 2 && mixed.y == 3.5);
  panel.action = @selector(count);
  EXPECT([latest pointerValue] == (void *)panel.action);
  panel.block = ^{ return 9; };
  EXPECT(((int (^)(void))latest)() == 9);
  [panel setValue:@4 forKey:@"hidden"];
  EXPECT_EQUAL(latest, @4);
  [panel setValue:@YES forKey:@"lit"];
  EXPECT_EQUAL(latest, @YES);
}

// A library's subclass of the observing one overrides a setter with no call to super, and one with it.
static void overridden_later(void) {
  Panel *panel = [Panel new];
  Recorder *recorder = [[Recorder new] watch:panel path:@"level"];
  subclass(panel, "Replacing");
  class_addMethod(object_getClass(panel), @selector(setLetter:), [Panel instanceMethodForSelector:@selector(setLetter:)], "v@:c");
  [[recorder watch:panel path:@"letter"] watch:panel path:@"level"];
  panel.letter = 1;
  panel.level = 2;
  EXPECT_EQUAL(recorder.heard, @"set letter 0>1; set level 0>102; set level 0>102");
  EXPECT(panel.class == Panel.class);
}

int main(void) {
  @autoreleasepool {
    any_type();
    overridden_later();
    Recorder *recorder = [Recorder new];
    Counting *counting = [Counting new];
    [recorder watch:counting path:@"level"];
    counting.level = 1;
    EXPECT(counting.wills == 1 && counting.dids == 1);
    EXPECT(counting.class == Counting.class && counting.superclass == Panel.class && object_getClass(counting) != Counting.class);
    EXPECT_EQUAL(recorder.heard, @"set level 0>1");

    Panel *before = [Panel new], *after = [Panel new];
    subclass(before, "Before");
    [[recorder watch:before path:@"level"] watch:after path:@"level"];
    subclass(after, "After");
    [recorder watch:after path:@"letter"];
    before.level = 1;
    after.level = 2;
    after.letter = 3;
    EXPECT_EQUAL(recorder.heard, @"set level 0>101; set level 0>102; set letter 0>3");
    [before removeObserver:recorder forKeyPath:@"level"];
    [after removeObserver:recorder forKeyPath:@"level"];
    [after removeObserver:recorder forKeyPath:@"letter"];
    EXPECT(object_getClass(before) == objc_getClass("Before") && object_getClass(after) == objc_getClass("After"));
    after.level = 5;
    EXPECT(after.level == 105);

    Panel *panel = [Panel new];
    [recorder watch:panel path:@"level"];
    [panel setValue:@1 forKey:@"level"];
    method_exchangeImplementations(class_getInstanceMethod(Panel.class, @selector(setLevel:)),
                                   class_getInstanceMethod(Panel.class, @selector(doubled_setLevel:)));
    panel.level = 2;
    [panel setValue:@3 forKey:@"level"];
    EXPECT_EQUAL(recorder.heard, @"set level 0>1; set level 1>4; set level 4>6");

    // Aspect libraries move the observing setter to another selector.
    Method setter = class_getInstanceMethod(object_getClass(panel), @selector(setLevel:));
    SEL alias = sel_registerName("alias_setLevel:");
    class_addMethod(object_getClass(panel), alias, method_getImplementation(setter), method_getTypeEncoding(setter));
    ((void (*)(id, SEL, int))objc_msgSend)(panel, alias, 4);
    EXPECT_EQUAL(recorder.heard, @"set level 6>8");

    EXPECT_EQUAL([panel valueForKey:@"level"], @8);
    class_addMethod(Panel.class, sel_registerName("getLevel"), imp_implementationWithBlock(^(id self) { return -1; }), "i@:");
    EXPECT_EQUAL([panel valueForKey:@"level"], @-1);
  }
}
