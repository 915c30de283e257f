// The short attribute names that Darwin's compiler and <sys/cdefs.h> give to every program.
#pragma once

#include <sys/cdefs.h>
#include <Darwin/nonnull.h>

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

// On Darwin, C and C++ accept the ownership qualifiers and ignore them.
#ifndef __OBJC__
#ifndef __strong
#define __strong
#endif
#ifndef __unsafe_unretained
#define __unsafe_unretained
#endif
#endif
