// Collections of weak objects and of plain pointers, CoreFoundation's callbacks, and NSCache.
#include "../expect.h"
#include <pthread.h>

#define P(n) ((void *)(intptr_t)(n))

static int held;
static const void *hold(CFAllocatorRef allocator, const void *text) { held++; return strdup(text); }
static void letGo(CFAllocatorRef allocator, const void *text) { held--; free((void *)text); }
static Boolean sameText(const void *a, const void *b) { return !strcmp(a, b); }
static CFHashCode textHash(const void *text) { return strlen(text); }
static CFComparisonResult byAddress(const void *a, const void *b, void *context) { return (a > b) - (a < b); }
static void addUp(const void *key, const void *value, void *total) { *(intptr_t *)total += (intptr_t)value; }
static NSUInteger lastDigit(const void *item, NSUInteger (*size)(const void *)) { return (intptr_t)item % 10; }
static BOOL sameLastDigit(const void *a, const void *b, NSUInteger (*size)(const void *)) { return lastDigit(a, size) == lastDigit(b, size); }

static void checkWeak(void) {
    NSMapTable *map = [NSMapTable weakToStrongObjectsMapTable];
    __weak id firstValue;
    id kept = [NSObject new];
    [map setObject:@0 forKey:kept];
    for (int i = 0; i < 100; i++) @autoreleasepool {
        id value = [NSObject new];
        if (!i) firstValue = value;
        [map setObject:value forKey:[NSObject new]];
    }
    EXPECT(map.count == 1 && firstValue == nil);
    EXPECT_EQUAL([[map copy] objectForKey:kept], @0);
    [map setObject:@1 forKey:map];
    EXPECT_RAISES(NSGenericException, "mutated", for (id key in map) [map removeObjectForKey:key]);
}

static void checkPointerFunctions(void) {
    NSMapTable *map = [NSMapTable mapTableWithKeyOptions:NSPointerFunctionsCStringPersonality | NSPointerFunctionsMallocMemory | NSPointerFunctionsCopyIn
                                            valueOptions:NSPointerFunctionsIntegerPersonality | NSPointerFunctionsOpaqueMemory];
    char key[] = "one";
    NSMapInsert(map, key, P(1));
    key[0] = 'x';
    EXPECT(NSMapGet(map, "one") == P(1) && !NSMapMember(map, key, NULL, NULL));
    EXPECT_EQUAL(map.description, @"NSMapTable {\n[0] one -> 1\n}\n");
    EXPECT_RAISES(NSInvalidArgumentException, "not objects", [map dictionaryRepresentation]);

    NSPointerFunctions *functions = [NSPointerFunctions pointerFunctionsWithOptions:NSPointerFunctionsOpaquePersonality | NSPointerFunctionsOpaqueMemory];
    functions.hashFunction = lastDigit, functions.isEqualFunction = sameLastDigit;
    NSHashTable *digits = [[NSHashTable alloc] initWithPointerFunctions:functions capacity:0];
    EXPECT(NSHashInsertIfAbsent(digits, P(13)) == NULL && NSHashInsertIfAbsent(digits, P(23)) == P(13) && NSCountHashTable(digits) == 1);

    NSPointerArray *list = [NSPointerArray pointerArrayWithPointerFunctions:functions];
    list.count = 3;
    [list replacePointerAtIndex:1 withPointer:P(5)], [list insertPointer:P(4) atIndex:0], [list compact];
    EXPECT(list.count == 2 && [list pointerAtIndex:1] == P(5) && [list isEqual:[list copy]]);
    EXPECT_RAISES(NSRangeException, "index 2 beyond bounds", [list pointerAtIndex:2]);
}

