// The C interface of hash tables and map tables.
#include "../expect.h"

#define P(n) ((void *)(intptr_t)(n))

static int held;
static id lastTable;
static NSUInteger parity(NSHashTable *table, const void *item) { return (intptr_t)item % 2; }
static BOOL sameParity(NSHashTable *table, const void *a, const void *b) { return parity(table, a) == parity(table, b); }
static void hold(NSHashTable *table, const void *item) { held++, lastTable = table; }
static void letGo(NSHashTable *table, void *item) { held--, lastTable = table; }

static void checkHashTable(void) {
    NSHashTable *table = NSCreateHashTable((NSHashTableCallBacks){parity, sameParity, hold, letGo, NULL}, 0);
    NSHashInsertKnownAbsent(table, P(1));
    EXPECT(NSHashInsertIfAbsent(table, P(3)) == P(1) && NSHashInsertIfAbsent(table, P(2)) == NULL);
    NSHashInsert(table, P(5));
    EXPECT(NSHashGet(table, P(7)) == P(5) && NSCountHashTable(table) == 2 && held == 2 && lastTable == table);
    EXPECT_RAISES(NSInvalidArgumentException, "already in table", NSHashInsertKnownAbsent(table, P(9)));
    EXPECT_RAISES(NSInvalidArgumentException, "NULL", NSHashInsert(table, NULL));

    NSHashTable *copy = NSCopyHashTableWithZone(table, NULL);
    EXPECT(NSCompareHashTables(table, copy) && held == 4 && lastTable == copy);
    NSFreeHashTable(table);
    intptr_t total = 0;
    NSHashEnumerator items = NSEnumerateHashTable(copy);
    for (void *item; (item = NSNextHashEnumeratorItem(&items));) total += (intptr_t)item;
    NSEndHashTableEnumeration(&items);
    NSHashRemove(copy, P(4));
    EXPECT(total == 7 && held == 1 && lastTable == copy);
    NSFreeHashTable(copy);
    EXPECT(held == 0);

    int first[] = {1, 2}, second[] = {1, 3};
    table = NSCreateHashTableWithZone(NSPointerToStructHashCallBacks, 0, NULL);
    NSHashInsert(table, first);
    EXPECT(NSHashGet(table, second) == first);
    NSFreeHashTable(table);
}

static void checkMapTable(void) {
    NSMapTable *map = NSCreateMapTable(NSIntegerMapKeyCallBacks, NSObjectMapValueCallBacks, 0);
    NSObject *object = [NSObject new];
    NSMapInsert(map, P(0), object);
    EXPECT(NSMapGet(map, P(0)) == object && object.retainCount == 2);
    NSMapInsert(map, P(0), @"zero");
    EXPECT(object.retainCount == 1);
    [object release];
    EXPECT_EQUAL(NSStringFromMapTable(map), @"[0] 0 -> zero\n");
    EXPECT_EQUAL(NSAllMapTableValues(map), @[ @"zero" ]);
    EXPECT_RAISES(NSInvalidArgumentException, "notAKeyMarker", NSMapInsert(map, NSNotAnIntegerMapKey, @""));
    EXPECT_RAISES(NSInvalidArgumentException, "already in table", NSMapInsertKnownAbsent(map, P(0), @""));
    NSFreeMapTable(map);

    map = NSCreateMapTableWithZone(NSObjectMapKeyCallBacks, NSIntegerMapValueCallBacks, 0, NULL);
    NSMapInsertKnownAbsent(map, @"none", P(0));
    void *key, *value;
    EXPECT(NSMapMember(map, [NSMutableString stringWithString:@"none"], &key, &value) && key == @"none" && !value);
    NSMapTable *copy = NSCopyMapTableWithZone(map, NULL);
    EXPECT(NSCompareMapTables(map, copy));
    NSMapEnumerator pairs = NSEnumerateMapTable(map);
    EXPECT(NSNextMapEnumeratorPair(&pairs, &key, NULL) && key == @"none" && !NSNextMapEnumeratorPair(&pairs, &key, &value));
    NSMapInsert(map, @"none", P(1));
    EXPECT(!NSCompareMapTables(map, copy));
    EXPECT_RAISES(NSGenericException, "mutated", NSNextMapEnumeratorPair(&pairs, &key, &value));
    NSEndMapTableEnumeration(&pairs);
    NSFreeMapTable(map);
    NSFreeMapTable(copy);
}

int main(void) {
    @autoreleasepool {
        checkHashTable();
        checkMapTable();
    }
}
