// Patterns of dates and numbers, and the text that they read. An input is a pattern, a line break and a text.
#import "../fuzz.h"

static NSLocale *locale_for(NSData *input) {
  return [NSLocale localeWithLocaleIdentifier:@[ @"en_US_POSIX", @"de_DE", @"fr_CH" ][input.length % 3]];
}

SEEDS(date) {
  return @[ @"yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX\n2024-02-29T23:59:59.123+05:30", @"EEEE, MMMM d, y G h:mm a zzzz\nMonday, May 6, 2024 AD 1:02 PM GMT+1",
            @"YYYY-'W'ww-e QQQ D F W A VV\n2024-W09-4 Q1 60 5 5 1000 Europe/Paris", @"yyMMddkkKK\n2024-W09-4T10:00:00Z" ];
}

TARGET(date) {
  NSArray<NSString *> *halves = halves_of(input);
  NSDateFormatter *formatter = [NSDateFormatter new];
  formatter.locale = locale_for(input);
  formatter.timeZone = [NSTimeZone timeZoneWithName:@"America/New_York"];
  formatter.lenient = input.length % 2;
  formatter.dateFormat = halves[0];
  NSDate *date = [formatter dateFromString:halves[1]] ?: [NSDate dateWithTimeIntervalSince1970:1e9];
  NSString *written = [formatter stringFromDate:date];
  REQUIRE(written);
  [formatter dateFromString:written];
  [NSDateFormatter dateFormatFromTemplate:halves[0] options:0 locale:formatter.locale];

  NSISO8601DateFormatter *standard = [NSISO8601DateFormatter new];
  [standard dateFromString:halves[1]];
  standard.formatOptions = halves[0].hash % 4096;
  [standard dateFromString:halves[1]];
  [standard dateFromString:[standard stringFromDate:date]];
  [NSTimeZone timeZoneWithAbbreviation:halves[1]];
  [[NSLocale localeWithLocaleIdentifier:halves[1]] objectForKey:NSLocaleCountryCode];
}

SEEDS(number) {
  return @[ @"#,##0.00 \u00a4;(#,##0.00)\n1,234.50 $", @"*x0.###E+00'%'\n-1.5E-07%", @"@@#%\none hundred twenty-three point four" ];
}

TARGET(number) {
  NSArray<NSString *> *halves = halves_of(input);
  NSDecimalNumber *decimal = [NSDecimalNumber decimalNumberWithString:halves[1]];
  REQUIRE([decimal isEqual:[NSDecimalNumber decimalNumberWithString:decimal.stringValue]]);
  NSNumberFormatter *formatter = [NSNumberFormatter new];
  formatter.locale = locale_for(input);
  formatter.lenient = input.length % 2;
  formatter.numberStyle = halves[0].length % 7;
  [formatter stringFromNumber:[formatter numberFromString:halves[1]] ?: decimal];
  formatter.positiveFormat = halves[0];
  if (input.length % 4 == 0) formatter.negativeFormat = halves[0];
  for (NSNumber *number in @[ [formatter numberFromString:halves[1]] ?: decimal, @(halves[1].doubleValue), @(LLONG_MIN) ])
    [formatter numberFromString:[formatter stringFromNumber:number]];
  formatter.positiveFormat = formatter.positiveFormat;
}
