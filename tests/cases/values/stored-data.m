// Files that an earlier release, or another program, wrote still open whole.
#include "scratch.h"

static NSDictionary *settings(void) {
  return @{ @"name" : @"Zoë <&>", @"count" : @-70000, @"ratio" : @0.1, @"on" : @YES, @"blob" : utf8(@"hi"),
            @"since" : [NSDate dateWithTimeIntervalSinceReferenceDate:86400], @"nested" : @{ @"list" : @[ @1, @"two" ] } };
}

static NSDictionary *values(void) {
  NSMutableIndexSet *indexes = [NSMutableIndexSet indexSetWithIndexesInRange:NSMakeRange(1, 2)];
  [indexes addIndex:300];
  return @{
    @"text" : [@"déjà" mutableCopy], @"data" : [utf8(@"hi") mutableCopy], @"date" : [NSDate dateWithTimeIntervalSinceReferenceDate:86400.25],
    @"decimal" : [NSDecimalNumber decimalNumberWithString:@"-1234.56"], @"url" : [NSURL URLWithString:@"https://example.org/a"],
    @"uuid" : [[NSUUID alloc] initWithUUIDString:@"00112233-4455-6677-8899-AABBCCDDEEFF"], @"null" : NSNull.null,
    @"rect" : [NSValue valueWithRect:NSMakeRect(1, 2, 3, 4.5)], @"range" : [NSValue valueWithRange:NSMakeRange(7, 9)],
    @"set" : [NSSet setWithObject:@YES], @"ordered" : [NSOrderedSet orderedSetWithArray:@[ @"b", @"a" ]], @"indexes" : indexes,
    @"error" : [NSError errorWithDomain:NSCocoaErrorDomain code:4 userInfo:nil], @"list" : [@[ @-5000000000, @0.5 ] mutableCopy],
  };
}

static NSArray *more_values(void) {
  NSMutableAttributedString *styled = [[NSMutableAttributedString alloc] initWithString:@"one two"];
  [styled addAttribute:@"weight" value:@7 range:NSMakeRange(2, 3)];
  NSDateComponents *components = [NSDateComponents new];
  components.year = 2020;
  return @[ styled, components, [NSCountedSet setWithArray:@[ @1, @1, @2 ]], [[NSIndexPath indexPathWithIndex:300] indexPathByAddingIndex:2],
            [NSSortDescriptor sortDescriptorWithKey:@"name" ascending:NO], [NSRegularExpression regularExpressionWithPattern:@"a+" options:1 error:NULL],
            [NSCharacterSet characterSetWithCharactersInString:@"ab"], [NSValue valueWithBytes:(int[]){ 1, 2 } objCType:@encode(int[2])],
            [NSTimeZone timeZoneWithName:@"Europe/Paris"], [NSLocale localeWithLocaleIdentifier:@"en_US_POSIX"] ];
}

int main(void) {
  @autoreleasepool {
    for (NSString *name in @[ @"settings-by-plistlib.xml.plist", @"settings-by-plistlib.binary.plist", @"settings-0.1.xml.plist" ])
      EXPECT_EQUAL([NSDictionary dictionaryWithContentsOfFile:FIXTURE(name)], settings());

    NSMutableDictionary *foreign = [[NSKeyedUnarchiver unarchiveObjectWithFile:FIXTURE(@"values-by-plistlib.archive")] mutableCopy];
    EXPECT([foreign[@"digits"] characterIsMember:'7'] && ![foreign[@"digits"] characterIsMember:'x']);
    foreign[@"digits"] = nil;
    EXPECT_EQUAL(foreign, values());
    EXPECT_EQUAL([NSKeyedUnarchiver unarchiveObjectWithFile:FIXTURE(@"values-0.1.archive")], (@[ values(), more_values() ]));

    setenv("XDG_CONFIG_HOME", scratch(@"").UTF8String, 1);
    put(@"ironstep/defaults/placeholder", @"");
    EXPECT([NSFileManager.defaultManager copyItemAtPath:FIXTURE(@"defaults-0.1.plist") toPath:scratch(@"ironstep/defaults/org.example.sample.plist") error:NULL]);
    NSUserDefaults *defaults = [[NSUserDefaults alloc] initWithSuiteName:@"org.example.sample"];
    EXPECT_EQUAL([defaults dictionaryWithValuesForKeys:settings().allKeys], settings());
    EXPECT_EQUAL([defaults URLForKey:@"site"], values()[@"url"]);
  }
}
