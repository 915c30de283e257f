// Property lists: the three formats, encodings, refusals and limits.
#include "scratch.h"

static const NSPropertyListFormat XML = NSPropertyListXMLFormat_v1_0, Binary = NSPropertyListBinaryFormat_v1_0;
static id load(NSData *data, NSError **error) { return [NSPropertyListSerialization propertyListWithData:data options:0 format:NULL error:error]; }
static NSData *save(id list, NSPropertyListFormat format, NSError **error) { return [NSPropertyListSerialization dataWithPropertyList:list format:format options:0 error:error]; }
static NSString *repeat(NSString *piece, int count) { return [@"" stringByPaddingToLength:piece.length * count withString:piece startingAtIndex:0]; }

// A binary list of arrays, each of which holds the next one `width` times. The last holds array `last`, if that is not -1.
static NSData *chain(int count, int width, int last) {
  NSMutableData *file = [utf8(@"bplist00") mutableCopy], *offsets = [NSMutableData data];
  for (int i = 0; i < count; i++) {
    int next = i + 1 < count ? i + 1 : last, members = next < 0 ? 0 : width;
    [offsets appendBytes:(uint8_t[]){ file.length >> 8, file.length } length:2];
    [file appendBytes:(uint8_t[]){ 0xA0 | members } length:1];
    while (members--) [file appendBytes:(uint8_t[]){ next >> 8, next } length:2];
  }
  [offsets appendBytes:(uint8_t[32]){ [6] = 2, [7] = 2, [14] = count >> 8, [15] = count, [30] = file.length >> 8, [31] = file.length } length:32];
  [file appendData:offsets];
  return file;
}

static void layout(void) {
  NSDictionary *list = @{ @"b" : @[ @1, @0.5, @NO, @[], @{} ], @"a<" : utf8(@"hi"), @"c" : [NSDate dateWithTimeIntervalSinceReferenceDate:61.5] };
  EXPECT([text(save(list, XML, NULL)) hasSuffix:@"<plist version=\"1.0\">\n<dict>\n\t<key>a&lt;</key>\n\t<data>\n\taGk=\n\t</data>\n\t<key>b</key>\n\t<array>\n"
          "\t\t<integer>1</integer>\n\t\t<real>0.5</real>\n\t\t<false/>\n\t\t<array/>\n\t\t<dict/>\n\t</array>\n\t<key>c</key>\n\t<date>2001-01-01T00:01:01Z</date>\n</dict>\n</plist>\n"]);
  NSArray *edges = @[ @(LLONG_MIN), @(ULLONG_MAX), @255, @256, @65536, @-1, @1.5f, @(INFINITY), NSDate.distantPast, NSDate.distantFuture, [NSMutableData dataWithLength:300], repeat(@"é", 15) ];
  EXPECT_EQUAL(load(save(edges, XML, NULL), NULL), edges);
  EXPECT_EQUAL(load(save(edges, Binary, NULL), NULL), edges);
  NSString *half = [@"🍓" substringToIndex:1];
  EXPECT_EQUAL(load(save(half, Binary, NULL), NULL), half);
  EXPECT_FAILS(3851, "lone surrogate", save(half, XML, &error));

  NSArray *shared = @[ @"x" ];
  NSMutableArray *editable = [NSPropertyListSerialization propertyListWithData:save(@[ shared, shared ], Binary, NULL) options:NSPropertyListMutableContainersAndLeaves format:NULL error:NULL];
  [editable[0][0] appendString:@"y"];
  [editable[1] addObject:@1];
  EXPECT_EQUAL(editable, (@[ @[ @"xy" ], @[ @"x", @1 ] ]));
}

