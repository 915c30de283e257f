// ICU's pattern syntax, the matching options, templates and malformed patterns.
#include "text.h"

static NSRegularExpression *regex(NSString *pattern, NSRegularExpressionOptions options) {
  NSError *error;
  NSRegularExpression *made = [NSRegularExpression regularExpressionWithPattern:pattern options:options error:&error];
  EXPECT_EQUAL(error.userInfo, nil);
  return made;
}

static NSString *mark(NSString *pattern, NSRegularExpressionOptions options, NSString *text) {
  return [regex(pattern, options) stringByReplacingMatchesInString:text options:0 range:whole(text) withTemplate:@"<$0>"];
}

static void check_syntax(void) {
  // A pattern, and a text with its matches in angle brackets.
  NSArray *table = @[
    @[ @"a*", @"<>é<aa><>🚲<>" ], @[ @"a$", @"a\n<a>\r\n" ], @[ @"$", @"a<>\r\n<>" ], @[ @"(?m)^.", @"<a>b\r\n<c>\r<d>" ],
    @[ @"(?m)^", @"<>a\n<>b\n" ], @[ @".+", @"<a>\r<b>\u2028<c>" ], @[ @"(?s)a.b", @"<a\nb>" ], @[ @"\\Qa.+\\E+", @"<a.++>ab" ],
    @[ @"\\h\\v\\R", @"< \n\r\n>" ], @[ @"\\bé\\w\\b", @"<éa> aéa" ], @[ @"[[:alpha:]]+", @"<aé>1" ], @[ @"[:^digit:]", @"1<a>" ],
    @[ @"[\\w-.]+", @"<a-b.c>!" ], @[ @"[a-z&&[^aeiou]]", @"a<b>" ], @[ @"[\\p{L}--[a-c]]", @"a<d>" ], @[ @"[]~~&-]+", @"<]~&->a" ],
    @[ @"\\u00e9\\x{1F6B2}\\ud83d\\udeb2\\0101\\x41\\cI", @"<é🚲🚲AA\t>" ], @[ @"\\p{Han}\\P{Lu}\\p{IsGreek}", @"<東aω>" ],
    @[ @"(?<q>['\"]).*?\\k<q>", @"<'a\"'>b" ], @[ @"(?<x>a)(b)\\2", @"<abb>" ], @[ @"(?<=a{1,2}|bc)d", @"d bc<d> a<d>" ],
    @[ @"a++a|(?>b+)b|c{2}", @"aabb<cc>c" ], @[ @"(?i:a)b|(?i)c(?-i)d", @"<Ab>AB<Cd>CD" ], @[ @"(?x) a\\ b # note\n [c d]", @"<a bd>a b " ],
    @[ @"a(?#note)+\\/\\#}", @"<aa/#}>" ], @[ @"\\X", @"<e\u0301><👍🏽>" ], @[ @"\\Ga", @"<a><a>ba" ], @[ @"(a|)()b", @"<b>" ],
  ];
  for (NSArray *row in table)
    EXPECT_EQUAL(mark(row[0], 0, [row[1] stringByReplacingOccurrencesOfString:@"[<>]" withString:@"" options:NSRegularExpressionSearch range:whole(row[1])]), row[1]);
  EXPECT_EQUAL(mark(@"a.(", NSRegularExpressionIgnoreMetacharacters | NSRegularExpressionCaseInsensitive, @"A.(ab("), @"<A.(>ab(");
  EXPECT_EQUAL(mark(@".+", NSRegularExpressionUseUnixLineSeparators, @"a\rb\n"), @"<a\rb>\n");
  EXPECT_EQUAL(mark(@"b", 0, UNITS(0xd800, 'b')), UNITS(0xd800, '<', 'b', '>'));
  NSString *special = @"a*?+[](){}^$|\\./";
  EXPECT_EQUAL(mark([NSRegularExpression escapedPatternForString:special], 0, special), [NSString stringWithFormat:@"<%@>", special]);
}

