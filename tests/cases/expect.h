// Assertions for test programs. A failed one prints its line and makes the exit status 1;
// so does a program that checks nothing.
#pragma once
#import <Foundation/Foundation.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int expect_checks, expect_failures;

__attribute__((destructor)) static void expect_finish(void) {
  if (expect_checks && !expect_failures) return;
  if (!expect_checks) fputs("the program checked nothing\n", stderr);
  fflush(NULL);
  _exit(1);
}

static inline BOOL expect_that(BOOL holds, const char *file, int line, const char *text) {
  __atomic_fetch_add(&expect_checks, 1, __ATOMIC_RELAXED);
  if (holds) return YES;
  __atomic_fetch_add(&expect_failures, 1, __ATOMIC_RELAXED);
  fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
  return NO;
}

static inline void expect_equal(id actual, id expected, const char *file, int line, const char *text) {
  if (!expect_that(actual == expected || [actual isEqual:expected], file, line, text))
    fprintf(stderr, "  actual:   %s\n  expected: %s\n", [actual description].UTF8String, [expected description].UTF8String);
}

#define EXPECT(...) expect_that(!!(__VA_ARGS__), __FILE__, __LINE__, #__VA_ARGS__)

// Two objects, compared with isEqual:.
#define EXPECT_EQUAL(...) expect_equal(__VA_ARGS__, __FILE__, __LINE__, #__VA_ARGS__)

// The statement raises the named exception, and the reason contains `words`.
#define EXPECT_RAISES(exception_name, words, ...)                                                        \
  do {                                                                                                   \
    NSException *raised = nil;                                                                           \
    @try { __VA_ARGS__; } @catch (NSException *exception) { raised = exception; }                        \
    BOOL fits = [raised.name isEqual:exception_name] && strstr(raised.reason.UTF8String ?: "", words);   \
    if (!expect_that(fits, __FILE__, __LINE__, #__VA_ARGS__))                                            \
      fprintf(stderr, "  raised: %s: %s\n", raised.name.UTF8String, raised.reason.UTF8String);           \
  } while (0)
