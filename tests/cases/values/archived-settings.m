// Archives of predicates, pointer collections, formatters, URL components and geometry, and the depth of archives.
#include "scratch.h"

static NSData *archive(id root) { return [NSKeyedArchiver archivedDataWithRootObject:root requiringSecureCoding:YES error:NULL]; }
static id restore(NSData *data, NSArray *classes, NSError **error) { return [NSKeyedUnarchiver unarchivedObjectOfClasses:[NSSet setWithArray:classes] fromData:data error:error]; }
static id copied(id root) { return [NSKeyedUnarchiver unarchiveObjectWithData:[NSKeyedArchiver archivedDataWithRootObject:root]]; }

static void predicates(void) {
  NSDictionary *person = @{@"name" : @"Zoë", @"age" : @30, @"scores" : @[ @1, @5 ]};
  NSArray<NSPredicate *> *all = @[
    [NSPredicate predicateWithValue:YES],
    [NSPredicate predicateWithFormat:@"name BEGINSWITH[cd] 'ZOE' AND NOT (age < 3 OR FALSEPREDICATE) AND pet == nil"],
    [NSPredicate predicateWithFormat:@"ANY scores IN %@ AND age + 1 BETWEEN {1, 40}", [NSSet setWithObject:@5]],
    [NSPredicate predicateWithFormat:@"SUBQUERY(scores, $x, $x > 2).@count == TERNARY(age > 1, 1, 2)"],
    [NSPredicate predicateWithFormat:@"FUNCTION(name, 'uppercaseString') == 'ZOË' AND 7 IN (scores UNION {7})"],
    [NSComparisonPredicate predicateWithLeftExpression:NSExpression.expressionForEvaluatedObject
                                       rightExpression:[NSExpression expressionForConstantValue:person]
                                        customSelector:@selector(isEqual:)],
  ];
  for (NSPredicate *predicate in all) {
    EXPECT([copied(predicate) evaluateWithObject:person]);
    NSPredicate *secure = restore(archive(predicate), @[ NSPredicate.class ], NULL);
    EXPECT_EQUAL(secure, predicate);
    if (predicate != all[0]) EXPECT_RAISES(NSInternalInconsistencyException, "disabled", [secure evaluateWithObject:person]);
    [secure allowEvaluation];
    EXPECT([secure evaluateWithObject:person]);
  }
  EXPECT_EQUAL([copied([NSExpression expressionWithFormat:@"2 * age"]) expressionValueWithObject:person context:nil], @60);
  EXPECT_RAISES(NSInvalidArgumentException, "block", copied([NSPredicate predicateWithBlock:^BOOL(id object, id bindings) { return YES; }]));
  NSPredicate *unlisted = [NSPredicate predicateWithFormat:@"a == %@", [NSIndexSet indexSetWithIndex:1]];
  EXPECT_FAILS(4864, "NSIndexSet", restore(archive(unlisted), @[ NSPredicate.class ], &error));

  srandom(5);
  for (int round = 0; round < 600; round++) {
    NSError *error = nil;
    EXPECT([restore(damaged(archive(all[round % all.count])), @[ NSPredicate.class ], &error) description] || error);
  }
}

static void pointer_collections(void) {
  NSMutableString *kept = [@"kept" mutableCopy], *dropped = [@"dropped" mutableCopy];
  NSMapTable *map = NSMapTable.strongToWeakObjectsMapTable;
  [map setObject:kept forKey:@"a"];
  [map setObject:dropped forKey:@"b"];
  NSArray *pair = restore(archive(@[ map, kept ]), @[ NSArray.class, NSMapTable.class, NSString.class ], NULL);
  EXPECT([pair[0] count] == 1 && [pair[0] objectForKey:@"a"] == pair[1]);

  NSHashTable *table = [NSHashTable hashTableWithOptions:NSPointerFunctionsObjectPointerPersonality];
  [table addObject:kept];
  [table addObject:[kept mutableCopy]];
  EXPECT([copied(table) count] == 2);

  NSPointerArray *list = NSPointerArray.strongObjectsPointerArray;
  [list addPointer:NULL];
  [list addPointer:(__bridge void *)kept];
  NSPointerArray *restored = copied(list);
  EXPECT(restored.count == 2 && ![restored pointerAtIndex:0]);
  EXPECT_EQUAL(restored.allObjects, @[ @"kept" ]);
  EXPECT_RAISES(NSInvalidArgumentException, "holds objects", copied([NSPointerArray pointerArrayWithOptions:NSPointerFunctionsOpaqueMemory]));
}