static void check_ranges(void) {
  NSString *text = @"éab ab";
  NSRange inner = NSMakeRange(1, 2);
  EXPECT_RANGE(1, 2, [regex(@"^ab$", 0) rangeOfFirstMatchInString:text options:0 range:inner]);
  EXPECT_ABSENT([regex(@"^ab", 0) rangeOfFirstMatchInString:text options:NSMatchingWithoutAnchoringBounds range:inner]);
  EXPECT_ABSENT([regex(@"(?<=é)a", 0) rangeOfFirstMatchInString:text options:0 range:inner]);
  EXPECT_RANGE(1, 2, [regex(@"(?<=é)ab(?= )", 0) rangeOfFirstMatchInString:text options:NSMatchingWithTransparentBounds range:inner]);
  EXPECT([regex(@"\\w", 0) numberOfMatchesInString:text options:NSMatchingAnchored range:whole(text)] == 3);
  EXPECT_RANGE(2, 1, [regex(@".", 0) rangeOfFirstMatchInString:@"🚲a🚲" options:0 range:NSMakeRange(1, 3)]);
  EXPECT_EQUAL([regex(@"a*", 0) stringByReplacingMatchesInString:@"🚲" options:0 range:NSMakeRange(1, 0) withTemplate:@""], @"🚲");
  EXPECT_RAISES(NSRangeException, "out of bounds", [regex(@"a", 0) matchesInString:text options:0 range:NSMakeRange(1, 9)]);

  NSString *longText = [@"" stringByPaddingToLength:4000 withString:@"é🚲a" startingAtIndex:0];
  NSRegularExpression *letter = regex(@"a", 0);
  for (NSUInteger i = 0; i < 200; i++) {
    NSUInteger start = i * 397 % 3990;
    EXPECT_RANGE(start | 3, 1, [letter rangeOfFirstMatchInString:longText options:0 range:NSMakeRange(start, 4000 - start)]);
  }
}

static void check_results(void) {
  NSRegularExpression *pair = regex(@"(?<key>\\w)=(\\d)?", 0);
  NSMutableString *text = [@"é=1 b=" mutableCopy];
  NSTextCheckingResult *last = [pair matchesInString:text options:0 range:whole(text)].lastObject;
  EXPECT(last.numberOfRanges == 3 && last.regularExpression == pair && last.resultType == NSTextCheckingTypeRegularExpression);
  EXPECT_RANGE(4, 1, [last rangeWithName:@"key"]);
  EXPECT_ABSENT([[last resultByAdjustingRangesWithOffset:1] rangeAtIndex:2]);
  EXPECT_RAISES(NSRangeException, "index 3", [last rangeAtIndex:3]);
  EXPECT_EQUAL([pair replacementStringForResult:last inString:@"xé=1 b=" offset:1 template:@"$10\\$$"], @"b0$$");
  EXPECT([pair replaceMatchesInString:text options:0 range:whole(text) withTemplate:@"$2:${key}"] == 2);
  EXPECT_EQUAL(text, @"1:é :b");
  EXPECT_EQUAL(pair, regex(pair.pattern, 0));

  NSMutableArray *seen = [NSMutableArray array];
  [regex(@":", 0) enumerateMatchesInString:text options:NSMatchingReportCompletion range:whole(text)
                                usingBlock:^(NSTextCheckingResult *result, NSMatchingFlags flags, BOOL *stop) {
    [text setString:@""];
    [seen addObject:flags & NSMatchingCompleted ? @"done" : @(result.range.location)];
  }];
  EXPECT_JOINED(@"1|4|done", seen);
}

static void check_malformed(void) {
  NSString *deep = [@"" stringByPaddingToLength:100000 withString:@"(" startingAtIndex:0];
  NSDictionary *causes = @{
    @"é(a" : @"not closed at offset 3", @"a)" : @"no group at offset 2", @"[a" : @"not closed", @"*a" : @"nothing to repeat",
    @"a{2,1}" : @"upper bound", @"a{" : @"not closed", @"[z-a]" : @"backwards", @"a\\" : @"backslash", @"\\u12" : @"digits",
    @"(?z)" : @"unknown", @"\\2" : @"back", @"\\p{Nonsense}" : @"property", @"" : @"empty", deep : @"512 deep",
    [deep stringByReplacingOccurrencesOfString:@"(" withString:@"["] : @"512 deep",
  };
  for (NSString *pattern in causes) {
    NSError *error;
    EXPECT(![NSRegularExpression regularExpressionWithPattern:pattern options:0 error:&error] && error.code == 2048);
    NSString *cause = error.userInfo[NSDebugDescriptionErrorKey];
    EXPECT_EQUAL([cause containsString:causes[pattern]] ? causes[pattern] : cause, causes[pattern]);
  }
  EXPECT_ABSENT([@"(" rangeOfString:@"(" options:NSRegularExpressionSearch]);
  NSString *letters = [[@"" stringByPaddingToLength:60 withString:@"a" startingAtIndex:0] stringByAppendingString:@"!"];
  EXPECT_EQUAL(mark(@"^(a+)+$", 0, letters), letters);
}

int main(void) {
  @autoreleasepool {
    check_syntax();
    check_ranges();
    check_results();
    check_malformed();
  }
}
