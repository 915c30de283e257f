// Bad arguments raise Apple's exceptions, and callbacks that misbehave leave collections whole.
#include "../expect.h"

static void (^onHash)(void), (^onEqual)(void), (^onDealloc)(void);
static int living;

@interface Unruly : NSObject <NSCopying>
@end
@implementation Unruly
- (instancetype)init { living++; return [super init]; }
- (NSUInteger)hash { if (onHash) onHash(); return 7; }
- (BOOL)isEqual:(id)other { if (onEqual) onEqual(); return rand() % 4 == 0 && onEqual; }
- (id)copyWithZone:(NSZone *)zone { return self; }
- (void)dealloc { living--; if (onDealloc) onDealloc(); }
@end

@interface Incomplete : NSArray
@end
@implementation Incomplete
@end

static void checkArguments(void) {
    id none = nil;
    NSMutableArray *list = [@[ @1, @2, @3 ] mutableCopy];
    NSMutableDictionary *table = [@{@"a" : @1, @"b" : @2} mutableCopy];
    NSMutableOrderedSet *ordered = [NSMutableOrderedSet orderedSetWithArray:list];
    NSIndexSet *far = [NSIndexSet indexSetWithIndexesInRange:NSMakeRange(2, 5)];
    EXPECT_RAISES(NSRangeException, "*** -[__NSArrayM objectAtIndexedSubscript:]: index 3 beyond bounds [0 .. 2]", (void)list[3]);
    EXPECT_RAISES(NSRangeException, "index 0 beyond bounds for empty array", [@[] objectAtIndex:0]);
    EXPECT_RAISES(NSRangeException, "range {1, 18446744073709551615} extends beyond bounds [0 .. 2]", [list subarrayWithRange:NSMakeRange(1, -1)]);
    EXPECT_RAISES(NSRangeException, "index 4 beyond bounds", [list insertObject:@0 atIndex:4]);
    EXPECT_RAISES(NSRangeException, "index 4 beyond bounds", list[4] = @0);
    EXPECT_RAISES(NSRangeException, "range {3, 1}", [list removeObjectAtIndex:3]);
    EXPECT_RAISES(NSRangeException, "index 6 in index set beyond bounds", [list removeObjectsAtIndexes:far]);
    EXPECT_RAISES(NSInvalidArgumentException, "count of array (1) differs", [list insertObjects:@[ @0 ] atIndexes:far]);
    EXPECT_RAISES(NSInvalidArgumentException, "*** -[__NSArrayM insertObject:atIndex:]: object cannot be nil", [list addObject:none]);
    EXPECT_RAISES(NSInvalidArgumentException, "attempt to insert nil object from objects[1]", (void)@[ @1, none ]);
    EXPECT_RAISES(NSInvalidArgumentException, "attempt to insert nil object from objects[0]", (void)@{@"a" : none});
    EXPECT_RAISES(NSInvalidArgumentException, "object cannot be nil (key: a)", [table setObject:none forKey:@"a"]);
    EXPECT_RAISES(NSInvalidArgumentException, "key cannot be nil", table[none] = @1);
    EXPECT_RAISES(NSInvalidArgumentException, "differs from count of keys", [NSDictionary dictionaryWithObjects:list forKeys:@[]]);
    EXPECT_RAISES(NSInvalidArgumentException, "object cannot be nil", [[NSMutableSet set] addObject:none]);
    EXPECT_RAISES(NSInvalidArgumentException, "unrecognized selector", [(id) @[] addObject:@1]);
    EXPECT_RAISES(NSInvalidArgumentException, "Define -[Incomplete count]!", (void)[Incomplete new].lastObject);
    EXPECT_RAISES(NSRangeException, "beyond bounds [0 .. 2]", [ordered moveObjectsAtIndexes:far toIndex:0]);
    EXPECT_RAISES(NSRangeException, "exceeds maximum index", [[NSMutableIndexSet indexSet] addIndex:NSNotFound]);
    EXPECT([NSMutableArray arrayWithCapacity:-1].count == 0 && table[none] == nil);
    EXPECT_EQUAL(list, @[ @1, @2, @3 ]);
    EXPECT_EQUAL(ordered.array, list);

    const char *mutated = "was mutated while being enumerated";
    EXPECT_RAISES(NSGenericException, mutated, for (id each in ordered) [ordered removeObject:each]);
    EXPECT_RAISES(NSGenericException, mutated, for (id each in table.keyEnumerator) table[[each uppercaseString]] = each);
    EXPECT_RAISES(NSGenericException, mutated, [list enumerateObjectsUsingBlock:^(id each, NSUInteger i, BOOL *stop) { [list addObject:each]; }]);
    [list enumerateObjectsUsingBlock:^(id each, NSUInteger i, BOOL *stop) { list[i] = @(i); }];
    EXPECT_EQUAL(list, @[ @0, @1, @2, @3 ]);
    for (NSNumber *each in list.reverseObjectEnumerator) if (each.intValue % 2) [list removeObject:each];
    EXPECT_EQUAL(list, @[ @0, @2 ]);
}

