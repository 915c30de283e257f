// JSON: values, options, encodings, refusals and limits.
#include "scratch.h"
#include <math.h>

static id parse(NSString *json, NSJSONReadingOptions options, NSError **error) { return [NSJSONSerialization JSONObjectWithData:utf8(json) options:options error:error]; }
static NSString *print(id object, NSJSONWritingOptions options) { return text([NSJSONSerialization dataWithJSONObject:object options:options error:NULL]); }
static NSString *brackets(int depth) {
  return [[@"" stringByPaddingToLength:depth withString:@"[" startingAtIndex:0] stringByPaddingToLength:2 * depth withString:@"]" startingAtIndex:0];
}

static void numbers(void) {
  NSArray *read = parse(@"[9223372036854775807, -9223372036854775808, 18446744073709551615, 0.1, -2.5E-3, true, 123456789012345678901234567890]", 0, NULL);
  EXPECT([read[0] longLongValue] == LLONG_MAX && [read[1] longLongValue] == LLONG_MIN && [read[2] unsignedLongLongValue] == ULLONG_MAX);
  EXPECT([read[3] doubleValue] == 0.1 && [read[4] doubleValue] == -0.0025 && read[5] == (id)@YES);
  EXPECT([read[6] isKindOfClass:NSDecimalNumber.class]);
  EXPECT_EQUAL(print(@[ read[1], read[2], read[6], @NO, @((char)1), @3.0 ], 0), @"[-9223372036854775808,18446744073709551615,123456789012345678901234567890,false,1,3]");
  for (int round = 0; round < 2000; round++) {
    double value = ldexp(random() >> random() % 31, round % 2 ? random() % 200 - 100 : -(random() % 10)) * (round % 3 ? 1 : -1);
    char expected[40];
    snprintf(expected, sizeof expected, "%.17g", value);
    EXPECT_EQUAL(print(@(value), NSJSONWritingFragmentsAllowed), @(expected));
    EXPECT([parse(@(expected), NSJSONReadingFragmentsAllowed, NULL) doubleValue] == value);
  }
}

static void options(void) {
  EXPECT_EQUAL(print(@{ @"b10" : @[], @"B9" : @[ @1, @{} ], @"a" : @"x/y" }, NSJSONWritingPrettyPrinted | NSJSONWritingSortedKeys),
               @"{\n  \"a\" : \"x\\/y\",\n  \"B9\" : [\n    1,\n    {\n\n    }\n  ],\n  \"b10\" : [\n\n  ]\n}");
  EXPECT_EQUAL(print(@[ @"x/y\x01\b\x7f" ], NSJSONWritingWithoutEscapingSlashes), @"[\"x/y\\u0001\\b\x7f\"]");
  NSMutableDictionary *editable = parse(@"{\"a\": [\"b\"], \"c\": {}}", NSJSONReadingMutableContainers | NSJSONReadingMutableLeaves, NULL);
  [editable[@"a"][0] appendString:@"!"];
  editable[@"c"][@"d"] = @1;
  EXPECT_EQUAL(editable, (@{ @"a" : @[ @"b!" ], @"c" : @{ @"d" : @1 } }));
  EXPECT(![parse(@"[1]", 0, NULL) isKindOfClass:NSMutableArray.class]);
  EXPECT_EQUAL(parse(@"{\"a\": 1, \"a\": 2}", 0, NULL), @{ @"a" : @2 });
  EXPECT_EQUAL(parse(@"// note\n{a: 'it\\'s', /* b */ $b: [+1, .5, 0x1F, 2.,],}", NSJSONReadingJSON5Allowed, NULL), (@{ @"a" : @"it's", @"$b" : @[ @1, @0.5, @31, @2 ] }));
  EXPECT_EQUAL(parse(@"a: 1", NSJSONReadingJSON5Allowed | NSJSONReadingTopLevelDictionaryAssumed, NULL), @{ @"a" : @1 });
}

static void encodings(void) {
  NSStringEncoding all[] = { NSUTF8StringEncoding, NSUTF16LittleEndianStringEncoding, NSUTF16BigEndianStringEncoding, NSUTF32LittleEndianStringEncoding, NSUTF32BigEndianStringEncoding };
  for (int i = 0; i < 5; i++)
    for (NSString *json in @[ @"[\r\n\"é🍓\"]\r\n", @"\uFEFF[\"é🍓\"]" ])
      EXPECT_EQUAL([NSJSONSerialization JSONObjectWithData:[json dataUsingEncoding:all[i]] options:0 error:NULL], @[ @"é🍓" ]);
  EXPECT_FAILS(3840, "0xE9 is not valid UTF-8 around line 1, column 2", [NSJSONSerialization JSONObjectWithData:[NSData dataWithBytes:"[\"\xe9\"]" length:5] options:0 error:&error]);
}

