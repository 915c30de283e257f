// Documents that nest too deeply, and collections that nest 100,000 deep, contain themselves or share too much.
#include "capped.h"

static const NSUInteger FAR = 100000;

static id from_json(NSString *text, NSError **error) {
  return [NSJSONSerialization JSONObjectWithData:[text dataUsingEncoding:NSUTF8StringEncoding] options:0 error:error];
}

static id from_list(NSString *text, NSError **error) {
  NSData *data = [text dataUsingEncoding:NSUTF8StringEncoding];
  return [NSPropertyListSerialization propertyListWithData:data options:0 format:NULL error:error];
}

static NSString *xml(NSUInteger depth) {
  return [NSString stringWithFormat:@"<plist>%@</plist>", nested(@"<array>", @"", @"</array>", depth)];
}

static void reading(void) {
  EXPECT(from_json(nested(@"[", @"", @"]", 512), NULL));
  EXPECT(from_list(nested(@"(", @"", @")", 512), NULL));
  EXPECT(from_list(xml(512), NULL));
  for (NSNumber *depth in @[ @513, @(FAR) ]) {
    EXPECT_REFUSED("512", from_json(nested(@"[", @"", @"]", depth.intValue), &error));
    EXPECT_REFUSED("512", from_json(nested(@"{\"a\":", @"1", @"}", depth.intValue), &error));
    EXPECT_REFUSED("512", from_list(nested(@"(", @"", @")", depth.intValue), &error));
    EXPECT_REFUSED("512", from_list(nested(@"{a=", @"1", @";}", depth.intValue), &error));
    EXPECT_REFUSED("512", from_list(xml(depth.intValue), &error));
  }
}

static id wrapped(NSUInteger depth, id (^wrap)(id)) {
  id value = @"centre";
  while (depth--) value = wrap(value);
  return value;
}

static id to_list(id value, NSPropertyListFormat format, NSError **error) {
  return [NSPropertyListSerialization dataWithPropertyList:value format:format options:0 error:error];
}

static id to_json(id value, NSError **error) {
  @try {
    return [NSJSONSerialization dataWithJSONObject:value options:0 error:error];
  } @catch (NSException *exception) {
    if (error) *error = [NSError errorWithDomain:exception.reason code:0 userInfo:nil];
    return nil;
  }
}

static id to_archive(id value, NSError **error) {
  return [NSKeyedArchiver archivedDataWithRootObject:value requiringSecureCoding:NO error:error];
}

static void expect_unwritable(id value, const char *words) {
  EXPECT_REFUSED(words, to_json(value, &error));
  EXPECT_REFUSED(words, to_list(value, NSPropertyListXMLFormat_v1_0, &error));
  EXPECT_REFUSED(words, to_list(value, NSPropertyListBinaryFormat_v1_0, &error));
}

static void writing_deep_collections(void) {
  id (^in_array)(id) = ^(id inner) { return @[ inner ]; }, (^in_dictionary)(id) = ^(id inner) { return @{@"k" : inner}; };
  for (id (^wrap)(id) in @[ in_array, in_dictionary ]) {
    id edge = wrapped(512, wrap), deep = wrapped(FAR, wrap);
    EXPECT(to_json(edge, NULL) && to_list(edge, NSPropertyListXMLFormat_v1_0, NULL) && to_archive(edge, NULL));
    expect_unwritable(wrap(edge), "512");
    expect_unwritable(deep, "512");
    EXPECT(![NSJSONSerialization isValidJSONObject:deep]);
    EXPECT_REFUSED("deep", to_archive(wrapped(10001, wrap), &error));
    EXPECT_REFUSED("deep", to_archive(deep, &error));
    EXPECT([[deep description] containsString:@"..."]);
    EXPECT([deep isEqual:wrapped(FAR, wrap)]);
  }
  for (Class kind in @[ NSSet.class, NSOrderedSet.class, NSCountedSet.class ]) {
    id deep = wrapped(FAR, ^(id inner) { return [[kind alloc] initWithObjects:inner, nil]; });
    EXPECT([[deep description] containsString:@"..."]);
    EXPECT_REFUSED("deep", to_archive(deep, &error));
  }
}

static void describing_chains(void) {
  id errors = wrapped(FAR, ^(id inner) { return [NSError errorWithDomain:@"d" code:1 userInfo:@{NSUnderlyingErrorKey : inner}]; });
  EXPECT([[errors description] containsString:@"{...}"]);
}

static void writing_cycles(void) {
  NSMutableArray *array = [NSMutableArray array];
  NSMutableDictionary *dictionary = [NSMutableDictionary dictionaryWithObject:array forKey:@"array"];
  [array addObjectsFromArray:@[ array, dictionary, array ]];
  for (id value in @[ array, dictionary ]) {
    EXPECT([[value description] containsString:@"..."]);
    expect_unwritable(value, "");
    EXPECT(to_archive(value, NULL));
  }
  [array removeAllObjects];
}

// Forty levels that each use the next one twice stand for a million million values.
static void writing_shared_values(void) {
  id shared = wrapped(40, ^(id inner) { return @[ inner, inner ]; });
  expect_unwritable(shared, "");
  EXPECT([[shared description] hasSuffix:@"(...)\n)"]);
  NSKeyedUnarchiver *unarchiver = [[NSKeyedUnarchiver alloc] initForReadingFromData:to_archive(shared, NULL) error:NULL];
  EXPECT_REFUSED("", [unarchiver decodeTopLevelObjectOfClass:NSObject.class forKey:NSKeyedArchiveRootObjectKey error:&error]);
}

static void passing_keys_down(void) {
  id (^in_array)(id) = ^(id inner) { return @[ inner ]; };
  NSMutableArray *cycle = [NSMutableArray array];
  [cycle addObjectsFromArray:@[ cycle, cycle ]];
  for (id value in @[ wrapped(1025, in_array), wrapped(FAR, in_array), cycle ]) {
    EXPECT_RAISES(NSInvalidArgumentException, "1024", [value valueForKey:@"length"]);
    EXPECT_RAISES(NSInvalidArgumentException, "1024", [@[ value ] valueForKeyPath:@"@max.length"]);
    EXPECT_RAISES(NSInvalidArgumentException, "1024", [value setValue:@1 forKey:@"length"]);
  }
  id edge = wrapped(1024, in_array);
  EXPECT_EQUAL([edge valueForKey:@"self"], edge);
  [cycle removeAllObjects];
}

static void archiving_large_c_values(void) {
  NSData *bytes = [NSMutableData dataWithLength:(1 << 20) + 1];
  EXPECT_REFUSED("", to_archive([NSValue valueWithBytes:bytes.bytes objCType:"[1048577c]"], &error));
}

int main(void) {
  void (*parts[])(void) = {reading, writing_deep_collections, describing_chains, writing_cycles, writing_shared_values,
                           passing_keys_down, archiving_large_c_values};
  for (size_t index = 0; index < sizeof parts / sizeof *parts; index++) @autoreleasepool {
    parts[index]();
  }
}
