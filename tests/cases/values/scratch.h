// Helpers for tests of files and formats.
#pragma once
#include "../expect.h"
#include <string.h>

static char scratch_root[256];
static pid_t scratch_owner;

static inline void scratch_remove(void) {
  if (getpid() != scratch_owner) return;
  @autoreleasepool { [NSFileManager.defaultManager removeItemAtPath:@(scratch_root) error:NULL]; }
}

// A path in a folder that is removed when the program ends.
static inline NSString *scratch(NSString *name) {
  if (!scratch_owner) {
    snprintf(scratch_root, sizeof scratch_root, "%sscratch-XXXXXX", NSTemporaryDirectory().UTF8String);
    if (!mkdtemp(scratch_root)) abort();
    scratch_owner = getpid();
    atexit(scratch_remove);
  }
  return [@(scratch_root) stringByAppendingPathComponent:name];
}

// Writes a scratch file, with its folders.
static inline NSString *put(NSString *name, NSString *text) {
  NSString *path = scratch(name);
  [NSFileManager.defaultManager createDirectoryAtPath:path.stringByDeletingLastPathComponent withIntermediateDirectories:YES attributes:nil error:NULL];
  EXPECT([text writeToFile:path atomically:NO encoding:NSUTF8StringEncoding error:NULL]);
  return path;
}

static inline NSString *contents(NSString *path) { return [NSString stringWithContentsOfFile:path encoding:NSUTF8StringEncoding error:NULL]; }
static inline NSData *utf8(NSString *text) { return [text dataUsingEncoding:NSUTF8StringEncoding]; }
static inline NSString *text(NSData *data) { return data ? [[NSString alloc] initWithData:data encoding:NSUTF8StringEncoding] : nil; }

// A file in tests/fixtures, found from the test's own source.
#define FIXTURE(name) [NSString stringWithFormat:@"%@/../../fixtures/%@", @(__BASE_FILE__).stringByDeletingLastPathComponent, name]

// The call gives nil or NO, and sets `error` to a Cocoa error with that code and with `words` in its description.
#define EXPECT_FAILS(expected_code, words, ...)                                                              \
  do {                                                                                                       \
    NSError *error = nil;                                                                                    \
    BOOL failed = !(__VA_ARGS__);                                                                            \
    NSString *told = [NSString stringWithFormat:@"%@ %@", error.localizedDescription, error.userInfo[NSDebugDescriptionErrorKey]]; \
    BOOL fits = failed && [error.domain isEqual:NSCocoaErrorDomain] && error.code == (expected_code) && strstr(told.UTF8String, words); \
    if (!expect_that(fits, __FILE__, __LINE__, #__VA_ARGS__)) fprintf(stderr, "  error %ld: %s\n", (long)error.code, told.UTF8String); \
  } while (0)

// `depth` arrays, one inside the other. All are kept alive, so that freeing does not recurse.
static inline NSArray *nested(int depth) {
  static NSMutableArray *kept;
  if (!kept) kept = [NSMutableArray array];
  NSArray *array = @[];
  for (int level = 1; level < depth; level++) [kept addObject:array = @[ array ]];
  return array;
}

// A few arrays that stand for 2^levels values.
static inline NSArray *doubling(int levels) {
  NSArray *array = @[ @"leaf" ];
  for (int level = 0; level < levels; level++) array = @[ array, array ];
  return array;
}

// A random tree of what both JSON and property lists can hold; seed it with srandom().
static inline id random_tree(int depth) {
  switch (random() % (depth ? 7 : 5)) {
    case 0: return @((long long)((unsigned long long)random() << 33 ^ random()) >> random() % 64);
    case 1: return @((random() - (1 << 30)) / (double)(1 + random() % 1000));
    case 2: return @((BOOL)(random() % 2));
    case 3:
    case 4: {
      NSArray *pieces = @[ @"a", @"plain text", @"\"", @"\\", @"/", @"\r\n", @"\t", @"\x01", @"<&>", @"]]>", @" ", @"é", @"日本", @"🍓" ];
      NSMutableString *string = [NSMutableString string];
      for (long count = random() % 6; count > 0; count--) [string appendString:pieces[random() % pieces.count]];
      return string;
    }
    case 5: {
      NSMutableArray *array = [NSMutableArray array];
      for (long count = random() % 5; count > 0; count--) [array addObject:random_tree(depth - 1)];
      return array;
    }
    default: {
      NSMutableDictionary *dictionary = [NSMutableDictionary dictionary];
      for (long count = random() % 5; count > 0; count--) dictionary[[random_tree(0) description]] = random_tree(depth - 1);
      return dictionary;
    }
  }
}

// The data with a few bytes changed, and sometimes cut short.
static inline NSData *damaged(NSData *data) {
  NSMutableData *copy = [data mutableCopy];
  unsigned char *bytes = copy.mutableBytes;
  for (long count = 1 + random() % 3; count > 0; count--) bytes[random() % copy.length] = random() % 2 ? random() : bytes[random() % copy.length];
  if (random() % 8 == 0) copy.length = random() % copy.length;
  return copy;
}
