// Each stated limit of a small language, at its edge, just past it, and far past it.
#include "capped.h"

static const NSUInteger FAR = 100000;

static NSString *formatted(NSString *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  NSString *text = [[NSString alloc] initWithFormat:format arguments:arguments];
  va_end(arguments);
  return text;
}

static void formats(void) {
  EXPECT_RAISES(NSInvalidArgumentException, "4096", formatted(@"%4097$d", 1));
  EXPECT(formatted(@"%16777216d", 1).length == 1 << 24);
  for (NSString *format in @[ @"%16777217d", @"%.16777217f", @"%99999999999999999999999d", @"%*d" ])
    EXPECT_RAISES(NSInvalidArgumentException, "16777216", formatted(format, INT_MIN, 1));
  EXPECT_RAISES(NSInvalidArgumentException, "", [@"" stringByPaddingToLength:INT_MAX withString:@"x" startingAtIndex:0]);
}

static id regex(NSString *pattern, NSError **error) {
  return [NSRegularExpression regularExpressionWithPattern:pattern options:0 error:error];
}

static void patterns(void) {
  EXPECT(regex(nested(@"(", @"a", @")", 512), NULL));
  for (NSNumber *depth in @[ @513, @(FAR) ]) {
    EXPECT_REFUSED("nest", regex(nested(@"(", @"a", @")", depth.intValue), &error));
    EXPECT_REFUSED("nest", regex(nested(@"[a", @"b", @"]", depth.intValue + 1), &error));
  }
}

static void numbers_and_zones(void) {
  NSNumberFormatter *formatter = [NSNumberFormatter new];
  formatter.minimumFractionDigits = NSUIntegerMax;
  EXPECT([formatter stringFromNumber:@1].length == 2 + 999);
  EXPECT([NSTimeZone timeZoneForSecondsFromGMT:18 * 3600] && ![NSTimeZone timeZoneForSecondsFromGMT:18 * 3600 + 60]);
  EXPECT_EQUAL([NSDecimalNumber decimalNumberWithString:repeated(@"9", FAR)], NSDecimalNumber.notANumber);
}

static void encodings(void) {
  NSUInteger size;
  NSGetSizeAndAlignment(nested(@"{a=", @"i", @"}", 127).UTF8String, &size, NULL);
  EXPECT(size == sizeof(int));
  for (NSNumber *depth in @[ @129, @(FAR) ])
    for (NSArray *pair in @[ @[ @"{a=", @"}" ], @[ @"(a=", @")" ], @[ @"[1", @"]" ], @[ @"^r", @"r" ] ])
      EXPECT_RAISES(NSInvalidArgumentException, "128",
                    NSGetSizeAndAlignment(nested(pair[0], @"i", pair[1], depth.intValue).UTF8String, &size, NULL));
  EXPECT([NSMethodSignature signatureWithObjCTypes:"v@:{a=[1048576c]}"]);
  EXPECT_RAISES(NSInvalidArgumentException, "", [NSMethodSignature signatureWithObjCTypes:"v@:{a=[1048577c]}"]);
  EXPECT_RAISES(NSInvalidArgumentException, "", [NSMethodSignature signatureWithObjCTypes:"{a=[1048577c]}@:"]);
}

static void key_paths(void) {
  NSObject *object = [NSObject new];
  EXPECT([object valueForKeyPath:[repeated(@"self.", 255) stringByAppendingString:@"self"]] == object);
  for (NSNumber *dots in @[ @256, @(FAR) ]) {
    NSString *path = [repeated(@"self.", dots.intValue) stringByAppendingString:@"self"];
    EXPECT_RAISES(NSInvalidArgumentException, "256", [object valueForKeyPath:path]);
    EXPECT_RAISES(NSInvalidArgumentException, "256", [object setValue:@1 forKeyPath:path]);
    EXPECT_RAISES(NSInvalidArgumentException, "256", [object addObserver:object forKeyPath:path options:0 context:NULL]);
  }
}

static BOOL holds(NSString *format) { return [[NSPredicate predicateWithFormat:format argumentArray:nil] evaluateWithObject:@1]; }

static void predicates(void) {
  EXPECT(holds(nested(@"(", @"SELF == 1", @")", 510)));
  EXPECT(holds([repeated(@"SELF == 2 OR ", 5000) stringByAppendingString:@"SELF == 1"]));
  for (NSNumber *depth in @[ @513, @(FAR) ]) {
    EXPECT_RAISES(NSInvalidArgumentException, "512", holds(nested(@"(", @"SELF == 1", @")", depth.intValue)));
    EXPECT_RAISES(NSInvalidArgumentException, "512", holds([@"1 IN " stringByAppendingString:nested(@"{", @"1", @"}", depth.intValue)]));
  }
  for (NSString *link in @[ @"1 + ", @"1 ** ", @"- ", @"NOT " ])
    for (NSNumber *depth in @[ @1025, @20000 ])
      EXPECT_RAISES(NSInvalidArgumentException, "", holds([repeated(link, depth.intValue) stringByAppendingString:@"SELF == 1"]));
}

int main(void) {
  @autoreleasepool {
    formats();
    patterns();
    numbers_and_zones();
    encodings();
    key_paths();
    predicates();
  }
}
