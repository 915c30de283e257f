// Key-value coding over ownership, conversions, collections, operators and bad input.
#include "../expect.h"

@interface Item : NSObject {
 @public
  __weak id _weak;
  __unsafe_unretained id _unsafe;
  id _strong;
  NSRange _span;
  unsigned _flag : 1;
}
@property(nonatomic) short small;
@property(nonatomic) bool truth;
@property(nonatomic) BOOL yes;
@property(nonatomic) double price;
@property(nonatomic, strong) id next;
@end
@implementation Item
+ (NSString *)kind { return @"item"; }
- (int)_private { return 7; }
- (void)_setHidden:(int)value { _small = value; }
- (BOOL)validatePrice:(id *)value error:(NSError **)error { return [*value doubleValue] >= 0; }
@end

static Item *item(double price, id next) {
  Item *made = [Item new];
  made.price = price;
  made.next = next;
  return made;
}

int main(void) {
  @autoreleasepool {
    Item *one = item(1, nil), *two = item(2.5, one);
    __weak id watched;
    @autoreleasepool {
      id value = watched = [NSObject new];
      for (NSString *key in @[ @"weak", @"unsafe", @"strong" ]) {
        [one setValue:value forKey:key];
        EXPECT([one valueForKey:key] == value);
      }
    }
    EXPECT(watched != nil);
    [one setValue:nil forKey:@"strong"];
    EXPECT(watched == nil && [one valueForKey:@"weak"] == nil);

    [one setValue:[NSValue valueWithRange:NSMakeRange(1, 2)] forKey:@"span"];
    EXPECT(one->_span.length == 2 && [[one valueForKey:@"span"] rangeValue].location == 1);
    [one setValue:@-12.5 forKey:@"small"];
    [one setValue:@YES forKey:@"yes"];
    [one setValue:@0.5 forKey:@"truth"];
    EXPECT(one.small == -12 && one.yes == YES && one.truth);
    EXPECT([one valueForKey:@"truth"] == (id)@YES);
    [one setValue:@3 forKey:@"hidden"];
    EXPECT_EQUAL([one dictionaryWithValuesForKeys:@[ @"small", @"private" ]], (@{@"small" : @3, @"private" : @7}));
    EXPECT_EQUAL([Item valueForKey:@"kind"], @"item");
    EXPECT_EQUAL([@"text" valueForKeyPath:@"uppercaseString.length"], @4);

    NSMutableString *changing = [@"small" mutableCopy];
    EXPECT_EQUAL([one valueForKey:changing], @3);
    [changing setString:@"price"];
    EXPECT_EQUAL([one valueForKey:changing], @1);

    id nothing = nil;
    EXPECT_RAISES(NSInvalidArgumentException, "nil", [one valueForKey:nothing]);
    EXPECT_RAISES(NSInvalidArgumentException, "nil", [one setValue:@1 forKey:nothing]);
    EXPECT_RAISES(NSInvalidArgumentException, "could not set nil as the value for the key price", [one setValue:nil forKey:@"price"]);
    EXPECT_RAISES(NSInvalidArgumentException, "doubleValue", [one setValue:[NSNull null] forKey:@"price"]);
    EXPECT_RAISES(NSInvalidArgumentException, "", [one setValue:@1 forKey:@"span"]);
    EXPECT_RAISES(NSUndefinedKeyException, "not key value coding-compliant for the key .", [one valueForKey:@""]);
    EXPECT_RAISES(NSUndefinedKeyException, "flag", [one setValue:@1 forKey:@"flag"]);
    @try { [two valueForKeyPath:@"next.größe"]; } @catch (NSException *exception) {
      EXPECT_EQUAL(exception.userInfo, (@{@"NSTargetObjectUserInfoKey" : one, @"NSUnknownUserInfoKey" : @"größe"}));
    }
    NSString *endless = [@"" stringByPaddingToLength:500004 withString:@"self." startingAtIndex:0];
    EXPECT_RAISES(NSInvalidArgumentException, "more than 256 keys", [one valueForKeyPath:endless]);

    id bad = @-1, good = @1;
    EXPECT(![two validateValue:&bad forKeyPath:@"next.price" error:NULL] && [two validateValue:&good forKeyPath:@"next.price" error:NULL]);
    EXPECT([two validateValue:&bad forKey:@"small" error:NULL]);

    NSArray *items = @[ one, two, item(1, one) ];
    NSSet *set = [NSSet setWithArray:items];
    EXPECT_EQUAL([set valueForKey:@"price"], ([NSSet setWithObjects:@1, @2.5, nil]));
    EXPECT_EQUAL([[NSOrderedSet orderedSetWithArray:items] valueForKey:@"next"], [NSOrderedSet orderedSetWithObject:one]);
    EXPECT_EQUAL([items valueForKeyPath:@"next.price"], (@[ [NSNull null], @1, @1 ]));
    EXPECT_EQUAL([items valueForKeyPath:@"@unionOfObjects.next.price"], (@[ @1, @1 ]));
    EXPECT_EQUAL([items valueForKey:@"@count"], @3);
    EXPECT_EQUAL([items valueForKeyPath:@"@lastObject.price"], @1);
    EXPECT_EQUAL([set valueForKeyPath:@"@sum.price"], @4.5);
    EXPECT_EQUAL([set valueForKeyPath:@"@avg.price"], @1.5);
    EXPECT_EQUAL([items valueForKeyPath:@"@max.next.price"], @1);
    EXPECT_EQUAL([set valueForKeyPath:@"@distinctUnionOfObjects.price"], [set valueForKey:@"price"]);
    EXPECT_EQUAL([[NSSet setWithObject:set] valueForKeyPath:@"@distinctUnionOfSets.price"], [set valueForKey:@"price"]);
    EXPECT_EQUAL(([@[ items, items ] valueForKeyPath:@"@distinctUnionOfArrays.price"]), (@[ @1, @2.5 ]));
    EXPECT_EQUAL(([@[ @9007199254740993, @2 ] valueForKeyPath:@"@sum.self"]), @9007199254740995);
    EXPECT_EQUAL(([[@[ [NSDecimalNumber decimalNumberWithString:@"0.1"], @0.2 ] valueForKeyPath:@"@sum.self"] stringValue]), @"0.3");
    EXPECT([@[] valueForKeyPath:@"@max.self"] == nil && [@[] valueForKeyPath:@"@avg.self"] == nil);
    EXPECT_RAISES(NSInvalidArgumentException, "does not implement the median operation", [items valueForKeyPath:@"@median.price"]);

    NSMutableDictionary *table = [@{@"count" : @"entry", @"list" : items} mutableCopy];
    EXPECT_EQUAL([table valueForKey:@"count"], @"entry");
    EXPECT_EQUAL([table valueForKey:@"@count"], @2);
    EXPECT_EQUAL([table valueForKeyPath:@"list.@min.price"], @1);
    [table setValue:nil forKey:@"count"];
    EXPECT_EQUAL([table valueForKeyPath:@"@allKeys.length"], @[ @4 ]);
    EXPECT([[NSNull null] valueForKeyPath:@"any.thing"] == [NSNull null]);
    EXPECT_RAISES(NSUndefinedKeyException, "the key a", [@{} setValue:@1 forKey:@"a"]);
    [two setValuesForKeysWithDictionary:@{@"next" : [NSNull null]}];
    EXPECT(two.next == nil);
  }
}
