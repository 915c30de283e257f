// Case, normalisation, transforms, and the boundaries of characters, words and lines.
#include "text.h"

static NSArray *pieces(NSString *text, NSStringEnumerationOptions options) {
  NSMutableArray *found = [NSMutableArray array];
  [text enumerateSubstringsInRange:whole(text) options:options usingBlock:^(NSString *piece, NSRange range, NSRange enclosing, BOOL *stop) {
    [found addObject:piece ?: [text substringWithRange:enclosing]];
  }];
  return found;
}

static void check_case(void) {
  EXPECT_EQUAL(@"straße".uppercaseString, @"STRASSE");
  EXPECT_EQUAL(@"ΟΔΟΣ".lowercaseString, @"οδος");
  EXPECT_EQUAL(@"it's a WELL-known ǆ ﬁx ΩΣ".capitalizedString, @"It's A Well-Known ǅ Fix Ως");
  EXPECT_EQUAL(UNITS('a', 0xd800, 'b').uppercaseString, UNITS('A', 0xd800, 'B'));
  EXPECT_EQUAL([@"Iİ" lowercaseStringWithLocale:[NSLocale localeWithLocaleIdentifier:@"tr_TR"]], @"ıi");
  EXPECT_EQUAL([@"Éａ한が" stringByFoldingWithOptions:NSCaseInsensitiveSearch | NSDiacriticInsensitiveSearch | NSWidthInsensitiveSearch locale:nil],
               @"ea한が");
  EXPECT_EQUAL(@"é".decomposedStringWithCanonicalMapping, @"e\u0301");
  EXPECT_EQUAL(@"ﬁe\u0301".precomposedStringWithCompatibilityMapping, @"fié");
}

static void check_transforms(void) {
  EXPECT_EQUAL([@"Crème brûlée" stringByApplyingTransform:NSStringTransformStripCombiningMarks reverse:NO], @"Creme brulee");
  EXPECT_EQUAL([@"Привет, Æther" stringByApplyingTransform:@"Any-Latin; Latin-ASCII; Lower" reverse:NO], @"privet, aether");
  EXPECT_EQUAL([@"Жук" stringByApplyingTransform:NSStringTransformLatinToCyrillic reverse:YES], @"Žuk");
  EXPECT_EQUAL([@"ひらがな" stringByApplyingTransform:NSStringTransformHiraganaToKatakana reverse:NO], @"ヒラガナ");
  EXPECT_EQUAL([@"Ａ１ガ" stringByApplyingTransform:NSStringTransformFullwidthToHalfwidth reverse:NO], @"A1ｶﾞ");
  EXPECT_EQUAL([@"A1ｶﾞ" stringByApplyingTransform:NSStringTransformFullwidthToHalfwidth reverse:YES], @"Ａ１ガ");
  EXPECT_EQUAL([@"a🚲" stringByApplyingTransform:NSStringTransformToXMLHex reverse:NO], @"a&#x1F6B2;");
  EXPECT_EQUAL([@"\\u00e9\\ud83d\\udeb2\\u1" stringByApplyingTransform:@"Any-Hex/Java" reverse:YES], @"é🚲\\u1");
  EXPECT(![@"a" stringByApplyingTransform:@"No-Such" reverse:NO] && ![@"東" stringByApplyingTransform:NSStringTransformToLatin reverse:NO]);
}

static void check_segments(void) {
  NSString *characters = @"e\u0301👨‍👩‍👧🇫🇷🇯🇵👍🏽\r\n";
  EXPECT_JOINED(@"e\u0301|👨‍👩‍👧|🇫🇷|🇯🇵|👍🏽|\r|\n", pieces(characters, NSStringEnumerationByComposedCharacterSequences));
  EXPECT_RANGE(2, 8, [characters rangeOfComposedCharacterSequenceAtIndex:9]);
  EXPECT_RANGE(14, 4, [characters rangeOfComposedCharacterSequenceAtIndex:14]);
  EXPECT_RANGE(0, 10, [characters rangeOfComposedCharacterSequencesForRange:NSMakeRange(1, 2)]);
  EXPECT_JOINED(@"3.5|thé|Don't", pieces(@" Don't: thé, 3.5!", NSStringEnumerationByWords | NSStringEnumerationReverse));
  EXPECT_JOINED(@" a, |b!", pieces(@" a, b!", NSStringEnumerationByWords | NSStringEnumerationSubstringNotRequired));
  EXPECT_JOINED(@"One. |Two?", pieces(@"One. Two?", NSStringEnumerationBySentences));
  EXPECT_JOINED(@"a||b|c|d", pieces(@"a\r\n\nb\rc\u2028d\n", NSStringEnumerationByLines));
  EXPECT_JOINED(@"c\u2028d", pieces(@"c\u2028d\n", NSStringEnumerationByParagraphs));
  EXPECT_RANGE(2, 3, [@"a\nb\r\nc" lineRangeForRange:NSMakeRange(4, 0)]);
  EXPECT_RANGE(2, 0, [@"a\n" lineRangeForRange:NSMakeRange(2, 0)]);

  __block int lines = 0;
  [@"a\nb\nc" enumerateLinesUsingBlock:^(NSString *line, BOOL *stop) { *stop = ++lines == 2; }];
  EXPECT(lines == 2);

  NSMutableString *edited = [@"one two three" mutableCopy];
  [edited enumerateSubstringsInRange:whole(edited) options:NSStringEnumerationByWords
                          usingBlock:^(NSString *word, NSRange range, NSRange enclosing, BOOL *stop) {
    [edited replaceCharactersInRange:range withString:[word substringToIndex:1]];
  }];
  EXPECT_EQUAL(edited, @"o t t");
}

int main(void) {
  @autoreleasepool {
    check_case();
    check_transforms();
    check_segments();
  }
}