static void checkComparators(void) {
    NSMutableArray *list = [NSMutableArray array];
    for (int i = 0; i < 200; i++) [list addObject:@(i)];
    NSArray *before = [list copy];
    __block int calls = 0;
    EXPECT_RAISES(@"Tired", "enough", [list sortUsingComparator:^(id a, id b) {
        if (++calls == 300) [NSException raise:@"Tired" format:@"enough"];
        return [b compare:a];
    }]);
    EXPECT_EQUAL(list, before);
    [list sortUsingComparator:^(id a, id b) { return (NSComparisonResult)(rand() % 3 - 1); }];
    EXPECT_EQUAL([list sortedArrayUsingSelector:@selector(compare:)], before);
    EXPECT_RAISES(NSGenericException, "mutated", [list sortUsingComparator:^(id a, id b) { [list removeAllObjects]; return [a compare:b]; }]);
}

static void checkReentry(void) {
    NSMutableDictionary *table = [NSMutableDictionary dictionary];
    NSMutableSet *set = [NSMutableSet set];
    NSMutableOrderedSet *ordered = [NSMutableOrderedSet orderedSet];
    NSHashTable *hashed = [NSHashTable hashTableWithOptions:NSPointerFunctionsStrongMemory];
    NSMutableArray *list = [NSMutableArray array];
    NSCache *cache = [NSCache new];
    NSArray *all = @[ table, set, ordered, hashed, list ];
    onHash = onEqual = onDealloc = ^{
        int choice = rand() % 60;
        if (choice == 0) [all makeObjectsPerformSelector:@selector(removeAllObjects)], [cache removeAllObjects];
        if (choice == 1) for (int i = 0; i < 20; i++) table[@(rand())] = @0, [ordered addObject:@(rand())], [list addObject:@0];
    };
    for (int step = 0; step < 1500; step++) @autoreleasepool {
        @try {
            Unruly *each = [Unruly new];
            table[each] = [Unruly new], [cache setObject:[Unruly new] forKey:each];
            for (id collection in @[ set, ordered, hashed, list ]) step % 4 ? [collection addObject:each] : [collection removeObject:each];
        } @catch (NSException *exception) {
            EXPECT_EQUAL(exception.name, NSGenericException);
        }
    }
    onHash = onEqual = onDealloc = nil;
    for (id collection in all) EXPECT([collection objectEnumerator].allObjects.count == [collection count]);

    [set setSet:[NSSet setWithObject:@1]];
    onHash = ^{ [NSException raise:@"NoHash" format:@"refused"]; };
    EXPECT_RAISES(@"NoHash", "refused", [set addObject:[Unruly new]]);
    onHash = nil;
    EXPECT_EQUAL(set, [NSSet setWithObject:@1]);

    @autoreleasepool { [list setArray:@[ [Unruly new], [Unruly new], [Unruly new] ]]; }
    int before = living;
    onDealloc = ^{ [NSException raise:@"NoDealloc" format:@"refused"]; };
    EXPECT_RAISES(@"NoDealloc", "refused", [list removeAllObjects]);
    onDealloc = nil;
    EXPECT(list.count == 0 && living == before - 3);
}

int main(void) {
    @autoreleasepool {
        checkArguments();
        checkComparators();
        checkReentry();
    }
}
