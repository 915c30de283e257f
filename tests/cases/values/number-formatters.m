// NSNumberFormatter: styles, patterns, rounding, and reading text back.
#include "../expect.h"

static NSNumberFormatter *styled(NSNumberFormatterStyle style) {
  NSNumberFormatter *made = [NSNumberFormatter new];
  made.locale = [NSLocale localeWithLocaleIdentifier:@"en_US"];
  made.numberStyle = style;
  return made;
}

static void styles(void) {
  NSDictionary *texts = @{
    @(NSNumberFormatterNoStyle) : @"-1235", @(NSNumberFormatterDecimalStyle) : @"-1,234.568",
    @(NSNumberFormatterCurrencyStyle) : @"-$1,234.57", @(NSNumberFormatterPercentStyle) : @"-123,457%",
    @(NSNumberFormatterScientificStyle) : @"-1.2345678E3", @(NSNumberFormatterOrdinalStyle) : @"-1,235th",
    @(NSNumberFormatterCurrencyAccountingStyle) : @"($1,234.57)", @(NSNumberFormatterCurrencyISOCodeStyle) : @"-USD\u00a01,234.57",
    @(NSNumberFormatterSpellOutStyle) : @"minus one thousand two hundred thirty-four point five six seven eight",
  };
  srand(9);
  for (NSNumber *style in texts) {
    NSNumberFormatter *formatter = styled(style.integerValue);
    EXPECT_EQUAL([formatter stringFromNumber:@-1234.5678], texts[style]);
    for (int round = 0; round < 50; round++) {
      NSNumber *number = @((rand() - RAND_MAX / 2L) * (rand() % 1000000) >> rand() % 50);
      EXPECT_EQUAL([formatter numberFromString:[formatter stringFromNumber:number]], number);
    }
  }
  EXPECT_EQUAL([styled(NSNumberFormatterDecimalStyle) stringFromNumber:@(ULLONG_MAX)], @"18,446,744,073,709,551,615");
  EXPECT_EQUAL([styled(NSNumberFormatterDecimalStyle) stringFromNumber:@(NAN)], @"NaN");
  EXPECT_EQUAL(styled(NSNumberFormatterCurrencyStyle).positiveFormat, @"¤#,##0.00");
  NSNumberFormatter *money = styled(NSNumberFormatterCurrencyStyle);
  money.currencyCode = @"JPY";
  EXPECT_EQUAL([money stringFromNumber:@1234.5], @"¥1,234");
}

static void settings(void) {
  NSDictionary *texts = @{
    @"#,##0.00" : @"1,234,567.89", @"#,##,##0" : @"12,34,568", @"00000000.#" : @"01234567.9", @"0.00E00" : @"1.23E06",
    @"@@#" : @"1230000", @"'#'0.05 'kg'" : @"#1234567.90 kg", @"+0%;(0)" : @"+123456789%",
  };
  NSNumberFormatter *formatter = styled(NSNumberFormatterNoStyle);
  for (NSString *pattern in texts) {
    formatter.positiveFormat = pattern;
    EXPECT_EQUAL([formatter stringFromNumber:@1234567.891], texts[pattern]);
  }
  formatter = styled(NSNumberFormatterDecimalStyle);
  formatter.maximumFractionDigits = 0;
  NSArray *rounded = @[ @"3 -2", @"2 -3", @"2 -2", @"3 -3", @"2 -2", @"2 -2", @"3 -3" ];
  for (NSUInteger mode = 0; mode < rounded.count; mode++) {
    formatter.roundingMode = mode;
    EXPECT_EQUAL(([NSString stringWithFormat:@"%@ %@", [formatter stringFromNumber:@2.5], [formatter stringFromNumber:@-2.5]]), rounded[mode]);
  }
  formatter.minimumFractionDigits = 2, formatter.formatWidth = 8, formatter.paddingCharacter = @"*", formatter.zeroSymbol = @"none";
  EXPECT_EQUAL([formatter.copy stringFromNumber:@1.005], @"****1.01");
  EXPECT_EQUAL([formatter stringFromNumber:@0], @"none");
  formatter.locale = [NSLocale localeWithLocaleIdentifier:@"de_DE"];
  EXPECT_EQUAL([formatter numberFromString:@"1.234,5"], @1234.5);
}

static void badText(void) {
  NSNumberFormatter *formatter = styled(NSNumberFormatterDecimalStyle);
  for (NSString *bad in @[ @"", @"-", @"--1", @"12abc", @"1,2", @"1.2.3", @"$5", @"1e999999999", @"é" ]) EXPECT(![formatter numberFromString:bad]);
  EXPECT(![styled(NSNumberFormatterSpellOutStyle) numberFromString:@"five twenty"] && ![styled(NSNumberFormatterCurrencyStyle) numberFromString:@"5"]);
  formatter.maximum = @10, formatter.allowsFloats = NO, formatter.generatesDecimalNumbers = YES;
  EXPECT(![formatter numberFromString:@"11"] && ![formatter numberFromString:@"1.5"]);
  id value;
  NSString *why;
  EXPECT([formatter getObjectValue:&value forString:@" 7 " errorDescription:&why] && [value isKindOfClass:NSDecimalNumber.class]);
  EXPECT(![formatter getObjectValue:&value forString:@"x" errorDescription:&why] && why.length && ![formatter stringForObjectValue:@"7"]);
}

int main(void) {
  @autoreleasepool { styles(), settings(), badText(); }
}
