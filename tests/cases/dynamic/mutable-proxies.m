// The array, ordered-set and set proxies over each kind of backing, and what observers hear of them.
// allow: dead-observer
#include "recorder.h"

@interface Shelf : NSObject {
  NSMutableArray *_bare, *_single, *_bulk;
  NSMutableSet *_loose, *_members;
}
@property(nonatomic, copy) NSArray *copied;
@property(nonatomic, copy) NSOrderedSet *ranks;
@property(nonatomic, strong) Shelf *inner;
@end
@implementation Shelf
- (instancetype)init {
  _single = [NSMutableArray array];
  _bulk = [NSMutableArray array];
  _members = [NSMutableSet set];
  return self;
}
- (NSUInteger)countOfOnes { return _single.count; }
- (id)objectInOnesAtIndex:(NSUInteger)index { return _single[index]; }
- (void)insertObject:(id)object inOnesAtIndex:(NSUInteger)index { [_single insertObject:object atIndex:index]; }
- (void)removeObjectFromOnesAtIndex:(NSUInteger)index { [_single removeObjectAtIndex:index]; }

- (NSUInteger)countOfMany { return _bulk.count; }
- (NSArray *)manyAtIndexes:(NSIndexSet *)indexes { return [_bulk objectsAtIndexes:indexes]; }
- (void)insertMany:(NSArray *)objects atIndexes:(NSIndexSet *)indexes { [_bulk insertObjects:objects atIndexes:indexes]; }
- (void)removeManyAtIndexes:(NSIndexSet *)indexes { [_bulk removeObjectsAtIndexes:indexes]; }
- (void)replaceManyAtIndexes:(NSIndexSet *)indexes withMany:(NSArray *)objects { [_bulk replaceObjectsAtIndexes:indexes withObjects:objects]; }

- (NSUInteger)countOfTags { return _members.count; }
- (NSEnumerator *)enumeratorOfTags { return _members.objectEnumerator; }
- (id)memberOfTags:(id)object { return [_members member:object]; }
- (void)addTagsObject:(id)object { [_members addObject:object]; }
- (void)removeTagsObject:(id)object { [_members removeObject:object]; }
@end

static NSString *with_key(NSString *text, NSString *key) { return [text stringByReplacingOccurrencesOfString:@"K" withString:key]; }

int main(void) {
  @autoreleasepool {
    Shelf *shelf = [Shelf new];
    for (NSString *key in @[ @"bare", @"copied", @"ones", @"many" ]) {
      Recorder *recorder = [[Recorder new] watch:shelf path:key];
      NSMutableArray *proxy = [shelf mutableArrayValueForKey:key];
      EXPECT(proxy.count == 0);
      [proxy addObject:@"a"];
      [proxy insertObjects:@[ @"b", @"c" ] atIndexes:[NSIndexSet indexSetWithIndexesInRange:NSMakeRange(1, 2)]];
      proxy[0] = @"d";
      [proxy removeLastObject];
      EXPECT_EQUAL([shelf valueForKey:key], (@[ @"d", @"b" ]));
      EXPECT_RAISES(NSRangeException, "", [proxy removeObjectAtIndex:2]);
      EXPECT_RAISES(NSRangeException, "", [proxy insertObject:@"e" atIndex:3]);
      [proxy removeAllObjects];
      EXPECT_EQUAL(recorder.heard, with_key(@"insert K ->[a] @0; insert K ->[b,c] @1 @2; replace K [a]>[d] @0; "
                                            @"remove K [c]>- @2; remove K [b]>- @1; remove K [d]>- @0", key));
      [proxy addObjectsFromArray:@[ @3, @1, @2 ]];
      [proxy sortUsingSelector:@selector(compare:)];
      [proxy removeObject:@2];
      EXPECT_EQUAL([proxy copy], (@[ @1, @3 ]));
      [shelf removeObserver:recorder forKeyPath:key];
    }

    for (NSString *key in @[ @"loose", @"tags" ]) {
      Recorder *recorder = [[Recorder new] watch:shelf path:key];
      NSMutableSet *proxy = [shelf mutableSetValueForKey:key];
      [proxy addObject:@"a"];
      [proxy unionSet:[NSSet setWithObjects:@"a", @"b", @"c", nil]];
      [proxy minusSet:[NSSet setWithObjects:@"c", @"x", nil]];
      [proxy intersectSet:[NSSet setWithObject:@"b"]];
      [proxy setSet:[NSSet setWithObject:@"z"]];
      EXPECT_EQUAL(recorder.heard, with_key(@"insert K ->[a]; insert K ->[b,c]; remove K [c]>-; remove K [a]>-; replace K [b]>[z]", key));
      EXPECT_EQUAL([shelf valueForKey:key], [NSSet setWithObject:@"z"]);
      [shelf removeObserver:recorder forKeyPath:key];
    }

    Recorder *recorder = [[Recorder new] watch:shelf path:@"ranks"];
    NSMutableOrderedSet *ranks = [shelf mutableOrderedSetValueForKey:@"ranks"];
    for (id rank in @[ @"a", @"b", @"a" ]) [ranks addObject:rank];
    [ranks removeObject:@"a"];
    EXPECT_EQUAL(recorder.heard, @"insert ranks ->[a] @0; insert ranks ->[b] @1; remove ranks [a]>- @0");
    EXPECT_EQUAL(shelf.ranks, [NSOrderedSet orderedSetWithObject:@"b"]);

    // The accessors notify when they are called directly, too, and at the end of a path.
    Shelf *inner = shelf.inner = [Shelf new];
    [[[recorder watch:shelf path:@"inner.ones"] watch:inner path:@"many"] watch:inner path:@"tags"];
    [inner insertObject:@"a" inOnesAtIndex:0];
    [[shelf mutableArrayValueForKeyPath:@"inner.ones"] addObject:@"b"];
    [inner removeObjectFromOnesAtIndex:0];
    [inner insertMany:@[ @"c" ] atIndexes:[NSIndexSet indexSetWithIndex:0]];
    [inner replaceManyAtIndexes:[NSIndexSet indexSetWithIndex:0] withMany:@[ @"d" ]];
    [inner addTagsObject:@"e"];
    EXPECT_EQUAL(recorder.heard, @"insert inner.ones ->[a] @0; insert inner.ones ->[b] @1; remove inner.ones [a]>- @0; "
                                 @"insert many ->[c] @0; replace many [c]>[d] @0; insert tags ->[e]");

    NSMutableDictionary *table = [NSMutableDictionary dictionary];
    [[table mutableArrayValueForKey:@"list"] addObject:@1];
    EXPECT_EQUAL(table, @{@"list" : @[ @1 ]});
    EXPECT_RAISES(NSUndefinedKeyException, "absent", [[shelf mutableArrayValueForKey:@"absent"] addObject:@1]);
  }
}
