// Holds the mutable collections against plain C arrays through seeded random changes.
#include "../expect.h"

enum { LIMIT = 300, STEPS = 4000 };

static unsigned long long seed = 1;
static NSUInteger below(NSUInteger bound) {
    seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
    return (seed >> 33) % bound;
}
static NSRange rangeIn(NSUInteger count, NSUInteger longest) {
    NSUInteger start = below(count + 1);
    return NSMakeRange(start, below(MIN(count - start, longest) + 1));
}

// A key with few hashes, so that collisions are common.
@interface Key : NSObject <NSCopying>
@property(nonatomic) NSUInteger integerValue;
@end
@implementation Key
- (NSUInteger)hash { return _integerValue / 3; }
- (BOOL)isEqual:(Key *)other { return [other isKindOfClass:[Key class]] && other->_integerValue == _integerValue; }
- (id)copyWithZone:(NSZone *)zone { return self; }
@end
static Key *key(NSUInteger value) {
    Key *made = [Key new];
    made.integerValue = value;
    return made;
}

// Subclasses with the primitives alone.
@interface PlainArray : NSMutableArray
@end
@implementation PlainArray { NSMutableArray *_items; }
- (instancetype)init { if ((self = [super init])) _items = [NSMutableArray new]; return self; }
- (NSUInteger)count { return _items.count; }
- (id)objectAtIndex:(NSUInteger)index { return _items[index]; }
- (void)insertObject:(id)object atIndex:(NSUInteger)index { [_items insertObject:object atIndex:index]; }
- (void)removeObjectAtIndex:(NSUInteger)index { [_items removeObjectAtIndex:index]; }
- (void)replaceObjectAtIndex:(NSUInteger)index withObject:(id)object { _items[index] = object; }
@end

@interface PlainOrderedSet : NSMutableOrderedSet
@end
@implementation PlainOrderedSet { NSMutableOrderedSet *_items; }
- (instancetype)init { if ((self = [super init])) _items = [NSMutableOrderedSet new]; return self; }
- (NSUInteger)count { return _items.count; }
- (id)objectAtIndex:(NSUInteger)index { return _items[index]; }
- (NSUInteger)indexOfObject:(id)object { return [_items indexOfObject:object]; }
- (void)insertObject:(id)object atIndex:(NSUInteger)index { [_items insertObject:object atIndex:index]; }
- (void)removeObjectAtIndex:(NSUInteger)index { [_items removeObjectAtIndex:index]; }
- (void)replaceObjectAtIndex:(NSUInteger)index withObject:(id)object { _items[index] = object; }
@end

static NSUInteger model[STEPS * 20], count;
static BOOL unique;
static NSUInteger find(NSUInteger value) {
    for (NSUInteger i = 0; i < count; i++) if (model[i] == value) return i;
    return NSNotFound;
}
static BOOL insert(NSUInteger at, NSUInteger value) {
    if (unique && find(value) != NSNotFound) return NO;
    memmove(model + at + 1, model + at, (count++ - at) * sizeof *model);
    model[at] = value;
    return YES;
}
static void cut(NSUInteger at, NSUInteger length) {
    memmove(model + at, model + at + length, (count - at - length) * sizeof *model);
    count -= length;
}
static int ascending(const void *a, const void *b) { return (int)(*(NSUInteger *)a - *(NSUInteger *)b); }

// An ordered set answers the same messages as an array.
static void checkSequence(NSMutableArray *list, int steps) {
    count = 0;
    unique = [list isKindOfClass:[NSOrderedSet class]];
    for (int step = 0; step < steps; step++) @autoreleasepool {
        NSUInteger value = below(LIMIT), at = below(3) ? below(count + 1) : below(2) * count, other = below(count + 1);
        NSRange range = rangeIn(count, count > 80 ? 30 : 3);
        switch (below(13)) {
        case 0: [list addObject:key(value)]; insert(count, value); break;
        case 1: case 2: [list insertObject:key(value) atIndex:at]; insert(at, value); break;
        case 3: if (at < count) { [list removeObjectAtIndex:at]; cut(at, 1); } break;
        case 4: [list removeObjectsInRange:range]; cut(range.location, range.length); break;
        case 5: [list removeObject:key(value)]; while (find(value) != NSNotFound) cut(find(value), 1); break;
        case 6:
            if (at == count) break;
            list[at] = key(value);
            if (!unique || find(value) == NSNotFound) model[at] = value;
            break;
        case 7:
            if (at == count || other == count) break;
            [list exchangeObjectAtIndex:at withObjectAtIndex:other];
            value = model[at], model[at] = model[other], model[other] = value;
            break;
        case 8: {
            NSMutableIndexSet *indexes = [NSMutableIndexSet indexSet];
            for (NSUInteger i = count; i--;) if (!below(other % 20 + 8)) { [indexes addIndex:i]; cut(i, 1); }
            [list removeObjectsAtIndexes:indexes];
            break;
        }
        case 9: case 10: {
            NSMutableArray *more = [NSMutableArray array];
            for (NSUInteger n = below(14), next = at; n--;) { [more addObject:key(value = below(LIMIT))]; next += insert(next, value); }
            [list insertObjects:more atIndexes:[NSIndexSet indexSetWithIndexesInRange:NSMakeRange(at, more.count)]];
            break;
        }
        case 11: {
            if (below(4)) break;
            NSMutableArray *more = [NSMutableArray array];
            NSMutableIndexSet *indexes = [NSMutableIndexSet indexSet];
            for (NSUInteger n = below(16), before = count, next = below(3); n-- && next <= before; next += 2 + below(3)) {
                [more addObject:key(value = below(LIMIT))], [indexes addIndex:next];
                insert(next, value);
            }
            [list insertObjects:more atIndexes:indexes];
            break;
        }
        default:
            if (below(8)) break;
            [list sortUsingComparator:^(Key *a, Key *b) { return [@(a.integerValue) compare:@(b.integerValue)]; }];
            qsort(model, count, sizeof *model, ascending);
        }
        NSUInteger seen = 0;
        BOOL same = list.count == count && [list indexOfObject:key(value)] == find(value);
        for (Key *each in list) same &= each.integerValue == model[seen++];
        if (unique && step % 16 == 0) for (NSUInteger i = 0; i < count; i++) same &= [list indexOfObject:key(model[i])] == i;
        if (!EXPECT(same && seen == count)) return;
    }
}

