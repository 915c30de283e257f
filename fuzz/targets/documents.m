// JSON, the three forms of property list, and archives. What was read must survive being written and read again.
#import "../fuzz.h"

static NSArray *plain_values(void) {
  NSString *wide = @"caf\u00e9 \U0001F600 <&>\"\\\n";
  return @[ @{@"a" : @[ @1, @-2.5, @YES, wide ], @"b" : @{}}, @[ @(ULLONG_MAX), @(LLONG_MIN), @1e300, @[ @[] ] ] ];
}

static NSArray *lists_in(NSPropertyListFormat format) {
  NSMutableArray *lists = [NSMutableArray array];
  id dated = @[ [NSDate dateWithTimeIntervalSince1970:1e9], [NSData dataWithBytes:"bytes" length:5] ];
  for (id value in [plain_values() arrayByAddingObject:dated])
    [lists addObject:[NSPropertyListSerialization dataWithPropertyList:value format:format options:0 error:NULL]];
  return lists;
}

SEEDS(json) {
  NSMutableArray *seeds = [NSMutableArray arrayWithObject:@"{a: 0x1F, 'b': [+.5, Infinity,], /* c */} // d"];
  for (id value in plain_values()) {
    NSData *data = [NSJSONSerialization dataWithJSONObject:value options:0 error:NULL];
    [seeds addObjectsFromArray:@[ data, [text_of(data) dataUsingEncoding:NSUTF16StringEncoding] ]];
  }
  return seeds;
}

static id through_json(id value, NSJSONWritingOptions options) {
  NSData *written = [NSJSONSerialization dataWithJSONObject:value options:options | NSJSONWritingFragmentsAllowed error:NULL];
  REQUIRE(written);
  return [NSJSONSerialization JSONObjectWithData:written options:NSJSONReadingFragmentsAllowed error:NULL];
}

TARGET(json) {
  NSJSONReadingOptions lenient = NSJSONReadingJSON5Allowed | NSJSONReadingMutableContainers | NSJSONReadingMutableLeaves;
  if (input.length % 2) lenient |= NSJSONReadingTopLevelDictionaryAssumed;
  NSError *error;
  id value = [NSJSONSerialization JSONObjectWithData:input options:lenient error:&error];
  REQUIRE(value || error);
  value = [NSJSONSerialization JSONObjectWithData:input options:NSJSONReadingFragmentsAllowed error:&error];
  REQUIRE(value || error);
  if (!value) return;
  // A long decimal may become a double on its first trip, so it is the second that must change nothing.
  value = through_json(value, input.length % 4);
  REQUIRE([value isEqual:through_json(value, 0)]);
}

static id list_from(NSData *data, NSPropertyListReadOptions options) {
  NSError *error;
  id value = [NSPropertyListSerialization propertyListWithData:data options:options format:NULL error:&error];
  REQUIRE(value || error);
  return value;
}

static void check_list(NSData *input) {
  id value = list_from(input, input.length % 3);
  if (!value) return;
  NSData *binary = [NSPropertyListSerialization dataWithPropertyList:value format:NSPropertyListBinaryFormat_v1_0 options:0 error:NULL];
  REQUIRE(!binary || list_from(binary, 0));
  // A few shared values in the binary form can stand for a gigabyte of XML.
  if ([input rangeOfData:[NSData dataWithBytes:"bplist" length:6] options:NSDataSearchAnchored range:NSMakeRange(0, input.length)].length) return;
  REQUIRE(!binary || [value isEqual:list_from(binary, 0)]);
  NSData *xml = [NSPropertyListSerialization dataWithPropertyList:value format:NSPropertyListXMLFormat_v1_0 options:0 error:NULL];
  REQUIRE(!xml || list_from(xml, 0));
}

SEEDS(openstep_plist) {
  return @[ @"{a = (1, \"two\\n\\U00e9\\101\", <0fA1 22>); /* c */ b = {c = 'd';}; }", @"// e\n\"key\" = \"value\";\nalone;" ];
}
TARGET(openstep_plist) { check_list(input); }

SEEDS(xml_plist) {
  return [lists_in(NSPropertyListXMLFormat_v1_0) arrayByAddingObject:
      @"<plist><array><string><![CDATA[a]]>&#x41;&amp;<!-- b --></string><integer>0x1F</integer><real>nan</real>"
      @"<dict><key>CF$UID</key><integer>1</integer></dict></array></plist>"];
}
TARGET(xml_plist) {
  if (input.length && memchr(input.bytes, '<', MIN(input.length, 8))) check_list(input);
}

