// NSDateFormatter, NSISO8601DateFormatter and NSLocale: patterns both ways, styles, bad text, and shared use by threads.
#include "../expect.h"
#include <pthread.h>

static NSDate *moment;

static NSDateFormatter *formatter(NSString *pattern) {
  NSDateFormatter *made = [NSDateFormatter new];
  made.locale = [NSLocale localeWithLocaleIdentifier:@"en_US_POSIX"];
  made.timeZone = [NSTimeZone timeZoneWithName:@"America/Los_Angeles"];
  made.dateFormat = pattern;
  return made;
}

static void patterns(void) {
  NSDictionary *texts = @{
    @"G y yy QQQ M MM MMM MMMM MMMMM d D F" : @"AD 2024 24 Q3 7 07 Jul July J 4 186 1",
    @"E EEEE EEEEE EEEEEE e w W" : @"Thu Thursday T Th 5 27 1",
    @"h 'o''clock' a, H K k mm ss S SSSSS A" : @"3 o'clock PM, 15 3 15 05 09 2 25000 54309250",
    @"z|zzzz|Z|ZZZZ|ZZZZZ|X|O|v|VV" : @"PDT|Pacific Daylight Time|-0700|GMT-07:00|-07:00|-07|GMT-7|PT|America/Los_Angeles",
    @"y年M月d日" : @"2024年7月4日",
  };
  for (NSString *pattern in texts) EXPECT_EQUAL([formatter(pattern) stringFromDate:moment], texts[pattern]);
  srand(5);
  for (NSString *pattern in @[ @"yyyy-MM-dd'T'HH:mm:ss.SSSZZZZZ", @"EEE, dd MMM yyyy hh:mm:ss.SS a zzz", @"yyyyMMddHHmmssSSSZ",
                               @"YYYY 'W'ww e A O", @"yy/D k:m:s.SSS zzzz" ]) {
    NSDateFormatter *both = formatter(pattern);
    for (int round = 0; round < 100; round++) {
      NSDate *date = [NSDate dateWithTimeIntervalSince1970:rand() + 0.25];
      EXPECT_EQUAL([both dateFromString:[both stringFromDate:date]], date);
    }
  }
}

static void badText(void) {
  NSDateFormatter *day = formatter(@"yyyy-MM-dd");
  for (NSString *bad in @[ @"", @"2023-02-29", @"2023-13-01", @"2023-01", @"2023-01-01x", @"soon", @"é", @"99999999999999999999-1-1" ])
    EXPECT(![day dateFromString:bad]);
  EXPECT(![formatter(@"HH:mm") dateFromString:@"12:60"] && ![formatter(@"Z") dateFromString:@"+9999"]);
  day.lenient = YES;
  EXPECT_EQUAL([day stringFromDate:[day dateFromString:@"2023/02/29"]], @"2023-03-01");
  NSDateFormatter *clock = formatter(@"h:mm a");
  clock.defaultDate = moment;
  EXPECT([[clock dateFromString:@"3:06 pm"] timeIntervalSinceDate:moment] == 59.75);
}

static void styles(void) {
  NSDateFormatter *styled = formatter(nil);
  NSArray *texts = @[ @"", @"7/4/24, 3:05 PM", @"Jul 4, 2024 at 3:05:09 PM", @"July 4, 2024 at 3:05:09 PM PDT",
                      @"Thursday, July 4, 2024 at 3:05:09 PM Pacific Daylight Time" ];
  for (NSUInteger style = 0; style < texts.count; style++) {
    styled.dateStyle = styled.timeStyle = style;
    EXPECT_EQUAL([styled stringFromDate:moment], texts[style]);
  }
  styled.timeStyle = NSDateFormatterNoStyle, styled.doesRelativeDateFormatting = YES;
  EXPECT_EQUAL([styled stringFromDate:[styled dateFromString:@"tomorrow"]], @"Tomorrow");
  NSLocale *british = [NSLocale localeWithLocaleIdentifier:@"en_GB"];
  EXPECT_EQUAL([NSDateFormatter dateFormatFromTemplate:@"yMMMMd" options:0 locale:styled.locale], @"MMMM d, y");
  EXPECT_EQUAL([NSDateFormatter dateFormatFromTemplate:@"jmyMd" options:0 locale:british], @"d/M/y, HH:mm");
  EXPECT_EQUAL((@[ british.languageCode, [british objectForKey:NSLocaleCountryCode], british.currencySymbol ]), (@[ @"en", @"GB", @"£" ]));
  styled.dateFormat = @"a EEE", styled.PMSymbol = @"pm", styled.shortWeekdaySymbols = @[ @"1", @"2", @"3", @"4", @"Do" ];
  EXPECT_EQUAL([styled.copy stringFromDate:moment], @"pm Do");
}

static void iso8601(void) {
  NSISO8601DateFormatter *iso = [NSISO8601DateFormatter new];
  EXPECT_EQUAL([iso stringFromDate:moment], @"2024-07-04T22:05:09Z");
  EXPECT(![iso dateFromString:@"2024-07-04T22:05:09.250Z"] && ![iso dateFromString:@"2024-07-04"]);
  iso.formatOptions |= NSISO8601DateFormatWithFractionalSeconds;
  EXPECT_EQUAL([iso dateFromString:@"2024-07-05T03:35:09.25+05:30"], moment);
  iso.formatOptions = NSISO8601DateFormatWithFullDate ^ NSISO8601DateFormatWithMonth ^ NSISO8601DateFormatWithWeekOfYear;
  EXPECT_EQUAL([iso stringFromDate:moment], @"2024-W27-04");
}

static void *useShared(void *shared) {
  for (int round = 0; round < 500; round++) @autoreleasepool {
    NSDateFormatter *both = (__bridge id)shared;
    both.dateFormat = round % 2 ? @"yyyy" : @"MMMM";
    EXPECT([@[ @"2024", @"July" ] containsObject:[both stringFromDate:moment]]);
  }
  return NULL;
}

int main(void) {
  @autoreleasepool {
    moment = [NSDate dateWithTimeIntervalSince1970:1720130709.25];
    patterns(), badText(), styles(), iso8601();
    __attribute__((objc_precise_lifetime)) NSDateFormatter *shared = formatter(@"yyyy");
    pthread_t threads[3];
    for (int i = 0; i < 3; i++) pthread_create(&threads[i], NULL, useShared, (__bridge void *)shared);
    for (int i = 0; i < 3; i++) pthread_join(threads[i], NULL);
  }
}
