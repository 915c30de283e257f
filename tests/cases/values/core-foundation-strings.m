// CFString's functions, its inline buffer and its tokenizer.
#include "text.h"

#define OWNED(...) ((NSString *)CFBridgingRelease(__VA_ARGS__))

static NSArray *tokens(NSString *text, CFOptionFlags unit) {
  NSMutableArray *found = [NSMutableArray array];
  CFStringTokenizerRef tokenizer = CFStringTokenizerCreate(NULL, (__bridge CFStringRef)text, CFRangeMake(1, text.length - 1), unit, NULL);
  while (CFStringTokenizerAdvanceToNextToken(tokenizer) != kCFStringTokenizerTokenNone) {
    CFRange range = CFStringTokenizerGetCurrentTokenRange(tokenizer);
    [found addObject:[text substringWithRange:NSMakeRange(range.location, range.length)]];
  }
  EXPECT(CFStringTokenizerGetCurrentTokenRange(tokenizer).location == kCFNotFound);
  CFRelease(tokenizer);
  return found;
}

int main(void) {
  @autoreleasepool {
    EXPECT_EQUAL(OWNED(CFStringCreateWithBytesNoCopy(NULL, (const UInt8 *)"déjà", 6, kCFStringEncodingUTF8, false, kCFAllocatorNull)), @"déjà");
    EXPECT_EQUAL(OWNED(CFStringCreateWithCStringNoCopy(NULL, strdup("\xe9"), kCFStringEncodingISOLatin1, kCFAllocatorMalloc)), @"é");
    EXPECT_EQUAL(OWNED(CFStringCreateWithFormat(NULL, NULL, CFSTR("%@ %d"), CFSTR("é"), 2)), @"é 2");

    CFMutableStringRef text = CFStringCreateMutable(NULL, 0);
    CFStringAppendCharacters(text, u" CRÈMES ", 8);
    CFStringTrimWhitespace(text);
    CFStringLowercase(text, NULL);
    EXPECT(CFStringHasSuffix(text, CFSTR("s")) && CFStringGetLength(text) == 6);
    CFStringDelete(text, CFRangeMake(5, 1));
    UInt8 bytes[4];
    CFIndex used;
    EXPECT(CFStringGetBytes(text, CFRangeMake(0, 5), kCFStringEncodingUTF8, '?', false, bytes, 4, &used) == 3 && used == 4);
    EXPECT(CFStringCompare(text, CFSTR("cre\u0300me"), 0) != 0 && CFStringCompare(text, CFSTR("cre\u0300me"), kCFCompareNonliteral) == 0);
    EXPECT(CFStringFind(text, CFSTR("x"), 0).location == kCFNotFound && CFStringFind(text, CFSTR("È"), kCFCompareCaseInsensitive).location == 2);
    EXPECT(CFStringTransform(text, NULL, kCFStringTransformStripDiacritics, false));
    EXPECT_EQUAL(OWNED(text), @"creme");

    CFStringEncoding utf8 = CFStringConvertNSStringEncodingToEncoding(NSUTF8StringEncoding);
    EXPECT_EQUAL((__bridge NSString *)CFStringConvertEncodingToIANACharSetName(utf8), @"utf-8");
    EXPECT(CFStringConvertEncodingToNSStringEncoding(CFStringConvertIANACharSetNameToEncoding(CFSTR("ISO-8859-1"))) == NSISOLatin1StringEncoding);
    EXPECT(CFStringConvertIANACharSetNameToEncoding(CFSTR("nonsense")) == kCFStringEncodingInvalidId);
    EXPECT_EQUAL((__bridge NSString *)CFStringGetNameOfEncoding(utf8), @"Unicode (UTF-8)");
    EXPECT(!CFStringIsEncodingAvailable(kCFStringEncodingISO_2022_KR));
    for (const CFStringEncoding *next = CFStringGetListOfAvailableEncodings(); *next != kCFStringEncodingInvalidId; next++) {
      NSStringEncoding encoding = CFStringConvertEncodingToNSStringEncoding(*next);
      EXPECT(CFStringIsEncodingAvailable(*next) && CFStringGetNameOfEncoding(*next));
      EXPECT_EQUAL([[NSString alloc] initWithData:[@"a,b" dataUsingEncoding:encoding] encoding:encoding], @"a,b");
    }

    NSString *letters = [@"" stringByPaddingToLength:200 withString:@"abcdéfg" startingAtIndex:0];
    CFStringInlineBuffer window;
    CFStringInitInlineBuffer((__bridge CFStringRef)letters, &window, CFRangeMake(3, 190));
    for (CFIndex i = 0; i < 190; i++) EXPECT(CFStringGetCharacterFromInlineBuffer(&window, i * 7 % 190) == [letters characterAtIndex:3 + i * 7 % 190]);
    EXPECT(CFStringGetCharacterFromInlineBuffer(&window, 190) == 0);

    UniChar pair[2];
    EXPECT(CFStringGetSurrogatePairForLongCharacter(0x1f600, pair) && pair[0] == 0xd83d && pair[1] == 0xde00);
    EXPECT(!CFStringGetSurrogatePairForLongCharacter('a', pair) && pair[0] == 'a');
    EXPECT_EQUAL(CFBridgingRelease(CFStringCreateWithCString(NULL, "\xa4\xa7", kCFStringEncodingKOI8_U)), @"єї");

    CFCharacterSetRef digits = CFCharacterSetGetPredefined(kCFCharacterSetDecimalDigit);
    CFRange digit;
    EXPECT(CFStringFindCharacterFromSet(CFSTR("a1b2c"), digits, CFRangeMake(0, 5), kCFCompareBackwards, &digit) && digit.location == 3);
    EXPECT(!CFStringFindCharacterFromSet(CFSTR("a1b2c"), digits, CFRangeMake(0, 5), kCFCompareAnchored, NULL));
    EXPECT_EQUAL((__bridge id)CFCharacterSetGetPredefined(kCFCharacterSetNewline), NSCharacterSet.newlineCharacterSet);
    EXPECT_EQUAL(CFBridgingRelease(CFCharacterSetCreateInvertedSet(NULL, digits)), NSCharacterSet.decimalDigitCharacterSet.invertedSet);
    EXPECT_EQUAL(CFBridgingRelease(CFCharacterSetCreateWithCharactersInRange(NULL, CFRangeMake('a', 2))),
                 CFBridgingRelease(CFCharacterSetCreateWithCharactersInString(NULL, CFSTR("ba"))));
    EXPECT(CFCharacterSetIsCharacterMember(digits, '7') && !CFCharacterSetIsLongCharacterMember(digits, 0x1f600));

    EXPECT_JOINED(@"héllo|it's|42", tokens(@"xhéllo, it's 42!", kCFStringTokenizerUnitWord));
    EXPECT_JOINED(@"a|,| |b", tokens(@"xa, b", kCFStringTokenizerUnitWordBoundary));
  }
}
