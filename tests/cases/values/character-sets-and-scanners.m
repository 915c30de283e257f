// The algebra of character sets, and the scanner's edge cases.
#include "text.h"

@interface Vowels : NSCharacterSet
@end
@implementation Vowels
- (BOOL)characterIsMember:(unichar)character { return character && character < 128 && strchr("aeiou", character); }
@end

static void check_against_model(void) {
  enum { SIZE = 300 };
  BOOL model[SIZE] = {NO};
  NSMutableCharacterSet *set = [NSMutableCharacterSet new];
  srandom(5);
  for (int step = 0; step < 200; step++) {
    NSRange range = NSMakeRange(random() % 200, random() % 100);
    long operation = random() % 4;
    if (operation == 0) [set addCharactersInRange:range];
    if (operation == 1) [set removeCharactersInRange:range];
    if (operation == 2) [set formIntersectionWithCharacterSet:[NSCharacterSet characterSetWithRange:range]];
    if (operation == 3) [set invert];
    for (unichar i = 0; i < SIZE; i++) {
      BOOL inside = NSLocationInRange(i, range);
      model[i] = (BOOL[]){model[i] || inside, model[i] && !inside, model[i] && inside, !model[i]}[operation];
      EXPECT([set characterIsMember:i] == model[i]);
    }
  }
}

static void check_sets(void) {
  EXPECT([NSCharacterSet.letterCharacterSet longCharacterIsMember:0x20000] && [NSCharacterSet.punctuationCharacterSet characterIsMember:'_']);
  EXPECT([NSCharacterSet.whitespaceCharacterSet characterIsMember:0xa0] && ![NSCharacterSet.whitespaceCharacterSet characterIsMember:'\n']);
  EXPECT([NSCharacterSet.whitespaceAndNewlineCharacterSet isSupersetOfSet:NSCharacterSet.newlineCharacterSet]);
  NSMutableCharacterSet *set = NSMutableCharacterSet.whitespaceCharacterSet;
  NSCharacterSet *before = [set copy];
  [set formUnionWithCharacterSet:NSCharacterSet.newlineCharacterSet];
  EXPECT_EQUAL(set, NSCharacterSet.whitespaceAndNewlineCharacterSet);
  EXPECT(set.hash == NSCharacterSet.whitespaceAndNewlineCharacterSet.hash && ![before characterIsMember:'\n']);
  [set addCharactersInString:@"🚲"];
  EXPECT([set hasMemberInPlane:1] && ![set hasMemberInPlane:2] && set.bitmapRepresentation.length == 2 * 8192 + 1);
  EXPECT_EQUAL([NSCharacterSet characterSetWithBitmapRepresentation:set.bitmapRepresentation], set);
  EXPECT_RAISES(NSRangeException, "outside Unicode", [set addCharactersInRange:NSMakeRange(1, NSUIntegerMax)]);
  EXPECT_JOINED(@"b|n|n|", [@"banana" componentsSeparatedByCharactersInSet:[Vowels new]]);
}

static void check_scanner(void) {
  NSScanner *scanner = [NSScanner scannerWithString:@" 99999999999 18446744073709551616 0xg 1e+ -0x1.8p1 ÉTÉ end "];
  int number;
  unsigned hex;
  unsigned long long large;
  double real;
  NSString *word;
  EXPECT(![scanner scanString:@"x" intoString:NULL] && scanner.scanLocation == 0);
  EXPECT([scanner scanInt:&number] && number == INT_MAX);
  EXPECT([scanner scanUnsignedLongLong:&large] && large == ULLONG_MAX);
  EXPECT([scanner scanHexInt:&hex] && hex == 0 && [scanner scanString:@"xg" intoString:NULL]);
  EXPECT([scanner scanDouble:&real] && real == 1 && [scanner scanString:@"e+" intoString:NULL]);
  EXPECT([scanner scanHexDouble:&real] && real == -3);
  NSScanner *strict = [scanner copy];
  strict.caseSensitive = YES;
  EXPECT(![strict scanString:@"été" intoString:&word] && !word && [scanner scanString:@"été" intoString:&word]);
  EXPECT_EQUAL(word, @"ÉTÉ");
  EXPECT(![scanner scanUpToString:@"end" intoString:NULL] && [scanner scanCharactersFromSet:NSCharacterSet.letterCharacterSet intoString:NULL]);
  EXPECT(scanner.atEnd);
  scanner.charactersToBeSkipped = nil;
  EXPECT(!scanner.atEnd && [scanner scanUpToString:@"absent" intoString:&word] && scanner.atEnd);
  EXPECT_EQUAL(word, @" ");
  EXPECT_RAISES(NSRangeException, "out of bounds", scanner.scanLocation += 1);
}

int main(void) {
  @autoreleasepool {
    check_against_model();
    check_sets();
    check_scanner();
  }
}
