// NSTimeZone and NSCalendar: fields against the C library, arithmetic across daylight saving, and searches.
#include "../expect.h"

static NSCalendar *calendar;

static NSDate *at(NSString *text) { return [[NSISO8601DateFormatter new] dateFromString:text]; }
static NSDate *add(NSString *text, NSCalendarUnit unit, NSInteger value) { return [calendar dateByAddingUnit:unit value:value toDate:at(text) options:0]; }

static void fieldsMatchLibc(const char *zone) {
  setenv("TZ", zone, 1);
  tzset();
  [NSTimeZone resetSystemTimeZone];
  EXPECT_EQUAL(NSTimeZone.localTimeZone.name, @(zone));
  NSCalendar *iso = [NSCalendar calendarWithIdentifier:NSCalendarIdentifierISO8601];
  srand(11);
  for (int round = 0; round < 500; round++) {
    time_t time = rand() * 2L - 1500000000;
    NSDate *date = [NSDate dateWithTimeIntervalSince1970:time];
    NSDateComponents *c = [iso componentsInTimeZone:iso.timeZone fromDate:date];
    char expected[64];
    strftime(expected, sizeof expected, "%Y %-m %-d %-H %-M %-S %w %-j %G %-V", localtime(&time));
    EXPECT_EQUAL(([NSString stringWithFormat:@"%ld %ld %ld %ld %ld %ld %ld %ld %ld %ld", c.year, c.month, c.day, c.hour, c.minute, c.second,
                                             c.weekday - 1, c.dayOfYear, c.yearForWeekOfYear, c.weekOfYear]), @(expected));
    EXPECT_EQUAL(c.date, date);
    NSDate *other = [date dateByAddingTimeInterval:rand() / 8 - RAND_MAX / 16];
    NSCalendarUnit units = NSCalendarUnitYear | NSCalendarUnitMonth | NSCalendarUnitDay | NSCalendarUnitHour | NSCalendarUnitSecond;
    EXPECT_EQUAL([iso dateByAddingComponents:[iso components:units fromDate:date toDate:other options:0] toDate:date options:0], other);
  }
}

static void quarters(void) {
  NSDate *start = at(@"2014-11-05T18:00:00Z"), *end = at(@"2015-11-04T18:00:00Z");
  NSDateComponents *between = [calendar components:NSCalendarUnitQuarter | NSCalendarUnitMonth fromDate:start toDate:end options:0];
  EXPECT(between.quarter == 0 && between.month == 11);
  EXPECT([calendar components:NSCalendarUnitQuarter fromDate:start toDate:end options:0].quarter == 3);
}

static void zones(void) {
  NSTimeZone *zone = calendar.timeZone;
  NSDate *summer = at(@"2024-07-01T00:00:00Z");
  EXPECT([zone secondsFromGMTForDate:summer] == -4 * 3600 && [zone daylightSavingTimeOffsetForDate:summer] == 3600);
  EXPECT_EQUAL([zone abbreviationForDate:summer], @"EDT");
  EXPECT_EQUAL([zone nextDaylightSavingTimeTransitionAfterDate:summer], at(@"2024-11-03T06:00:00Z"));
  EXPECT_EQUAL([zone localizedName:NSTimeZoneNameStyleGeneric locale:nil], @"Eastern Time");
  EXPECT_EQUAL([NSTimeZone timeZoneWithAbbreviation:@"EST"], zone);
  EXPECT_EQUAL([NSTimeZone timeZoneForSecondsFromGMT:19800].description, @"GMT+0530 (GMT+5:30) offset 19800");
  EXPECT([NSTimeZone timeZoneWithName:@"GMT-8"].secondsFromGMT == -8 * 3600 && [NSTimeZone.knownTimeZoneNames containsObject:@"Asia/Tokyo"]);
  EXPECT(![NSTimeZone timeZoneWithName:@"Mars/Olympus"] && ![NSTimeZone timeZoneWithName:@""] && ![NSTimeZone timeZoneForSecondsFromGMT:90000]);
}

