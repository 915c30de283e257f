// Searching, ordering, replacing and splitting, with their options and their exceptions.
#include "text.h"

static void check_search(void) {
  EXPECT_RANGE(3, 2, [@"cafe\u0301 noir" rangeOfString:@"é"]);
  EXPECT_ABSENT([@"cafe\u0301" rangeOfString:@"é" options:NSLiteralSearch]);
  EXPECT_ABSENT([@"cafe\u0301" rangeOfString:@"cafe"]);
  EXPECT_RANGE(0, 5, [@"cafe\u0301" rangeOfString:@"CAFE" options:NSCaseInsensitiveSearch | NSDiacriticInsensitiveSearch]);
  EXPECT_RANGE(0, 6, [@"Straße" rangeOfString:@"STRASSE" options:NSCaseInsensitiveSearch]);
  EXPECT_RANGE(1, 2, [@"xＡＢ" rangeOfString:@"AB" options:NSWidthInsensitiveSearch]);
  EXPECT_RANGE(2, 2, [@"éaÉA" rangeOfString:@"éa" options:NSCaseInsensitiveSearch | NSBackwardsSearch | NSAnchoredSearch]);
  EXPECT_ABSENT([@"ab" rangeOfString:@"b" options:NSAnchoredSearch]);
  EXPECT_ABSENT([@"한" rangeOfString:@"하"]);
  EXPECT_ABSENT([@"ab" rangeOfString:@""]);
  EXPECT_RANGE(2, 1, [@"é\r\n" rangeOfString:@"\n"]);
  EXPECT(![@"ab" hasPrefix:@""] && ![@"ab" containsString:@""] && [@"Éa" localizedStandardContainsString:@"ea"]);

  NSCharacterSet *symbols = NSCharacterSet.symbolCharacterSet;
  EXPECT_RANGE(1, 2, [@"a🚲b+" rangeOfCharacterFromSet:symbols]);
  EXPECT_RANGE(1, 2, [@"+🚲b" rangeOfCharacterFromSet:symbols options:NSBackwardsSearch]);
  EXPECT_ABSENT([@"a+" rangeOfCharacterFromSet:symbols options:NSAnchoredSearch]);
  EXPECT_EQUAL([@"🚲+a+b🚲" stringByTrimmingCharactersInSet:symbols], @"a+b");
  EXPECT_EQUAL([@"++" stringByTrimmingCharactersInSet:symbols], @"");
}

static void check_order(void) {
  EXPECT([@"é" compare:@"e\u0301"] == NSOrderedSame && [@"é" compare:@"e\u0301" options:NSLiteralSearch] != NSOrderedSame);
  EXPECT([@"a\u0323\u0301" compare:@"a\u0301\u0323"] == NSOrderedSame);
  EXPECT([@"ΟΔΟΣ" caseInsensitiveCompare:@"οδος"] == NSOrderedSame);
  EXPECT([@"ABC" compare:@"abc" options:NSCaseInsensitiveSearch | NSForcedOrderingSearch] == NSOrderedAscending);
  EXPECT([@"1.9" compare:@"1.10" options:NSNumericSearch] == NSOrderedAscending);
  EXPECT([@"99999999999999999999998" compare:@"99999999999999999999999" options:NSNumericSearch] == NSOrderedAscending);
  EXPECT([@"xab" compare:@"ab" options:0 range:NSMakeRange(1, 2)] == NSOrderedSame);
  NSArray *words = @[ @"Zoo", @"côte", @"b", @"cote", @"B", @"_x", @"øl", @"pa", @"10", @"9" ];
  EXPECT_JOINED(@"_x|10|9|b|B|cote|côte|øl|pa|Zoo", [words sortedArrayUsingSelector:@selector(localizedCompare:)]);
  EXPECT_JOINED(@"a1|A2|a10", [@[ @"a10", @"A2", @"a1" ] sortedArrayUsingSelector:@selector(localizedStandardCompare:)]);
  EXPECT([@"É" localizedCaseInsensitiveCompare:@"é"] == NSOrderedSame);
  EXPECT_EQUAL([@"Ma\u0308dchen" commonPrefixWithString:@"mäder" options:NSCaseInsensitiveSearch], @"Ma\u0308d");
}