static void formatters(void) {
  NSNumberFormatter *numbers = [NSNumberFormatter new];
  numbers.locale = [NSLocale localeWithLocaleIdentifier:@"de_DE"];
  numbers.positiveFormat = @"#,##0.00 m";
  numbers.roundingIncrement = @0.25;
  numbers.minimum = @-1500;
  numbers.zeroSymbol = @"none";
  numbers = copied(numbers);
  EXPECT_EQUAL([numbers stringFromNumber:@1234.3], @"1.234,25 m");
  EXPECT_EQUAL([numbers stringFromNumber:@0], @"none");
  EXPECT_EQUAL(numbers.minimum, @-1500);

  NSDate *epoch = [NSDate dateWithTimeIntervalSince1970:0];
  NSDateFormatter *dates = [NSDateFormatter new];
  dates.dateFormat = @"EEE h:mm a";
  dates.timeZone = [NSTimeZone timeZoneForSecondsFromGMT:3600];
  dates.AMSymbol = @"early";
  dates.shortWeekdaySymbols = @[ @"1", @"2", @"3", @"4", @"5", @"6", @"7" ];
  EXPECT_EQUAL([copied(dates) stringFromDate:epoch], @"5 1:00 early");

  NSISO8601DateFormatter *standard = [NSISO8601DateFormatter new];
  standard.formatOptions = NSISO8601DateFormatWithFullDate;
  EXPECT_EQUAL([restore(archive(standard), @[ standard.class ], NULL) stringFromDate:epoch], @"1970-01-01");
}

static void records(void) {
  NSURLComponents *components = [NSURLComponents componentsWithString:@"s://u:p@h:8/a%20b?q#f"];
  EXPECT_EQUAL(restore(archive(components), @[ NSURLComponents.class ], NULL), components);

  NSKeyedArchiver *archiver = [[NSKeyedArchiver alloc] initRequiringSecureCoding:YES];
  [archiver encodePoint:NSMakePoint(0.1, 2) forKey:@"point"];
  [archiver encodeSize:NSMakeSize(3, 4) forKey:@"size"];
  [archiver encodeRect:NSMakeRect(1, 2, 3, 4.5) forKey:@"rect"];
  NSKeyedUnarchiver *reader = [[NSKeyedUnarchiver alloc] initForReadingFromData:archiver.encodedData error:NULL];
  EXPECT(NSEqualPoints([reader decodePointForKey:@"point"], NSMakePoint(0.1, 2)));
  EXPECT(NSEqualSizes([reader decodeSizeForKey:@"size"], NSMakeSize(3, 4)));
  EXPECT(NSEqualRects([reader decodeRectForKey:@"rect"], NSMakeRect(1, 2, 3, 4.5)));
  EXPECT(NSEqualRects([reader decodeRectForKey:@"absent"], NSZeroRect));
}

static void whatever_is_written_can_be_read(void) {
  int written = 512, refused = 10001;
  while (refused - written > 50) {
    int depth = (written + refused) / 2;
    if (archive(nested(depth))) written = depth;
    else refused = depth;
  }
  EXPECT(restore(archive(nested(written)), @[ NSArray.class ], NULL));
}

int main(void) {
  @autoreleasepool {
    predicates();
    pointer_collections();
    formatters();
    records();
    whatever_is_written_can_be_read();
  }
}