static void arithmetic(void) {
  EXPECT_EQUAL(add(@"2024-01-31T12:00:00-05:00", NSCalendarUnitMonth, 1), at(@"2024-02-29T12:00:00-05:00"));
  EXPECT_EQUAL(add(@"2024-03-09T12:00:00-05:00", NSCalendarUnitDay, 1), at(@"2024-03-10T12:00:00-04:00"));
  EXPECT_EQUAL(add(@"2024-03-09T12:00:00-05:00", NSCalendarUnitHour, 24), at(@"2024-03-10T13:00:00-04:00"));
  EXPECT_EQUAL(add(@"1582-10-04T12:00:00Z", NSCalendarUnitDay, 1), at(@"1582-10-15T12:00:00Z"));
  EXPECT(!add(@"2024-01-01T00:00:00Z", NSCalendarUnitYear, NSIntegerMax - 1) && !add(@"2024-01-01T00:00:00Z", NSCalendarUnitDay, NSIntegerMin));
  NSDate *day = at(@"2024-03-10T12:00:00-04:00"), *start;
  EXPECT_EQUAL([calendar dateByAddingUnit:NSCalendarUnitDay value:25 toDate:day options:NSCalendarWrapComponents], at(@"2024-03-04T12:00:00-05:00"));
  NSTimeInterval length;
  EXPECT([calendar rangeOfUnit:NSCalendarUnitDay startDate:&start interval:&length forDate:day] && length == 23 * 3600);
  EXPECT_EQUAL(start, at(@"2024-03-10T00:00:00-05:00"));
  EXPECT(NSEqualRanges([calendar rangeOfUnit:NSCalendarUnitDay inUnit:NSCalendarUnitMonth forDate:day], NSMakeRange(1, 31)));
  EXPECT(NSEqualRanges([calendar rangeOfUnit:NSCalendarUnitWeekOfMonth inUnit:NSCalendarUnitMonth forDate:day], NSMakeRange(1, 6)));
  EXPECT([calendar ordinalityOfUnit:NSCalendarUnitDay inUnit:NSCalendarUnitYear forDate:day] == 70 && [calendar isDateInWeekend:day]);
  EXPECT([calendar isDateInToday:NSDate.now] && [calendar isDate:day equalToDate:start toUnitGranularity:NSCalendarUnitMonth]);
  EXPECT_EQUAL(NSDate.distantPast.description, @"0001-01-01 00:00:00 +0000");
  EXPECT_EQUAL(NSDate.distantFuture.description, @"4001-01-01 00:00:00 +0000");
  for (NSNumber *odd in @[ @(NAN), @(INFINITY), @-1e300 ]) {
    NSDate *date = [NSDate dateWithTimeIntervalSince1970:odd.doubleValue];
    EXPECT([calendar components:~0UL fromDate:date toDate:day options:0] && [calendar components:~0UL fromDate:date] && date.description);
  }

  NSDateComponents *parts = [NSDateComponents new];
  parts.year = 2023, parts.month = 2, parts.day = 29;
  EXPECT(![parts isValidDateInCalendar:calendar] && parts.hour == NSDateComponentUndefined);
  EXPECT_EQUAL([calendar dateFromComponents:parts], at(@"2023-03-01T00:00:00-05:00"));
  parts.day = NSDateComponentUndefined, parts.weekday = 3, parts.weekdayOrdinal = -1;
  EXPECT_EQUAL([calendar dateFromComponents:parts], at(@"2023-02-28T00:00:00-05:00"));

  NSDateInterval *morning = [[NSDateInterval alloc] initWithStartDate:start endDate:day];
  EXPECT([morning containsDate:day] && [morning intersectionWithDateInterval:[[NSDateInterval alloc] initWithStartDate:day duration:9]].duration == 0);
}

static void searches(void) {
  NSDate *night = at(@"2024-03-10T00:00:00-05:00");
  NSDictionary *skipped = @{
    @(NSCalendarMatchNextTime) : @"2024-03-10T03:00:00-04:00", @(NSCalendarMatchStrictly) : @"2024-03-11T02:30:00-04:00",
    @(NSCalendarMatchNextTimePreservingSmallerUnits) : @"2024-03-10T03:30:00-04:00",
    @(NSCalendarMatchPreviousTimePreservingSmallerUnits) : @"2024-03-10T01:30:00-05:00",
    @(NSCalendarMatchNextTime | NSCalendarSearchBackwards) : @"2024-03-09T02:30:00-05:00"
  };
  for (NSNumber *options in skipped)
    EXPECT_EQUAL([calendar nextDateAfterDate:night matchingHour:2 minute:30 second:0 options:options.integerValue], at(skipped[options]));
  EXPECT_EQUAL([calendar dateBySettingHour:1 minute:30 second:0 ofDate:at(@"2024-11-03T12:00:00Z") options:NSCalendarMatchLast],
               at(@"2024-11-03T01:30:00-05:00"));
  EXPECT_EQUAL([calendar nextDateAfterDate:at(@"2024-04-02T00:00:00Z") matchingUnit:NSCalendarUnitDay value:31 options:NSCalendarMatchNextTime],
               at(@"2024-05-01T00:00:00-04:00"));
  EXPECT(![calendar nextDateAfterDate:night matchingUnit:NSCalendarUnitMonth value:13 options:NSCalendarMatchStrictly]);
  EXPECT_RAISES(NSInvalidArgumentException, "Exactly one option", [calendar nextDateAfterDate:night matchingUnit:NSCalendarUnitDay value:1 options:0]);

  NSDateComponents *unlucky = [NSDateComponents new];
  unlucky.day = 13, unlucky.weekday = 6;
  NSMutableArray *found = [NSMutableArray array];
  [calendar enumerateDatesStartingAfterDate:night matchingComponents:unlucky options:NSCalendarMatchStrictly
                                 usingBlock:^(NSDate *date, BOOL exact, BOOL *stop) { [found addObject:date], *stop = found.count == 2; }];
  EXPECT_EQUAL(found, (@[ at(@"2024-09-13T00:00:00-04:00"), at(@"2024-12-13T00:00:00-05:00") ]));

  unlucky.calendar = calendar;
  NSData *archive = [NSKeyedArchiver archivedDataWithRootObject:unlucky requiringSecureCoding:YES error:NULL];
  EXPECT_EQUAL([NSKeyedUnarchiver unarchivedObjectOfClass:NSDateComponents.class fromData:archive error:NULL], unlucky);
}

int main(void) {
  @autoreleasepool {
    fieldsMatchLibc("Europe/Berlin"), fieldsMatchLibc("Australia/Lord_Howe");
    calendar = [NSCalendar calendarWithIdentifier:NSCalendarIdentifierGregorian];
    calendar.timeZone = [NSTimeZone timeZoneWithName:@"America/New_York"];
    quarters(), zones(), arithmetic(), searches();
  }
}
