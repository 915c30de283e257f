// Nested paths and dependent keys over shared, replaced, cyclic and proxied objects.
#include "recorder.h"

@interface Person : NSObject
@property(nonatomic, copy) NSString *first, *last;
@property(nonatomic, strong) id friend;
@property(nonatomic, weak) Person *parent;
@property(nonatomic) int weight;
@end
@implementation Person
- (NSString *)friendName { return [NSString stringWithFormat:@"%@ %@", [_friend first], [_friend last]]; }
+ (NSSet *)keyPathsForValuesAffectingFriendName { return [NSSet setWithObjects:@"friend.first", @"friend.last", nil]; }
- (NSString *)shout { return self.friendName.uppercaseString; }
+ (NSSet *)keyPathsForValuesAffectingShout { return [NSSet setWithObject:@"friendName"]; }
- (Person *)closest { return _friend ?: _parent; }
+ (NSSet *)keyPathsForValuesAffectingClosest { return [NSSet setWithObjects:@"friend", @"parent", nil]; }
- (int)total { return _weight + _parent.total; }
+ (NSSet *)keyPathsForValuesAffectingTotal { return [NSSet setWithObjects:@"weight", @"parent.total", nil]; }
- (int)yin { return _weight; }
+ (NSSet *)keyPathsForValuesAffectingYin { return [NSSet setWithObjects:@"yang", @"friend.yin", nil]; }
+ (NSSet *)keyPathsForValuesAffectingYang { return [NSSet setWithObjects:@"yin", @"weight", nil]; }
@end

@interface StandIn : NSProxy
@property(nonatomic, strong) id target;
@end
@implementation StandIn
- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector { return [_target methodSignatureForSelector:selector]; }
- (void)forwardInvocation:(NSInvocation *)invocation { [invocation invokeWithTarget:_target]; }
@end

static Person *person(NSString *first, NSString *last) {
  Person *made = [Person new];
  made.first = first;
  made.last = last;
  return made;
}

int main(void) {
  @autoreleasepool {
    Person *me = person(@"a", @"b"), *old = person(@"c", @"d"), *new = person(@"e", @"f");
    me.friend = old;
    Recorder *recorder = [[Recorder new] watch:me path:@"friendName"];
    old.first = @"x";
    old.last = @"y";
    me.friend = new;
    old.first = old.last = @"unheard";
    new.last = @"z";
    EXPECT_EQUAL(recorder.heard, @"set friendName c d>x d; set friendName x d>x y; set friendName x y>e f; set friendName e f>e z");
    [me removeObserver:recorder forKeyPath:@"friendName"];
    new.first = @"g";
    me.friend = new;
    EXPECT_EQUAL(recorder.heard, @"");
    EXPECT(!me.observationInfo && !old.observationInfo && !new.observationInfo);

    [recorder watch:me path:@"shout"];
    new.first = @"h";
    EXPECT_EQUAL(recorder.heard, @"set shout G Z>H Z");
    [me removeObserver:recorder forKeyPath:@"shout"];

    [recorder watch:me path:@"closest.first"];
    me.parent = old;
    me.friend = nil;
    new.first = @"unheard";
    old.first = @"i";
    EXPECT_EQUAL(recorder.heard, @"set closest.first h>h; set closest.first h>unheard; set closest.first unheard>i");
    [me removeObserver:recorder forKeyPath:@"closest.first"];

    me.friend = me;
    [[recorder watch:me path:@"friend.friend.first"] watch:me path:@"yin"];
    me.first = @"j";
    me.weight = 1;
    EXPECT_EQUAL(recorder.heard, @"set friend.friend.first a>j; set yin 0>1");
    [me removeObserver:recorder forKeyPath:@"yin"];
    me.friend = nil;
    me.first = @"k";
    EXPECT_EQUAL(recorder.heard, @"set friend.friend.first j><null>");
    [me removeObserver:recorder forKeyPath:@"friend.friend.first"];

    NSMutableArray<Person *> *line = [NSMutableArray array];
    for (int i = 0; i < 2000; i++) {
      Person *child = [Person new];
      child.parent = line.lastObject;
      [line addObject:child];
    }
    [recorder watch:line.lastObject path:@"total"];
    line[0].weight = 5;
    line[1000].parent = nil;
    line[0].weight = 6;
    EXPECT_EQUAL(recorder.heard, @"set total 0>5; set total 5>0");

    NSMutableDictionary *table = [NSMutableDictionary dictionary];
    me.friend = table;
    [recorder watch:me path:@"friend.best.first"];
    table[@"best"] = old;
    old.first = @"l";
    [table setValue:new forKey:@"best"];
    [table setObject:old forKey:@"other"];
    [table removeObjectForKey:@"best"];
    EXPECT_EQUAL(recorder.heard, @"set friend.best.first <null>>i; set friend.best.first i>l; "
                                 @"set friend.best.first l>unheard; set friend.best.first unheard><null>");
    [me removeObserver:recorder forKeyPath:@"friend.best.first"];

    StandIn *standIn = [StandIn alloc];
    standIn.target = old;
    me.friend = standIn;
    [recorder watch:me path:@"friend.first"];
    old.first = @"m";
    me.friend = nil;
    old.first = @"n";
    EXPECT_EQUAL(recorder.heard, @"set friend.first l>m; set friend.first m><null>");
    EXPECT(!old.observationInfo);
    [me removeObserver:recorder forKeyPath:@"friend.first"];

    me.friend = @[ old, new ];
    EXPECT_RAISES(NSInvalidArgumentException, "is not supported", [recorder watch:me path:@"friend.first"]);
    [me.friend addObserver:recorder toObjectsAtIndexes:[NSIndexSet indexSetWithIndex:1] forKeyPath:@"weight" options:0 context:NULL];
    old.weight = new.weight = 1;
    [me.friend removeObserver:recorder fromObjectsAtIndexes:[NSIndexSet indexSetWithIndex:1] forKeyPath:@"weight"];
    new.weight = 2;
    EXPECT_EQUAL(recorder.heard, @"set weight ->-");
  }
}
