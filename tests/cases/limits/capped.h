// Caps the program's memory and CPU time, so that a limit that fails to refuse ends the test and spares the machine.
#pragma once
#include "../expect.h"
#include <string.h>
#include <sys/resource.h>

__attribute__((constructor)) static void cap_resources(void) {
  // The memory checkers reserve terabytes, and are many times slower.
  if (__has_feature(address_sanitizer) || strstr(getenv("LD_PRELOAD") ?: "", "vgpreload")) return;
  setrlimit(RLIMIT_DATA, &(struct rlimit){1 << 30, 1 << 30});
  setrlimit(RLIMIT_CPU, &(struct rlimit){60, 60});
}

static inline NSString *repeated(NSString *text, NSUInteger count) {
  return [@"" stringByPaddingToLength:text.length * count withString:text startingAtIndex:0];
}

static inline NSString *nested(NSString *open, NSString *middle, NSString *close, NSUInteger depth) {
  return [@[ repeated(open, depth), middle, repeated(close, depth) ] componentsJoinedByString:@""];
}

// The expression, which may use `&error`, gives nil and an error that contains `words`.
#define EXPECT_REFUSED(words, ...)                                                                                 \
  do {                                                                                                             \
    NSError *error = nil;                                                                                          \
    BOOL fits = !(__VA_ARGS__) && strstr(error.description.UTF8String ?: "", words);                               \
    if (!expect_that(fits, __FILE__, __LINE__, #__VA_ARGS__)) fprintf(stderr, "  error: %.400s\n", error.description.UTF8String); \
  } while (0)
