// What the fuzz targets share.
#pragma once
#import <Foundation/Foundation.h>

// Defines the target that FUZZ_TARGET=name chooses.
#define TARGET(name) __attribute__((used)) void fuzz_##name(NSData *input)

// Defines the inputs, beyond the tests' string literals, that a target starts from: strings or data.
#define SEEDS(name) __attribute__((used)) NSArray *seeds_##name(void)

#define REQUIRE(...) ((__VA_ARGS__) ? (void)0 : fail(__FILE__, __LINE__, #__VA_ARGS__))
void fail(const char *file, int line, const char *text) __attribute__((noreturn));

// Runs work that may refuse its input with an exception. Returns whether it finished.
BOOL attempt(void (^work)(void));

// The input as UTF-8, or else as UTF-16, which brings lone surrogates.
NSString *text_of(NSData *input);

// The input's first line, and the rest.
NSArray<NSString *> *halves_of(NSData *input);

// The input's first byte, which it then loses.
uint8_t take_byte(NSData *__strong *input);
