// __nonnull is a qualifier on Darwin, but glibc writes __nonnull((1, 2)) after its functions. Both
// become _Nonnull, which is also made a function-like macro: before two opening parentheses it is
// glibc's attribute, and anywhere else, as in `id _Nonnull (^)(void)`, it stays the keyword.
#ifndef __IRONSTEP_NONNULL_H
#define __IRONSTEP_NONNULL_H

#include <sys/cdefs.h>

#define __IRONSTEP_SECOND(first, second, ...) second
#define __IRONSTEP_CHOOSE(...) __IRONSTEP_SECOND(__VA_ARGS__)
#define __IRONSTEP_IF_LIST(...) , __IRONSTEP_NONNULL_ATTRIBUTE,
#define __IRONSTEP_NONNULL_ATTRIBUTE(positions) __attribute__((__nonnull__ positions))
#define __IRONSTEP_NONNULL_KEYWORD(...) _Nonnull(__VA_ARGS__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wkeyword-macro"
#define _Nonnull(...) \
    __IRONSTEP_CHOOSE(__IRONSTEP_IF_LIST __VA_ARGS__, __IRONSTEP_NONNULL_KEYWORD, )(__VA_ARGS__)
#pragma clang diagnostic pop
#undef __nonnull
#define __nonnull _Nonnull

#endif
