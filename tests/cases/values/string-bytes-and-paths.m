// Encodings, percent escapes, numeric values and paths.
#include "text.h"

#define DECODED(bytes, name) [[NSString alloc] initWithBytes:bytes length:sizeof bytes - 1 encoding:name]

static void check_encodings(void) {
  for (const NSStringEncoding *encoding = NSString.availableStringEncodings; *encoding; encoding++) {
    for (NSString *text in @[ @"", @"plain \\ text", @"café", @"日本語", @"🚲" ]) {
      NSData *data = [text dataUsingEncoding:*encoding];
      EXPECT(!!data == [text canBeConvertedToEncoding:*encoding] && (data || text.fastestEncoding != NSASCIIStringEncoding));
      if (data) EXPECT_EQUAL([[NSString alloc] initWithData:data encoding:*encoding], text);
      EXPECT([text lengthOfBytesUsingEncoding:*encoding] <= [text maximumLengthOfBytesUsingEncoding:*encoding]);
    }
  }
  EXPECT_EQUAL(DECODED("\xef\xbb\xbfz", NSUTF8StringEncoding), @"z");
  EXPECT_EQUAL(DECODED("\xfe\xff\0z", NSUTF16StringEncoding), @"z");
  EXPECT_EQUAL(DECODED("\x80", NSWindowsCP1252StringEncoding), @"€");
  EXPECT_EQUAL(DECODED("\x93\xfa", NSShiftJISStringEncoding), @"日");
  EXPECT_EQUAL(DECODED("\\351\\u20ac", NSNonLossyASCIIStringEncoding), @"é€");
  EXPECT(!DECODED("\xed\xa0\x80", NSUTF8StringEncoding) && !DECODED("abc", NSUTF16StringEncoding) && !DECODED("a", 999));
  EXPECT(!DECODED("\0\0\x11\0", NSUTF32LittleEndianStringEncoding) && !DECODED("\\u12", NSNonLossyASCIIStringEncoding));
  EXPECT(!UNITS(0xd800).UTF8String && ![@"é" cStringUsingEncoding:NSASCIIStringEncoding]);
  EXPECT(!strcmp([@"é" cStringUsingEncoding:NSISOLatin1StringEncoding], "\xe9"));
  EXPECT_EQUAL([@"é€" dataUsingEncoding:NSASCIIStringEncoding allowLossyConversion:YES], [NSData dataWithBytes:"e?" length:2]);

  char buffer[4];
  EXPECT([@"aé" getCString:buffer maxLength:4 encoding:NSUTF8StringEncoding] && !strcmp(buffer, "aé"));
  EXPECT(![@"aé" getCString:buffer maxLength:3 encoding:NSUTF8StringEncoding]);
  NSUInteger used;
  NSRange rest;
  EXPECT([@"xaé€" getBytes:buffer maxLength:4 usedLength:&used encoding:NSUTF8StringEncoding options:0 range:NSMakeRange(1, 3) remainingRange:&rest]);
  EXPECT(used == 3 && rest.location == 3 && rest.length == 1);
  EXPECT_EQUAL([[NSString alloc] initWithBytesNoCopy:strdup("owned") length:5 encoding:NSUTF8StringEncoding freeWhenDone:YES], @"owned");

  EXPECT_EQUAL([@"a b/é?#%" stringByAddingPercentEncodingWithAllowedCharacters:NSCharacterSet.URLQueryAllowedCharacterSet], @"a%20b/%C3%A9?%23%25");
  EXPECT_EQUAL(@"é+%c3%A9".stringByRemovingPercentEncoding, @"é+é");
  EXPECT(!@"%4".stringByRemovingPercentEncoding && !@"%ff".stringByRemovingPercentEncoding);
}

static void check_numbers(void) {
  EXPECT(@" +12.9".intValue == 12 && @"-".intValue == 0 && @"٤٢".intValue == 42);
  EXPECT(@"- 12".integerValue == -12 && @"+ 1".intValue == 1 && @"- -1".intValue == 0);
  EXPECT(@"3000000000".intValue == INT_MAX && @"-99999999999999999999999999999999999999999".longLongValue == LLONG_MIN);
  EXPECT(@".5e1x".doubleValue == 5 && @"1e".doubleValue == 1 && @"0.1".doubleValue == 0.1 && @"nan".doubleValue == 0);
  EXPECT(@"1e99999999999999999999".doubleValue == HUGE_VAL && @"2.5".floatValue == 2.5f);
  EXPECT(@"True".boolValue && @" -007".boolValue && !@"0".boolValue && !@"no".boolValue && !@"".boolValue);
}

static void check_paths(void) {
  // A path, its last component, its folder, its extension and its stem.
  NSArray *table = @[
    @[ @"/tmp/a.tar.gz", @"a.tar.gz", @"/tmp", @"gz", @"/tmp/a.tar" ], @[ @"/tmp/b.app//", @"b.app", @"/tmp", @"app", @"/tmp/b" ],
    @[ @"/tmp", @"tmp", @"/", @"", @"/tmp" ], @[ @"/", @"/", @"/", @"", @"/" ], @[ @"", @"", @"", @"", @"" ],
    @[ @".hidden", @".hidden", @"", @"", @".hidden" ], @[ @"a.b/é", @"é", @"a.b", @"", @"a.b/é" ],
  ];
  for (NSArray<NSString *> *row in table) {
    NSString *path = row[0];
    EXPECT_EQUAL(@[ path, path.lastPathComponent, path.stringByDeletingLastPathComponent, path.pathExtension, path.stringByDeletingPathExtension ], row);
  }
  EXPECT_JOINED(@"/|a|b|/", @"/a//b/".pathComponents);
  EXPECT_EQUAL([NSString pathWithComponents:@[ @"/", @"a", @"b" ]], @"/a/b");
  EXPECT_JOINED(@"/a/b|/a/c|/a", [@"/a/" stringsByAppendingPaths:@[ @"b", @"/c/", @"" ]]);
  EXPECT_EQUAL([@"" stringByAppendingPathComponent:@"a"], @"a");
  EXPECT_EQUAL([@"/tmp/" stringByAppendingPathExtension:@"x"], @"/tmp.x");
  EXPECT(![@"" stringByAppendingPathExtension:@"x"] && @"~a".absolutePath && !@"a".absolutePath);
  setenv("HOME", "/home/ada", 1);
  EXPECT_EQUAL(@"~/x/./y/../z/".stringByStandardizingPath, @"/home/ada/x/z");
  EXPECT_EQUAL(@"./a/../b".stringByStandardizingPath, @"a/../b");
  EXPECT_EQUAL(@"~no-such-user/x".stringByExpandingTildeInPath, @"~no-such-user/x");
  EXPECT_EQUAL(@"/home/ada/x".stringByAbbreviatingWithTildeInPath, @"~/x");
  EXPECT_EQUAL(@"/home/adam".stringByAbbreviatingWithTildeInPath, @"/home/adam");
  EXPECT_EQUAL(@"/proc/self".stringByResolvingSymlinksInPath, [NSString stringWithFormat:@"/proc/%d", getpid()]);
  EXPECT_RAISES(NSCharacterConversionException, "NUL", (void)UNITS('a', 0, 'b').fileSystemRepresentation);
}

int main(void) {
  @autoreleasepool {
    check_encodings();
    check_numbers();
    check_paths();
  }
}