static void checkTables(void) {
    NSMutableDictionary *dictionary = [NSMutableDictionary dictionary];
    NSMapTable *map = [NSMapTable strongToStrongObjectsMapTable];
    NSMutableSet *set = [NSMutableSet set];
    NSCountedSet *bag = [NSCountedSet set];
    NSUInteger values[LIMIT] = {0}, times[LIMIT] = {0}, present = 0;
    for (NSUInteger step = 1; step < 2 * STEPS; step++) @autoreleasepool {
        NSUInteger n = below(step % 2000 < 500 ? 12 : LIMIT);
        id (^name)(NSUInteger) = ^id(NSUInteger i) { return i % 3 ? i % 2 ? @(i) : key(i) : [NSString stringWithFormat:@"the key number %lu", i]; };
        if (below(2)) {
            dictionary[name(n)] = @(step), [map setObject:@(step) forKey:name(n)], [set addObject:name(n)], [bag addObject:name(n)];
            present += !values[n], values[n] = step, times[n]++;
        } else {
            dictionary[name(n)] = nil, [map removeObjectForKey:name(n)], [set removeObject:name(n)], [bag removeObject:name(n)];
            present -= !!values[n], values[n] = 0, times[n] -= !!times[n];
        }
        id probe = name(n = below(LIMIT));
        if (!EXPECT([dictionary[probe] unsignedIntegerValue] == values[n] && [[map objectForKey:probe] unsignedIntegerValue] == values[n] &&
                    [set containsObject:probe] == !!values[n] && [bag countForObject:probe] == times[n] &&
                    dictionary.count == present && map.count == present && set.count == present)) return;
    }
    EXPECT_EQUAL([NSSet setWithArray:dictionary.allKeys], set);
    EXPECT_EQUAL(map.dictionaryRepresentation, [dictionary copy]);
}

static void checkIndexSet(void) {
    NSMutableIndexSet *set = [NSMutableIndexSet indexSet];
    bool has[2 * LIMIT] = {0};
    for (int step = 0; step < STEPS / 4; step++) @autoreleasepool {
        NSRange range = rangeIn(LIMIT, 12);
        NSUInteger action = below(7), at = range.location;
        if (action < 6) {
            action < 3 ? [set addIndexesInRange:range] : [set removeIndexesInRange:range];
            memset(has + at, action < 3, range.length);
        } else {
            NSInteger delta = (NSInteger)below(2 * MIN(at, 5) + 1) - MIN(at, 5);
            [set shiftIndexesStartingAtIndex:at by:delta];
            [set removeIndexesInRange:NSMakeRange(LIMIT, LIMIT)];
            memmove(has + at + delta, has + at, LIMIT + 6 - at);
            if (delta > 0) memset(has + at, 0, delta);
            memset(has + LIMIT, 0, LIMIT);
        }
        NSUInteger total = 0, next = NSNotFound, previous = NSNotFound;
        BOOL same = YES;
        for (NSUInteger i = 0; i < LIMIT; i++) {
            same &= [set containsIndex:i] == has[i];
            total += has[i];
            if (has[i] && i < at) previous = i;
            if (has[i] && i > at && next == NSNotFound) next = i;
        }
        if (!EXPECT(same && set.count == total && [set indexGreaterThanIndex:at] == next && [set indexLessThanIndex:at] == previous)) return;
    }
}

static void checkStringSorting(void) {
    for (int round = 0; round < 40; round++) @autoreleasepool {
        NSMutableArray *words = [NSMutableArray array];
        for (NSUInteger n = below(80); n--;) {
            NSMutableString *word = [round % 2 ? @"shared-" : @"" mutableCopy];
            for (NSUInteger length = below(14); length--;) [word appendString:below(9) ? @"a" : round % 5 ? @"B" : @"é"];
            [words addObject:word];
        }
        NSArray *quick = [words sortedArrayUsingSelector:@selector(compare:)];
        NSArray *plain = [words sortedArrayUsingComparator:^(NSString *a, NSString *b) { return [a compare:b]; }];
        for (NSUInteger i = 0; i < words.count; i++) EXPECT(quick[i] == plain[i]);
    }
}

int main(void) {
    @autoreleasepool {
        checkSequence([NSMutableArray array], STEPS);
        checkSequence((id)[NSMutableOrderedSet orderedSet], STEPS);
        checkSequence([PlainArray array], STEPS / 8);
        checkSequence((id)[PlainOrderedSet orderedSet], STEPS / 8);
        checkTables();
        checkIndexSet();
        checkStringSorting();
    }
}