static void refusals(void) {
  EXPECT_FAILS(3840, "Invalid value around line 2, column 1.", parse(@"[1,\n nope]", 0, &error));
  EXPECT_FAILS(3840, "Garbage at end", parse(@"[] x", 0, &error));
  EXPECT_FAILS(3840, "option to allow fragments not set", parse(@"17", 0, &error));
  for (NSString *json in @[ @"", @"[", @"[1,]", @"{\"a\":1,}", @"[01]", @"[1.]", @"[-]", @"[+1]", @"[1e]", @"[1e999]", @"[NaN]", @"['a']", @"{a:1}", @"{\"a\"}",
                            @"[\"\\x\"]", @"[\"\\ud800\"]", @"[\"\\udc00\"]", @"[\"\\u12\"]", @"[\"\n\"]", @"[\"open]", @"[1 2]", @"[/**/]", @"[tru]" ])
    EXPECT_FAILS(3840, "around line 1, column", parse(json, 0, &error));
  EXPECT_RAISES(NSInvalidArgumentException, "Invalid top-level type in JSON write", print(@1, 0));
  EXPECT_RAISES(NSInvalidArgumentException, "Invalid type in JSON write (NSObject)", print(@[ [NSObject new] ], 0));
  EXPECT_RAISES(NSInvalidArgumentException, "Invalid (non-string) key in JSON dictionary", print(@{ @1 : @2 }, NSJSONWritingSortedKeys));
  EXPECT_RAISES(NSInvalidArgumentException, "Invalid number value (NaN) in JSON write", print(@[ @(NAN) ], 0));
  EXPECT(![NSJSONSerialization isValidJSONObject:@[ @(INFINITY) ]] && ![NSJSONSerialization isValidJSONObject:@"text"]);
  NSString *half = [@"🍓" substringToIndex:1];
  EXPECT_FAILS(3852, "lone surrogate", [NSJSONSerialization dataWithJSONObject:@[ half ] options:0 error:&error]);
}

static void limits(void) {
  EXPECT_EQUAL(print(parse(brackets(512), 0, NULL), 0), brackets(512));
  EXPECT_FAILS(3840, "the limit is 512", parse(brackets(513), 0, &error));
  NSMutableArray *loop = [NSMutableArray array];
  [loop addObjectsFromArray:@[ loop, loop ]];
  for (NSArray *deep in @[ nested(513), nested(100000), loop ]) {
    EXPECT_FAILS(3852, "the limit is 512", [NSJSONSerialization dataWithJSONObject:deep options:0 error:&error]);
    EXPECT(![NSJSONSerialization isValidJSONObject:deep]);
  }
  [loop removeAllObjects];
  EXPECT_FAILS(3852, "expand", [NSJSONSerialization dataWithJSONObject:doubling(60) options:NSJSONWritingPrettyPrinted error:&error]);
}

static void reals(void) {
  srandom(4);
  for (int round = 0; round < 20000; round++) {
    double power = pow(10, random() % 24 - 7);
    double values[] = { power * random() / RAND_MAX, nextafter(power, 0), power, -ldexp(random() | (long)random() << 22, -(random() % 70)), -0.0 };
    double value = values[round % 5];
    char expected[40];
    snprintf(expected, sizeof expected, "[%.17g]", value);
    EXPECT_EQUAL(print(@[ @(value) ], 0), @(expected));
    EXPECT([parse(@(expected), 0, NULL)[0] doubleValue] == value);
  }
}

// Gives or takes three bytes at a time, and fails once it holds more than `room`.
@interface Trickle : NSObject
@property NSMutableData *bytes;
@property NSUInteger room;
@end

@implementation Trickle
- (NSInteger)read:(uint8_t *)buffer maxLength:(NSUInteger)most {
  NSRange part = NSMakeRange(0, MIN(3u, _bytes.length));
  [_bytes getBytes:buffer range:part];
  [_bytes replaceBytesInRange:part withBytes:NULL length:0];
  return part.length;
}
- (NSInteger)write:(const uint8_t *)buffer maxLength:(NSUInteger)most {
  if (_bytes.length > _room) return -1;
  [_bytes appendBytes:buffer length:MIN(3u, most)];
  return MIN(3u, most);
}
- (NSError *)streamError { return nil; }
@end

static void streams(void) {
  id stream = [Trickle new];
  [stream setBytes:[NSMutableData data]];
  NSArray *list = @[ @"é", @12 ];
  EXPECT_FAILS(NSPropertyListWriteStreamError, "full", [NSJSONSerialization writeJSONObject:list toStream:stream options:0 error:&error]);
  [stream setBytes:[NSMutableData data]];
  [stream setRoom:1000];
  EXPECT([NSJSONSerialization writeJSONObject:list toStream:stream options:0 error:NULL] == 9);
  EXPECT_EQUAL([NSJSONSerialization JSONObjectWithStream:stream options:0 error:NULL], list);
  EXPECT([NSPropertyListSerialization writePropertyList:list toStream:stream format:NSPropertyListBinaryFormat_v1_0 options:0 error:NULL] > 0);
  EXPECT_EQUAL([NSPropertyListSerialization propertyListWithStream:stream options:0 format:NULL error:NULL], list);
}

int main(void) {
  @autoreleasepool {
    srandom(1);
    numbers();
    options();
    encodings();
    refusals();
    limits();
    reals();
    streams();
    for (int round = 0; round < 300; round++) {
      NSArray *tree = @[ random_tree(4) ];
      NSString *json = print(tree, round % 4);
      EXPECT_EQUAL(parse(json, round % 4, NULL), tree);
      NSError *error = nil;
      EXPECT([NSJSONSerialization JSONObjectWithData:damaged(utf8(json)) options:round % 32 error:&error] || error);
    }
  }
}
