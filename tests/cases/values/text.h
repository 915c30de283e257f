// Shorthand for the tests of text.
#pragma once
#include "../expect.h"

#define EXPECT_RANGE(start, count, ...) EXPECT_EQUAL(NSStringFromRange(__VA_ARGS__), NSStringFromRange(NSMakeRange(start, count)))
#define EXPECT_ABSENT(...) EXPECT_RANGE(NSNotFound, 0, __VA_ARGS__)
#define EXPECT_JOINED(expected, ...) EXPECT_EQUAL([(__VA_ARGS__) componentsJoinedByString:@"|"], expected)
#define UNITS(...) \
  [NSString stringWithCharacters:(unichar[]){__VA_ARGS__} length:sizeof((unichar[]){__VA_ARGS__}) / sizeof(unichar)]

static inline NSRange whole(NSString *text) { return NSMakeRange(0, text.length); }
