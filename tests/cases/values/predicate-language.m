// The predicate format language: its meaning, how it prints, and what it refuses.
#include "../expect.h"

static NSPredicate *parse(NSString *format) { return [NSPredicate predicateWithFormat:format argumentArray:nil]; }
static NSString *repeated(NSString *text, NSUInteger times) { return [@"" stringByPaddingToLength:text.length * times withString:text startingAtIndex:0]; }

static void checkMeaning(void) {
    NSDictionary *shop = @{@"name" : @"Café Noir", @"size" : @3, @"open" : @YES, @"owner" : [NSNull null], @"tags" : [NSSet setWithObject:@"tea"],
                           @"items" : @[ @{@"price" : @2}, @{@"price" : @5}, @{@"price" : @11} ]};
    for (NSString *format in @[
             @"name ==[cd] 'cafe noir'", @"name like[c] \"CAF? *r\"", @"NOT name LIKE 'Caf\\\\*'", @"name MATCHES '\\\\w+ N.*|x'", @"!(name MATCHES 'Caf')",
             @"name CONTAINS[d] 'fe' && 'Noir' IN name", @"name == 'Caf\\u00e9 Noir'", @"#size = 3 and open == YES", @"owner == NULL AND missing == nil",
             @"NOT missing > 1", @"tags CONTAINS 'tea'", @"'TEA' IN[c] tags", @"items.@sum.price == 18", @"items[1].price == 5", @"items[LAST].price <> 2",
             @"items[SIZE] => 3", @"NONE items.price > 11", @"SOME items.price BETWEEN {4, 6}", @"SUBQUERY(items, $i, $i.price > #size).@count == 2",
             @"(1 + 2) * 3 == 9 OR FALSEPREDICATE", @"1 + 2 * 3 - -1 == 8", @"2 ** 3 ** 2 == 512", @"7 / 2 == 3 AND 7 / 0.5 == 14", @"(0xF0 & 0b110000) >> 4 == 3",
             @"max(items.price) == 11 AND average({1, 2}) == 1.5e0", @"modulus:by:(7, 4) == SELF.size", @"uppercase(name) BEGINSWITH 'CAF'",
             @"FUNCTION(name, 'stringByAppendingString:', '!') ENDSWITH 'r!'", @"TERNARY(open == NO, 1, 2) == 2", @"CAST(5, 'NSDate') < now()",
             @"count({1, 2} UNION {2, 3} MINUS {1}) == 2", @"TRUEPREDICATE OR 1 == 1 AND FALSEPREDICATE" ]) {
        NSPredicate *predicate = parse(format);
        EXPECT_EQUAL([predicate evaluateWithObject:shop] ? format : @"false", format);
        EXPECT_EQUAL(parse(predicate.predicateFormat), predicate);
        EXPECT_EQUAL([parse(predicate.predicateFormat) evaluateWithObject:shop] ? format : predicate.predicateFormat, format);
    }
    EXPECT([[NSPredicate predicateWithFormat:@"%K == %ld AND %f < %d AND name != %@ AND name != '%@'", @"size", 3L, -2.5, -2, nil] evaluateWithObject:shop]);
    EXPECT([parse(@"#size IN $sizes") evaluateWithObject:shop substitutionVariables:@{@"sizes" : @[ @3 ]}]);
    EXPECT_EQUAL([[NSExpression expressionWithFormat:@"%@ * 2 + 1", @4] expressionValueWithObject:nil context:nil], @9);

    NSMutableArray *list = [@[ @"a", @"bb", @"" ] mutableCopy];
    [list filterUsingPredicate:[NSComparisonPredicate predicateWithLeftExpression:[NSExpression expressionForEvaluatedObject]
                                                                  rightExpression:[NSExpression expressionForConstantValue:@"b"]
                                                                   customSelector:@selector(hasPrefix:)]];
    EXPECT_EQUAL(list, @[ @"bb" ]);
}

static void checkPrinting(void) {
    EXPECT_EQUAL(parse(@"a='x' and (b>1 or not c in {1,2})").predicateFormat, @"a == \"x\" AND (b > 1 OR (NOT c IN {1, 2}))");
    EXPECT_EQUAL([parse(@"any a.b beginswith[cd] $x") predicateWithSubstitutionVariables:@{@"x" : @"y"}].description, @"ANY a.b BEGINSWITH[cd] \"y\"");
    NSComparisonPredicate *comparison = (id)parse(@"a.b <= 4");
    EXPECT(comparison.predicateOperatorType == NSLessThanOrEqualToPredicateOperatorType);
    EXPECT_EQUAL(@[ comparison.leftExpression.keyPath, comparison.rightExpression.constantValue ], @[ @"a.b", @4 ]);
}

static void checkRefusals(void) {
    for (NSString *format in @[ @"", @"a", @"a ==", @"a == 'x", @"a == 1 b", @"(a == 1", @"a == %@", @"a ==[q] 1", @"a == 1.2.3", @"a == nope(1)", @"a == b == c", @"é ¿" ])
        EXPECT_RAISES(NSInvalidArgumentException, "Unable to parse the format string", parse(format));
    EXPECT_RAISES(NSInvalidArgumentException, "an expression is expected at index 4", parse(@"a > AND"));
    EXPECT(parse([NSString stringWithFormat:@"%@a == 1%@", repeated(@"(", 500), repeated(@")", 500)]));
    EXPECT_RAISES(NSInvalidArgumentException, "deeper than 512", parse(repeated(@"(", 50000)));
    EXPECT_RAISES(NSInvalidArgumentException, "more than 1024 deep", parse([repeated(@"1 + ", 5000) stringByAppendingString:@"1 == 1"]));
    EXPECT([parse([repeated(@"1 == 2 OR ", 3000) stringByAppendingString:@"1 == 1"]) evaluateWithObject:nil]);
    EXPECT_RAISES(NSInvalidArgumentException, "isn't a string", [parse(@"SELF BEGINSWITH 'a'") evaluateWithObject:@1]);
    EXPECT_RAISES(NSInvalidArgumentException, "Can't get value for 'x'", [parse(@"$x == 1") evaluateWithObject:@1]);
    EXPECT_RAISES(NSInvalidArgumentException, "returns an object", [parse(@"FUNCTION('a', 'length') == 1") evaluateWithObject:@1]);
    EXPECT_RAISES(NSInternalInconsistencyException, "Can't open pattern", [parse(@"SELF MATCHES '['") evaluateWithObject:@"a"]);

    // Any run of tokens either parses or raises.
    NSArray *pieces = [@"( ) { } [ ] , . a SELF 1 0x -2.5e 'b' \\ \" $v @count % + ** ~ == IN BETWEEN LIKE ANY NOT AND SUBQUERY FUNCTION TERNARY sum é" componentsSeparatedByString:@" "];
    srand(1);
    for (int round = 0; round < 3000; round++) @autoreleasepool {
        NSMutableString *format = [rand() % 2 ? @"1 <" : @"" mutableCopy];
        for (int n = rand() % 7; n--;) [format appendFormat:rand() % 4 ? @" %@" : @"%@", pieces[rand() % pieces.count]];
        @try {
            EXPECT(parse(format).predicateFormat.length);
        } @catch (NSException *exception) {
            EXPECT_EQUAL(exception.name, NSInvalidArgumentException);
        }
    }
}

int main(void) {
    @autoreleasepool {
        checkMeaning();
        checkPrinting();
        checkRefusals();
    }
}
