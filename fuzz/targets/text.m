// Formats, regular expressions, URLs, and the small readers of text.
#import "../fuzz.h"

SEEDS(format) { return @[ @"%2$*1$.*3$lld %%%-+ #010.4Lf %hhx %C %a", @"%@ %.3s %S %p %n" ]; }

static BOOL contains(NSString *text, NSString *part) { return [text rangeOfString:part options:NSLiteralSearch].length; }

TARGET(format) {
  NSString *format = text_of(input);
  // An object is also a string of either width, ended by the zeros at the top of its class pointer.
  NSObject *object __attribute__((objc_precise_lifetime)) = [NSObject new];
  BOOL has_pointers = contains(format, @"@") || contains(format, @"s") || contains(format, @"S");
  // With positions, one argument could be named both as a long double and as a pointer, which no caller can pass.
  if (has_pointers && contains(format, @"$") && contains(format, @"L")) return;
  static const uint64_t numbers[] = {7, -9, 0, 0x7ff0ul << 48, 0xfff8ul << 48, 0x8000ul << 48, 0x400921fb00000020, 0xd800, 1, 0x7feful << 48};
  // Enough for 4,096 long doubles, which is the highest position.
  static _Alignas(16) uint64_t words[3 * 4096];
  size_t used = contains(format, @"$") ? sizeof words / sizeof *words : 3 * format.length;
  for (size_t index = 0; index < used; index++)
    words[index] = has_pointers ? (uintptr_t)object : numbers[(index + input.length) % 10];
  attempt(^{
    va_list arguments = {{.gp_offset = 48, .fp_offset = 176, .overflow_arg_area = words}};
    NSLocale *locale = input.length % 2 ? [NSLocale localeWithLocaleIdentifier:@"de_DE"] : nil;
    REQUIRE([[NSString alloc] initWithFormat:format locale:locale arguments:arguments]);
  });
}

SEEDS(regex) {
  return @[ @"(?<n>a+?)\\k<n>(?i:[\\p{L}&&[^b-d]]{1,3})\\b|\\Q.\\E\\x{41}$\naaZ\u00e9 $1 ${n}\\$", @"(?x)(?<=\\d)(?>\\R|\\X)*+ # c\n1\r\n" ];
}

TARGET(regex) {
  NSArray<NSString *> *halves = halves_of(input);
  NSString *text = halves[1];
  NSError *error;
  NSRegularExpression *regex = [NSRegularExpression regularExpressionWithPattern:halves[0] options:text.length % 128 error:&error];
  REQUIRE(regex || error);
  if (text.length > 24) text = [text substringToIndex:24];
  NSRange whole = NSMakeRange(0, text.length);
  attempt(^{
    for (NSTextCheckingResult *match in [regex matchesInString:text options:0 range:whole])
      REQUIRE(NSMaxRange(match.range) <= whole.length && match.numberOfRanges == regex.numberOfCaptureGroups + 1);
    [regex stringByReplacingMatchesInString:text options:0 range:whole withTemplate:text];
  });
}

SEEDS(url) { return @[ @"s://u:p@[::1]:80/a/./b.c;d?e=f&g#h\n../i%20j?k", @"file:///a/b/\n//c/%C3%A9" ]; }

TARGET(url) {
  NSArray<NSString *> *halves = halves_of(input);
  NSURL *base = [NSURL URLWithString:halves[0] encodingInvalidCharacters:YES];
  NSURL *url = [NSURL URLWithString:halves[1] relativeToURL:base] ?: base;
  for (NSString *part in @[ @"absoluteURL", @"standardizedURL", @"host", @"port", @"user", @"password", @"pathComponents",
                            @"resourceSpecifier", @"pathExtension", @"URLByDeletingLastPathComponent", @"URLByDeletingPathExtension" ])
    [url valueForKey:part];
  attempt(^{ [[url URLByAppendingPathComponent:halves[1]] URLByAppendingPathExtension:halves[1]]; });
  NSURLComponents *components = [NSURLComponents componentsWithString:halves[0]];
  NSString *written = components.string;
  REQUIRE(!written || [NSURLComponents componentsWithString:written]);
  components.queryItems = components.queryItems;
  attempt(^{ components.host = components.path = halves[1], (void)components.URL; });
  attempt(^{ components.percentEncodedQuery = halves[1], (void)components.queryItems; });
}

TARGET(text_encoding) {
  const NSStringEncoding *available = NSString.availableStringEncodings;
  size_t count = 0;
  while (available[count]) count++;
  NSStringEncoding from = available[take_byte(&input) % count], to = available[take_byte(&input) % count];
  NSString *text = [[NSString alloc] initWithData:input encoding:from] ?: text_of(input);
  [text dataUsingEncoding:to allowLossyConversion:YES];
  NSData *exact = [text dataUsingEncoding:to];
  REQUIRE(!exact || exact.length <= [text maximumLengthOfBytesUsingEncoding:to] + 8);
  char buffer[16];
  NSUInteger used = 0;
  [text getBytes:buffer maxLength:sizeof buffer usedLength:&used encoding:to options:input.length % 4
           range:NSMakeRange(0, text.length) remainingRange:NULL];
  REQUIRE(used <= sizeof buffer);
  [text getCString:buffer maxLength:sizeof buffer encoding:to];
}

// Each of these readers is a few lines long.
TARGET(scanning) {
  NSString *text = text_of(input);
  (void)text.doubleValue, (void)text.longLongValue, (void)text.intValue, (void)text.boolValue;
  NSRangeFromString(text), NSRectFromString(text);
  (void)text.stringByRemovingPercentEncoding, (void)[[NSUUID alloc] initWithUUIDString:text];
  (void)[[NSData alloc] initWithBase64EncodedData:input options:input.length % 2];
  (void)text.pathComponents, (void)text.stringByDeletingPathExtension, (void)text.stringByDeletingLastPathComponent;
  [text stringByApplyingTransform:@"Any-Hex" reverse:YES], [@"\u00e9a" stringByApplyingTransform:text reverse:input.length % 2];
  NSScanner *scanner = [NSScanner scannerWithString:text];
  for (NSUInteger start = 0; start <= MIN(text.length, 4); start++) {
    NSDecimal decimal;
    scanner.scanLocation = start, [scanner scanHexDouble:NULL], [scanner scanUnsignedLongLong:NULL];
    scanner.scanLocation = start, [scanner scanDecimal:&decimal], [scanner scanHexInt:NULL];
    scanner.scanLocation = start, [scanner scanDouble:NULL], [scanner scanUpToString:@"\u00c9" intoString:NULL];
    REQUIRE(scanner.scanLocation <= text.length);
  }
}
