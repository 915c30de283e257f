// The everyday methods of each collection, also on subclasses that have only the primitives.
#include "../expect.h"

#pragma clang diagnostic ignored "-Wobjc-designated-initializers"

@interface PlainDictionary : NSMutableDictionary
@end
@implementation PlainDictionary { NSMutableDictionary *_items; }
- (instancetype)init { return [self initWithCapacity:0]; }
- (instancetype)initWithCapacity:(NSUInteger)capacity { if ((self = [super initWithCapacity:capacity])) _items = [NSMutableDictionary new]; return self; }
- (NSUInteger)count { return _items.count; }
- (id)objectForKey:(id)key { return _items[key]; }
- (NSEnumerator *)keyEnumerator { return _items.keyEnumerator; }
- (void)setObject:(id)object forKey:(id)key { _items[key] = object; }
- (void)removeObjectForKey:(id)key { _items[key] = nil; }
@end

@interface PlainSet : NSMutableSet
@end
@implementation PlainSet { NSMutableSet *_items; }
- (instancetype)init { if ((self = [super init])) _items = [NSMutableSet new]; return self; }
- (NSUInteger)count { return _items.count; }
- (id)member:(id)object { return [_items member:object]; }
- (NSEnumerator *)objectEnumerator { return _items.objectEnumerator; }
- (void)addObject:(id)object { [_items addObject:object]; }
- (void)removeObject:(id)object { [_items removeObject:object]; }
@end

#define SET(...) [NSSet setWithObjects:__VA_ARGS__, nil]
static const NSComparator byValue = ^(id a, id b) { return [a compare:b]; };
static NSInteger descending(id a, id b, void *context) { return [b compare:a]; }

static void checkArrays(void) {
    NSArray *list = [[NSArray alloc] initWithObjects:@1, @2, @2, @2, @5, nil];
    EXPECT([list copy] == list && ![list isKindOfClass:[NSMutableArray class]]);
    EXPECT([list indexOfObject:@2 inRange:NSMakeRange(2, 3)] == 2 && [list indexOfObjectIdenticalTo:list] == NSNotFound);
    NSUInteger (^search)(id, NSUInteger) = ^(id value, NSUInteger options) {
        return [list indexOfObject:value inSortedRange:NSMakeRange(0, 5) options:options usingComparator:byValue];
    };
    EXPECT(search(@2, NSBinarySearchingFirstEqual) == 1 && search(@2, NSBinarySearchingLastEqual) == 3 && search(@3, 0) == NSNotFound);
    EXPECT(search(@3, NSBinarySearchingInsertionIndex) == 4 && search(@2, NSBinarySearchingInsertionIndex | NSBinarySearchingLastEqual) == 4);
    EXPECT([list indexOfObjectWithOptions:NSEnumerationReverse passingTest:^BOOL(id each, NSUInteger i, BOOL *stop) { return [each isEqual:@2]; }] == 3);
    EXPECT_EQUAL([list firstObjectCommonWithArray:@[ @5, @2 ]], @2);
    EXPECT_EQUAL([list sortedArrayUsingFunction:descending context:NULL], list.reverseObjectEnumerator.allObjects);
    EXPECT_EQUAL([[list arrayByAddingObject:@"x"] componentsJoinedByString:@"-"], @"1-2-2-2-5-x");
    __unsafe_unretained id buffer[2];
    [list getObjects:buffer range:NSMakeRange(3, 2)];
    EXPECT_EQUAL([NSArray arrayWithObjects:buffer count:2], @[ @2, @5 ]);

    NSMutableArray *changing = [NSMutableArray arrayWithArray:list];
    [changing replaceObjectsInRange:NSMakeRange(1, 3) withObjectsFromArray:changing range:NSMakeRange(3, 2)];
    [changing addObjectsFromArray:changing];
    [changing removeObjectsInArray:@[ @5 ]];
    EXPECT_EQUAL(changing, @[ @1, @2, @1, @2 ]);
    NSArray *texts = @[ [@"a" mutableCopy] ], *copies = [[NSArray alloc] initWithArray:texts copyItems:YES];
    [texts makeObjectsPerformSelector:@selector(appendString:) withObject:@"b"];
    EXPECT_EQUAL([texts arrayByAddingObjectsFromArray:copies], @[ @"ab", @"a" ]);
}

static void checkDictionary(Class class) {
    NSMutableDictionary *table = [class dictionaryWithObjectsAndKeys:@3, @"c", @1, @"a", nil];
    NSMutableString *key = [@"b" mutableCopy];
    table[key] = @1;
    [key setString:@"changed"];
    EXPECT_EQUAL(table, @{@"a" : @1, @"b" : @1, @"c" : @3});
    EXPECT_EQUAL([NSSet setWithArray:[table allKeysForObject:@1]], SET(@"a", @"b"));
    EXPECT_EQUAL([table objectsForKeys:@[ @"c", @"z" ] notFoundMarker:@0], @[ @3, @0 ]);
    EXPECT_EQUAL([table keysOfEntriesPassingTest:^BOOL(id key, id value, BOOL *stop) { return [value intValue] > 1; }], SET(@"c"));
    EXPECT_EQUAL([table keysSortedByValueUsingComparator:byValue].lastObject, @"c");
    int total = 0;
    for (id each in table) total += [table[each] intValue];
    EXPECT(total == 5 && table.objectEnumerator.allObjects.count == 3);
    [table removeObjectsForKeys:@[ @"a", @"b" ]];
    [table addEntriesFromDictionary:@{@"c" : @4}];
    [table setDictionary:table];
    EXPECT_EQUAL([table copy], [NSDictionary dictionaryWithObject:@4 forKey:@"c"]);
}