SEEDS(binary_plist) { return lists_in(NSPropertyListBinaryFormat_v1_0); }
TARGET(binary_plist) {
  if (input.length > 6 && !memcmp(input.bytes, "bplist", 6)) check_list(input);
}

static NSArray *archivable_values(void) {
  NSMutableIndexSet *indexes = [NSMutableIndexSet indexSetWithIndexesInRange:NSMakeRange(3, 400)];
  [indexes addIndex:1000];
  NSDateComponents *components = [NSDateComponents new];
  components.day = 3;
  struct { char a; double b[2]; } record = {1, {2, 3}};
  NSDate *date = [NSDate dateWithTimeIntervalSince1970:1e9];
  NSMapTable *table = [NSMapTable strongToWeakObjectsMapTable];
  NSHashTable *members = [NSHashTable hashTableWithOptions:NSPointerFunctionsStrongMemory];
  NSPointerArray *pointers = [NSPointerArray strongObjectsPointerArray];
  [table setObject:@1 forKey:@"k"], [members addObject:@2], [pointers addPointer:(__bridge void *)@3], [pointers addPointer:NULL];
  return [plain_values() arrayByAddingObjectsFromArray:@[
    [NSSet setWithObjects:@1, @[ @"a" ], nil], [NSCountedSet setWithObjects:@1, @1, nil],
    [NSMutableOrderedSet orderedSetWithObjects:@"a".mutableCopy, NSNull.null, nil], indexes,
    [[NSIndexPath indexPathWithIndex:1] indexPathByAddingIndex:300], date, [NSMutableData dataWithLength:3],
    [[NSDateInterval alloc] initWithStartDate:date duration:5], [NSDecimalNumber decimalNumberWithString:@"-1.25e30"],
    [NSValue valueWithRange:NSMakeRange(1, 2)], [NSValue valueWithRect:NSMakeRect(1, 2, 3, 4)],
    [NSValue valueWithBytes:&record objCType:@encode(typeof(record))],
    [NSURL URLWithString:@"b?c" relativeToURL:[NSURL URLWithString:@"scheme:/a"]],
    [[NSUUID alloc] initWithUUIDString:@"01234567-89AB-CDEF-0123-456789ABCDEF"],
    [NSError errorWithDomain:@"d" code:1 userInfo:@{@"k" : @2}], [NSException exceptionWithName:@"n" reason:@"r" userInfo:nil],
    [[NSAttributedString alloc] initWithString:@"text" attributes:@{@"k" : @1}],
    [NSCharacterSet characterSetWithCharactersInString:@"a\u00e9"], [NSSortDescriptor sortDescriptorWithKey:@"k" ascending:NO],
    [NSRegularExpression regularExpressionWithPattern:@"a+" options:1 error:NULL], [NSTimeZone timeZoneForSecondsFromGMT:3600],
    [NSLocale localeWithLocaleIdentifier:@"fr_FR"], [NSCalendar calendarWithIdentifier:NSCalendarIdentifierGregorian], components,
    [NSPredicate predicateWithFormat:@"NOT (ANY a.b BEGINSWITH[c] 'x') OR SUBQUERY(c, $d, $d > 1 + 2).@count IN {1, 2}"],
    table, members, pointers, [NSDateFormatter new], [NSNumberFormatter new], [NSISO8601DateFormatter new],
  ]];
}

SEEDS(archive) {
  NSMutableArray *seeds = [NSMutableArray array];
  for (id value in archivable_values()) {
    NSData *data = [NSKeyedArchiver archivedDataWithRootObject:value requiringSecureCoding:NO error:NULL];
    if (data) [seeds addObject:data];
  }
  return seeds;
}

TARGET(archive) {
  NSError *error;
  NSKeyedUnarchiver *unarchiver = [[NSKeyedUnarchiver alloc] initForReadingFromData:input error:&error];
  REQUIRE(unarchiver || error);
  unarchiver.requiresSecureCoding = input.length % 2;
  id value = [unarchiver decodeTopLevelObjectOfClass:NSObject.class forKey:NSKeyedArchiveRootObjectKey error:NULL];
  [unarchiver finishDecoding];
  if (!value) return;
  attempt(^{ [value hash], [value isEqual:value], [value description]; });
  [NSKeyedArchiver archivedDataWithRootObject:value requiringSecureCoding:NO error:NULL];
}
