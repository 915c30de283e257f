// Descriptions are Apple's, and neither depth nor cycles break description, isEqual: or deallocation.
#include "../expect.h"

@interface Box : NSObject
@property(nonatomic) id contents;
@end
@implementation Box
- (NSString *)description { return [NSString stringWithFormat:@"box \"%@\"", _contents]; }
- (BOOL)isEqual:(Box *)other { return [_contents isEqual:other.contents]; }
@end

static id nest(id core, int depth, BOOL boxed) {
    for (int level = 0; level < depth; level++) @autoreleasepool {
        Box *box = boxed ? [Box new] : nil;
        box.contents = core;
        switch (boxed ? -1 : level % 5) {
        case 0: core = @[ core ]; break;
        case 1: core = @{@"key" : core}; break;
        case 2: core = [NSMutableArray arrayWithObjects:@1, core, nil]; break;
        case 3: core = [NSSet setWithObject:core]; break;
        case 4: core = [NSOrderedSet orderedSetWithObject:core]; break;
        default: core = @[ box ];
        }
    }
    return core;
}

static void checkDescriptions(void) {
    EXPECT_EQUAL(@[].description, @"(\n)");
    EXPECT_EQUAL(@{}.description, @"{\n}");
    EXPECT_EQUAL([NSSet setWithObject:@"a"].description, @"{(\n    a\n)}");
    EXPECT_EQUAL(@[ @"a b", @"", @"é\n\"", @1, @1.5, [NSNull null], @[ @2 ] ].description,
                 @"(\n    \"a b\",\n    \"\",\n    \"\\U00e9\\n\\\"\",\n    1,\n    \"1.5\",\n    \"<null>\",\n        (\n        2\n    )\n)");
    EXPECT_EQUAL(@{@"b" : @[ @1 ], @"a_key" : @{@"c" : @"d"}}.description,
                 @"{\n    \"a_key\" =     {\n        c = d;\n    };\n    b =     (\n        1\n    );\n}");
    EXPECT_EQUAL(@{@"a" : @"b"}.descriptionInStringsFileFormat, @"\"a\" = \"b\";\n");
    NSMutableIndexSet *indexes = [NSMutableIndexSet indexSetWithIndexesInRange:NSMakeRange(1, 3)];
    [indexes addIndex:7];
    EXPECT([indexes.description hasSuffix:@">[number of indexes: 4 (in 2 ranges), indexes: (1-3 7)]"]);
    EXPECT([[[NSIndexPath indexPathWithIndex:1] indexPathByAddingIndex:2].description hasSuffix:@"> {length = 2, path = 1 - 2}"]);
    EXPECT_EQUAL([NSSortDescriptor sortDescriptorWithKey:@"age" ascending:NO].description, @"(age, descending, compare:)");
}

static void checkCycles(void) {
    NSMutableArray *first = [NSMutableArray array], *second = [NSMutableArray array];
    for (NSMutableArray *each in @[ first, second ]) {
        Box *box = [Box new];
        box.contents = each;
        [each addObjectsFromArray:@[ each, @{@"owner" : each}, box ]];
    }
    EXPECT([first.description hasPrefix:@"(\n        (...),\n"] && first.debugDescription.length);
    EXPECT([first isEqual:second]);
    [second addObject:@1];
    EXPECT(![first isEqual:second]);
    [first removeAllObjects], [second removeAllObjects];

    NSCountedSet *bag = [NSCountedSet set];
    NSMapTable *map = [NSMapTable new];
    [bag addObjectsFromArray:@[ bag ]], [map setObject:map forKey:@1];
    EXPECT([bag.description containsString:@"..."] && [map.description containsString:@"..."]);
    [bag removeAllObjects], [map removeAllObjects];
}

static void checkDepth(void) {
    __weak id innermost;
    @autoreleasepool {
        id core = [NSObject new], deep = nest(core, 100000, NO);
        innermost = core;
        EXPECT([deep isEqual:nest(core, 100000, NO)]);
        EXPECT(![nest(@1, 5000, NO) isEqual:nest(@2, 5000, NO)]);
        EXPECT([[deep description] containsString:@"..."]);

        // An exception leaks what ARC holds, so these have a core of their own.
        id boxed = nest(@1, 20000, YES);
        EXPECT([[boxed description] containsString:@"..."]);
        EXPECT_RAISES(NSInvalidArgumentException, "nested more than 1024 deep", (void)[boxed isEqual:nest(@1, 3000, YES)]);

        id left = @[], right = @[];
        for (int level = 0; level < 200; level++) left = @[ left, left ], right = @[ right, right ];
        EXPECT([left isEqual:right]);
    }
    EXPECT(innermost == nil);
}

int main(void) {
    @autoreleasepool {
        checkDescriptions();
        checkCycles();
        checkDepth();
    }
}
