// The short attribute names that Darwin's compiler and <sys/cdefs.h> give to every program.
#pragma once

#include <sys/cdefs.h>

#ifndef __unused
#define __unused __attribute__((__unused__))
#endif
#ifndef __used
#define __used __attribute__((__used__))
#endif
#define __dead2 __attribute__((__noreturn__))
#define __pure2 __attribute__((__const__))
#define __deprecated __attribute__((__deprecated__))
#define __deprecated_msg(message) __attribute__((__deprecated__(message)))
#define __deprecated_enum_msg(message) __deprecated_msg(message)
#define __unavailable __attribute__((__unavailable__))
#define __result_use_check __attribute__((__warn_unused_result__))
#define __swift_unavailable(message)
#ifndef __printflike
#define __printflike(text, first) __attribute__((__format__(__printf__, text, first)))
#endif
#define __scanflike(text, first) __attribute__((__format__(__scanf__, text, first)))

#define __nullable _Nullable
#define __null_unspecified _Null_unspecified

// __nonnull is a qualifier on Darwin, but glibc writes __nonnull((1, 2)) after its functions. Both
// become _Nonnull, which is also made a function-like macro: before two opening parentheses it is
// glibc's attribute, and anywhere else, as in `id _Nonnull (^)(void)`, it stays the keyword.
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

// On Darwin, C and C++ accept the ownership qualifiers and ignore them.
#ifndef __OBJC__
#ifndef __strong
#define __strong
#endif
#ifndef __unsafe_unretained
#define __unsafe_unretained
#endif
#endif