static void checkCoreFoundation(void) {
    CFDictionaryKeyCallBacks texts = {0, hold, letGo, NULL, sameText, textHash};
    CFMutableDictionaryRef ages = CFDictionaryCreateMutable(NULL, 0, &texts, NULL);
    CFDictionarySetValue(ages, "ann", P(30)), CFDictionaryAddValue(ages, "ann", P(1)), CFDictionarySetValue(ages, "bob", P(0));
    CFDictionaryReplaceValue(ages, "cy", P(5));
    CFDictionaryRef copy = CFDictionaryCreateCopy(NULL, ages);
    intptr_t total = 0;
    CFDictionaryApplyFunction(copy, addUp, &total);
    EXPECT(total == 30 && held == 4 && CFDictionaryContainsKey(ages, "bob") && CFEqual(ages, copy));
    CFRelease(copy), CFRelease(ages);
    EXPECT(held == 0);

    NSMutableDictionary *byObject = CFBridgingRelease(CFDictionaryCreateMutable(NULL, 0, &kCFTypeDictionaryKeyCallBacks, &kCFTypeDictionaryValueCallBacks));
    id uncopyable = [NSObject new];
    CFDictionarySetValue((__bridge CFMutableDictionaryRef)byObject, (__bridge void *)uncopyable, CFSTR("value"));
    EXPECT_EQUAL([byObject copy][uncopyable], @"value");

    CFMutableArrayRef numbers = CFArrayCreateMutable(NULL, 0, NULL);
    for (int i = 0; i < 5; i++) CFArrayAppendValue(numbers, P(i * 3 % 5 * 2));
    CFArraySortValues(numbers, CFRangeMake(0, 5), byAddress, NULL);
    EXPECT(CFArrayGetValueAtIndex(numbers, 0) == NULL && CFArrayBSearchValues(numbers, CFRangeMake(0, 5), P(5), byAddress, NULL) == 3);
    CFArrayReplaceValues(numbers, CFRangeMake(1, 3), (const void *[]){P(8)}, 1);
    EXPECT(CFArrayGetCountOfValue(numbers, CFRangeMake(0, 3), P(8)) == 2 && CFArrayGetFirstIndexOfValue(numbers, CFRangeMake(0, 3), P(2)) == kCFNotFound);
    CFArrayRemoveAllValues(numbers);
    EXPECT(CFArrayGetCount(numbers) == 0);
    CFRelease(numbers);
    EXPECT_EQUAL(CFBridgingRelease(CFArrayCreate(NULL, (const void *[]){CFSTR("a")}, 1, &kCFTypeArrayCallBacks)), @[ @"a" ]);

    CFSetCallBacks unretained = kCFTypeSetCallBacks;
    unretained.retain = NULL, unretained.release = NULL;
    NSMutableSet *set = CFBridgingRelease(CFSetCreateMutable(NULL, 0, &unretained));
    CFIndex before = CFGetRetainCount((__bridge CFTypeRef)uncopyable);
    [set addObject:uncopyable];
    EXPECT(CFGetRetainCount((__bridge CFTypeRef)uncopyable) == before && CFSetContainsValue((__bridge CFSetRef)set, (__bridge void *)uncopyable));
    EXPECT_EQUAL(set.allObjects, @[ uncopyable ]);
}

@interface Evictions : NSObject <NSCacheDelegate>
@property NSMutableArray *seen;
@end
@implementation Evictions
- (void)cache:(NSCache *)cache willEvictObject:(id)object { [_seen addObject:object], (void)[cache objectForKey:object]; }
@end

static void *useCache(void *shared) {
    NSCache *cache = (__bridge NSCache *)shared;
    for (int i = 0; i < 5000; i++) @autoreleasepool {
        [cache setObject:@[ @(i % 50) ] forKey:@(i % 50)];
        NSArray *found = [cache objectForKey:@(i * 7 % 50)];
        EXPECT(!found || [found[0] intValue] == i * 7 % 50);
        if (i % 9 == 0) [cache removeObjectForKey:@(i % 50)];
    }
    return NULL;
}

static void checkCache(void) {
    NSCache *cache = [NSCache new];
    Evictions *evictions = [Evictions new];
    evictions.seen = [NSMutableArray array];
    cache.delegate = evictions, cache.countLimit = 2, cache.totalCostLimit = 10;
    [cache setObject:@"a" forKey:@1], [cache setObject:@"b" forKey:@2 cost:1], (void)[cache objectForKey:@1];
    [cache setObject:@"c" forKey:@3 cost:6], [cache setObject:@"d" forKey:@1 cost:6];
    EXPECT_EQUAL(evictions.seen, @[ @"b", @"a", @"c" ]);

    cache.delegate = nil, cache.countLimit = 20;
    [cache removeAllObjects];
    pthread_t threads[4];
    for (int i = 0; i < 4; i++) pthread_create(&threads[i], NULL, useCache, (__bridge void *)cache);
    for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
    int present = 0;
    for (int i = 0; i < 50; i++) present += !![cache objectForKey:@(i)];
    EXPECT(present > 0 && present <= 20);
}

int main(void) {
    @autoreleasepool {
        checkWeak();
        checkPointerFunctions();
        checkCoreFoundation();
        checkCache();
    }
}