static void checkSet(Class class) {
    NSMutableSet *set = [class setWithArray:@[ @1, @2, @3 ]];
    EXPECT([set intersectsSet:SET(@3, @9)] && ![set isSubsetOfSet:SET(@1, @2)] && [set containsObject:set.anyObject]);
    EXPECT_EQUAL([set objectsPassingTest:^BOOL(id each, BOOL *stop) { return [each intValue] != 2; }], SET(@1, @3));
    [set unionSet:SET(@4)], [set minusSet:SET(@1)], [set intersectSet:SET(@2, @4, @6)];
    EXPECT_EQUAL([set setByAddingObject:@0], SET(@0, @2, @4));
    EXPECT_EQUAL([set sortedArrayUsingDescriptors:@[ [NSSortDescriptor sortDescriptorWithKey:nil ascending:NO] ]], @[ @4, @2 ]);
    EXPECT_RAISES(NSGenericException, "mutated", for (id each in set) [set addObject:@([each intValue] + 10)]);
}

static void checkOthers(void) {
    NSCountedSet *bag = [NSCountedSet setWithArray:@[ @1, @1, @2 ]], *copy = [bag copy];
    EXPECT([copy isEqual:bag] && ![bag isEqual:SET(@1, @2)] && [[[NSCountedSet alloc] initWithSet:bag] countForObject:@1] == 2);

    NSMutableOrderedSet *ordered = [NSMutableOrderedSet orderedSetWithObjects:@1, @2, @3, @4, nil];
    NSArray *view = ordered.array;
    [ordered moveObjectsAtIndexes:[NSIndexSet indexSetWithIndexesInRange:NSMakeRange(0, 2)] toIndex:1];
    EXPECT_EQUAL(view, @[ @3, @1, @2, @4 ]);
    [ordered intersectSet:SET(@1, @3, @4)], [ordered unionOrderedSet:[NSOrderedSet orderedSetWithObjects:@1, @7, nil]], [ordered minusSet:SET(@4)];
    EXPECT_EQUAL(ordered.reversedOrderedSet.array, @[ @7, @1, @3 ]);
    EXPECT([ordered isSubsetOfSet:SET(@1, @3, @7)] && [ordered.set isEqual:SET(@1, @3, @7)]);

    NSIndexSet *indexes = [NSIndexSet indexSetWithIndexesInRange:NSMakeRange(5, NSNotFound - 5)];
    NSUInteger some[2];
    NSRange rest = NSMakeRange(0, 10);
    EXPECT([indexes getIndexes:some maxCount:2 inIndexRange:&rest] == 2 && some[1] == 6 && NSEqualRanges(rest, NSMakeRange(7, 3)));
    EXPECT([indexes indexWithOptions:NSEnumerationReverse passingTest:^BOOL(NSUInteger i, BOOL *stop) { return YES; }] == NSNotFound - 1);
    EXPECT([indexes countOfIndexesInRange:NSMakeRange(3, 4)] == 2 && ![indexes containsIndexesInRange:NSMakeRange(4, 2)]);

    NSIndexPath *path = [NSIndexPath indexPathWithIndexes:some length:2];
    EXPECT([path indexAtPosition:1] == 6 && [path indexAtPosition:2] == NSNotFound && [path compare:path.indexPathByRemovingLastIndex] > 0);
    EXPECT_EQUAL(@{path : @1}[[[NSIndexPath indexPathWithIndex:5] indexPathByAddingIndex:6]], @1);
}

static void checkEmptyLiterals(void) {
    EXPECT([@[] isEqual:[NSArray array]] && [[NSMutableDictionary dictionary] isEqual:@{}] && !@{}[@"key"]);
    EXPECT_EQUAL([[@[] class] arrayWithObject:@1], @[ @1 ]);
    EXPECT_EQUAL([[[@{} class] alloc] initWithDictionary:@{@1 : @2}], @{@1 : @2});
    EXPECT_EQUAL([[@[] mutableCopy] arrayByAddingObject:[@{} mutableCopy]], @[ @{} ]);
    EXPECT_RAISES(NSRangeException, "index 0 beyond bounds for empty array", (void)@[][0]);
    for (id key in @{}) EXPECT(!key);
}

// No pool keeps what a getter returned, so an element goes when it is removed.
static void checkGettersDoNotKeep(void) {
    NSMutableArray *list = [NSMutableArray new];
    NSMutableOrderedSet *ordered = [NSMutableOrderedSet new];
    NSMutableSet *set = [NSMutableSet new];
    __weak id watched;
    {
        id element = [NSObject new];
        watched = element;
        [list addObject:element], [ordered addObject:element], [set addObject:element];
        EXPECT(list.firstObject == element && list.lastObject == element && list[0] == element);
        EXPECT(ordered.firstObject == element && ordered[0] == element && set.anyObject == element);
    }
    [list removeAllObjects], [ordered removeAllObjects], [set removeAllObjects];
    EXPECT(watched == nil);
}

int main(void) {
    @autoreleasepool {
        checkGettersDoNotKeep();
        checkEmptyLiterals();
        checkArrays();
        checkDictionary([NSMutableDictionary class]), checkDictionary([PlainDictionary class]);
        checkSet([NSMutableSet class]), checkSet([PlainSet class]), checkSet([NSCountedSet class]);
        checkOthers();
    }
}