static void check_derivation(void) {
  EXPECT_EQUAL([@"aaa" stringByReplacingOccurrencesOfString:@"aa" withString:@"é"], @"éa");
  EXPECT_EQUAL([@"aaa" stringByReplacingOccurrencesOfString:@"aa" withString:@"b" options:NSBackwardsSearch range:NSMakeRange(0, 3)], @"ab");
  EXPECT_EQUAL([@"aAaa" stringByReplacingOccurrencesOfString:@"a" withString:@"" options:NSCaseInsensitiveSearch range:NSMakeRange(1, 2)], @"aa");
  EXPECT_EQUAL([@"ab" stringByReplacingOccurrencesOfString:@"" withString:@"x"], @"ab");
  EXPECT_EQUAL([@"abc" stringByPaddingToLength:9 withString:@". " startingAtIndex:1], @"abc . . .");
  EXPECT_EQUAL([@"abc" stringByPaddingToLength:2 withString:@"" startingAtIndex:0], @"ab");
  EXPECT_JOINED(@"|a||b|", [@", a, , b, " componentsSeparatedByString:@", "]);
  EXPECT_EQUAL([@"" componentsSeparatedByString:@","], @[ @"" ]);
  EXPECT_EQUAL([[[@"x" class] alloc] initWithFormat:@"%d", 1], @"1");
  EXPECT([[NSMutableString stringWithUTF8String:"a"] isKindOfClass:[NSMutableString class]]);
  EXPECT(![[[@"a" mutableCopy] copy] isKindOfClass:[NSMutableString class]] && [NSString new].length == 0);
}

@interface Unfinished : NSString
@end
@implementation Unfinished
@end

static void check_exceptions(void) {
  NSString *nothing = nil;
  NSMutableString *text = [@"abc" mutableCopy];
  EXPECT_RAISES(NSRangeException, "Range {2, 2} out of bounds; string length 3", [text substringWithRange:NSMakeRange(2, 2)]);
  EXPECT_RAISES(NSRangeException, "out of bounds", [text deleteCharactersInRange:NSMakeRange(2, NSUIntegerMax)]);
  EXPECT_RAISES(NSRangeException, "Index 4", [text insertString:@"x" atIndex:4]);
  EXPECT_RAISES(NSRangeException, "Index 3", [text characterAtIndex:3]);
  EXPECT_RAISES(NSRangeException, "substringFromIndex:", [@"abc" substringFromIndex:4]);
  EXPECT_RAISES(NSInvalidArgumentException, "nil argument", [text appendString:nothing]);
  EXPECT_RAISES(NSInvalidArgumentException, "nil argument", [text rangeOfString:nothing]);
  EXPECT_RAISES(NSInvalidArgumentException, "nil argument", (void)[NSString stringWithString:nothing]);
  EXPECT_RAISES(NSInvalidArgumentException, "NULL cString", (void)[NSString stringWithUTF8String:nothing.UTF8String]);
  EXPECT_RAISES(NSInvalidArgumentException, "padIndex", [text stringByPaddingToLength:5 withString:@"" startingAtIndex:0]);
  EXPECT_RAISES(NSInvalidArgumentException, "limit", [text stringByPaddingToLength:-1 withString:@" " startingAtIndex:0]);
  EXPECT_RAISES(NSInvalidArgumentException, "unrecognized selector", [(id)[text copy] appendString:@"x"]);
  EXPECT_RAISES(NSInvalidArgumentException, "unrecognized selector", [text appendString:(id)@1]);
  EXPECT_RAISES(NSInvalidArgumentException, "abstract class", (void)[Unfinished new].UTF8String);
  EXPECT(![text isEqualToString:nothing] && ![text isEqualToString:(id)@1]);
  EXPECT_EQUAL(text, @"abc");
}

static void check_search_through_near_misses(void) {
  NSString *run = [@"" stringByPaddingToLength:3000 withString:@"É" startingAtIndex:0];
  NSString *half = [run substringToIndex:500].lowercaseString;
  NSString *text = [@[ run, run, run ] componentsJoinedByString:@"X"];
  NSString *needle = [NSString stringWithFormat:@"%@x%@", half, half];
  EXPECT_RANGE(2500, 1001, [text rangeOfString:needle options:NSCaseInsensitiveSearch]);
  EXPECT_RANGE(5501, 1001, [text rangeOfString:needle options:NSCaseInsensitiveSearch | NSBackwardsSearch]);
  EXPECT_ABSENT([text rangeOfString:[half stringByAppendingString:@"e"] options:NSCaseInsensitiveSearch]);
}

int main(void) {
  @autoreleasepool {
    check_search();
    check_search_through_near_misses();
    check_order();
    check_derivation();
    check_exceptions();
  }
}