static void hand_written(void) {
  EXPECT_EQUAL(load(utf8(@"<plist><!-- a --><array><string>a<![CDATA[<b>]]>&#x41;&quot;</string><string/><integer> 0x10 </integer></array></plist>"), NULL), (@[ @"a<b>A\"", @"", @16 ]));
  EXPECT_EQUAL(@"{ a = (b, 'c d',); \"e\\n\\U00e9\\101\\375\" = <61 62>; // end\n }".propertyList, (@{ @"a" : @[ @"b", @"c d" ], @"e\néAÿ" : utf8(@"ab") }));
  EXPECT_EQUAL(@"/* greeting */ \"hi\" = \"salut\"; alone;".propertyListFromStringsFileFormat, (@{ @"hi" : @"salut", @"alone" : @"alone" }));
  EXPECT_RAISES(NSParseErrorException, "line 1", (void)@"{ a = ".propertyList);
  for (NSString *clean in @[ @"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<dict><key>k</key><string>é\nb</string></dict>", @"// note\nk = \"é\nb\";" ]) {
    NSString *windows = [@"\uFEFF" stringByAppendingString:[clean stringByReplacingOccurrencesOfString:@"\n" withString:@"\r\n"]];
    for (NSData *data in @[ utf8(windows), [windows dataUsingEncoding:NSUTF16LittleEndianStringEncoding], [clean dataUsingEncoding:NSUTF16BigEndianStringEncoding] ])
      EXPECT_EQUAL(load(data, NULL), @{ @"k" : @"é\nb" });
  }
  EXPECT_EQUAL(load([@"<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><string>é</string>" dataUsingEncoding:NSISOLatin1StringEncoding], NULL), @"é");
}

static void refusals(void) {
  EXPECT_FAILS(3840, "zero-length", load([NSData data], &error));
  EXPECT_FAILS(3840, "unknown tag thing around line 2", load(utf8(@"<plist>\n<thing/></plist>"), &error));
  EXPECT_FAILS(3840, "';' after a value but found '}' around line 2", load(utf8(@"{\n a = b }"), &error));
  for (NSString *xml in @[ @"<dict><key>a</key></dict>", @"<dict><true/></dict>", @"<array>", @"<array></dict>", @"<integer>1.5</integer>", @"<integer>18446744073709551616</integer>",
                           @"<real>1,5</real>", @"<date>01/02/2024</date>", @"<data>*</data>", @"<!DOCTYPE p [<!ENTITY e \"x\">]><string>&e;</string>", @"<plist><true/><true/></plist>" ])
    EXPECT_FAILS(3840, "around line 1", load(utf8(xml), &error));
  EXPECT_FAILS(3851, "NSNull", save(@[ NSNull.null ], Binary, &error));
  EXPECT_FAILS(3851, "keys", save(@{ @1 : @2 }, XML, &error));
  EXPECT_FAILS(3851, "not supported for writing", save(@[], NSPropertyListOpenStepFormat, &error));
  EXPECT([NSPropertyListSerialization propertyList:@[ @1 ] isValidForFormat:XML] && ![NSPropertyListSerialization propertyList:[NSSet set] isValidForFormat:XML]);
}

static void limits(void) {
  EXPECT(load(chain(512, 1, -1), NULL) && load(save(nested(512), XML, NULL), NULL) && load(save(nested(512), Binary, NULL), NULL));
  for (NSData *deep in @[ chain(513, 1, -1), utf8(repeat(@"(", 100000)), utf8(repeat(@"<array>", 100000)) ]) EXPECT_FAILS(3840, "the limit is 512", load(deep, &error));
  EXPECT_FAILS(3840, "contains itself", load(chain(3, 1, 0), &error));
  EXPECT_FAILS(3840, "expand", load(chain(60, 2, -1), &error));
  NSMutableDictionary *loop = [NSMutableDictionary dictionary];
  [loop setDictionary:@{ @"a" : loop, @"b" : loop }];
  for (id deep in @[ nested(513), nested(100000), loop ]) EXPECT_FAILS(3851, "the limit is 512", save(deep, Binary, &error));
  [loop removeAllObjects];
  EXPECT_FAILS(3851, "expand", save(doubling(60), XML, &error));
}

int main(void) {
  @autoreleasepool {
    layout();
    hand_written();
    refusals();
    limits();
    srandom(2);
    for (int round = 0; round < 400; round++) {
      id tree = random_tree(4);
      NSData *data = save(tree, round % 2 ? XML : Binary, NULL);
      EXPECT_EQUAL(load(data, NULL), tree);
      NSError *error = nil;
      EXPECT(load(damaged(data), &error) || error);
    }
  }
}
