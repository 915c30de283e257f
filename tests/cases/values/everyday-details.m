// Ranges of URL parts, resource values, messages of file errors, weekends, regional money and selectors in predicates.
#include "scratch.h"

static void urls(void) {
  for (NSString *text in @[ @"s://u:p@h:8/a?q#f", @"s://u@h/a#f", @"//h:8?", @"mailto:a", @"a/b" ]) {
    NSURLComponents *parts = [NSURLComponents componentsWithString:text];
    NSString * (^at)(NSRange) = ^(NSRange range) { return range.location == NSNotFound ? nil : [text substringWithRange:range]; };
    EXPECT_EQUAL(at(parts.rangeOfScheme), parts.scheme);
    EXPECT_EQUAL(at(parts.rangeOfUser), parts.user);
    EXPECT_EQUAL(at(parts.rangeOfPassword), parts.password);
    EXPECT_EQUAL(at(parts.rangeOfHost), parts.host);
    EXPECT_EQUAL(at(parts.rangeOfPort), parts.port.stringValue);
    EXPECT_EQUAL(at(parts.rangeOfPath), parts.path);
    EXPECT_EQUAL(at(parts.rangeOfQuery), parts.query);
    EXPECT_EQUAL(at(parts.rangeOfFragment), parts.fragment);
  }
  EXPECT_EQUAL([NSURLComponents componentsWithString:@"s://h/a b" encodingInvalidCharacters:YES].string, @"s://h/a%20b");
  EXPECT_EQUAL([NSURL URLWithDataRepresentation:utf8(@"é") relativeToURL:[NSURL URLWithString:@"s://h/"]].absoluteString, @"s://h/%C3%A9");
}

static void files(void) {
  NSFileManager *manager = NSFileManager.defaultManager;
  NSURL *url = [NSURL fileURLWithPath:put(@"old.txt", @"old")];
  NSDate *date = [NSDate dateWithTimeIntervalSince1970:1e9];
  put(@"taken.txt", @"taken");
  EXPECT([url setResourceValue:@YES forKey:NSURLIsExcludedFromBackupKey error:NULL]);
  EXPECT_FAILS(516, "taken.txt", [url setResourceValue:@"taken.txt" forKey:NSURLNameKey error:&error]);
  EXPECT_FAILS(514, "invalid", [url setResourceValue:@"a/b" forKey:NSURLNameKey error:&error]);
  EXPECT([url setResourceValues:@{NSURLNameKey : @"new.txt", NSURLContentModificationDateKey : date} error:NULL]);
  EXPECT_EQUAL([manager attributesOfItemAtPath:scratch(@"new.txt") error:NULL].fileModificationDate, date);

  EXPECT_FAILS(4, "“old.txt” couldn’t be removed.", [manager removeItemAtURL:url error:&error]);
  EXPECT_FAILS(260, "The folder “absent” doesn’t exist.", [manager contentsOfDirectoryAtPath:scratch(@"absent") error:&error]);
  EXPECT_EQUAL([(@[ @"a.m", @"b.c", @"m", @"d/e.h" ]) pathsMatchingExtensions:(@[ @"h", @"m" ])], (@[ @"a.m", @"d/e.h" ]));
}

static void weekends(void) {
  NSCalendar *calendar = [NSCalendar calendarWithIdentifier:NSCalendarIdentifierGregorian];
  calendar.timeZone = [NSTimeZone timeZoneWithName:@"America/New_York"];
  NSDate * (^march)(int, int) = ^(int day, int hour) { return [calendar dateWithEra:1 year:2024 month:3 day:day hour:hour minute:0 second:0 nanosecond:0]; };
  NSDate *start;
  NSTimeInterval length;
  EXPECT([calendar rangeOfWeekendStartDate:&start interval:&length containingDate:march(10, 12)]);
  EXPECT([start isEqual:march(9, 0)] && length == 47 * 3600);
  EXPECT(![calendar rangeOfWeekendStartDate:NULL interval:NULL containingDate:march(11, 12)]);
  EXPECT([calendar nextWeekendStartDate:&start interval:NULL options:0 afterDate:march(9, 12)] && [start isEqual:march(16, 0)]);
  EXPECT([calendar nextWeekendStartDate:&start interval:NULL options:NSCalendarSearchBackwards afterDate:march(15, 12)] && [start isEqual:march(9, 0)]);
}

static void money(void) {
  NSDictionary *amounts = @{@"de_DE" : @"-1.234.567,50\u00a0€", @"en_IE" : @"-€1,234,567.50", @"en_IN" : @"-₹12,34,567.50"};
  for (NSString *locale in amounts) {
    NSNumberFormatter *formatter = [NSNumberFormatter new];
    formatter.numberStyle = NSNumberFormatterCurrencyStyle;
    formatter.locale = [NSLocale localeWithLocaleIdentifier:locale];
    EXPECT_EQUAL([formatter stringFromNumber:@-1234567.5], amounts[locale]);
    EXPECT_EQUAL([formatter numberFromString:amounts[locale]], @-1234567.5);
  }
}

static void selectors_in_predicates(void) {
  NSPredicate *is_text = [NSPredicate predicateWithFormat:@"self isKindOfClass: %@ AND length > 1", NSString.class];
  EXPECT_EQUAL([(@[ @1, @"a", @"bc" ]) filteredArrayUsingPredicate:is_text], @[ @"bc" ]);
  EXPECT_EQUAL(is_text.predicateFormat, @"SELF isKindOfClass: NSString AND length > 1");
  EXPECT([[NSPredicate predicateWithFormat:@"ANY SELF hasPrefix: 'b'"] evaluateWithObject:(@[ @"a", @"bc" ])]);
}

int main(void) {
  @autoreleasepool {
    urls();
    files();
    weekends();
    money();
    selectors_in_predicates();
  }
}
