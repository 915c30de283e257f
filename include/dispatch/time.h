// Deadlines.
#pragma once

#include <dispatch/base.h>
#include <time.h>

#ifndef NSEC_PER_SEC
#define NSEC_PER_SEC 1000000000ull
#endif
#ifndef NSEC_PER_MSEC
#define NSEC_PER_MSEC 1000000ull
#endif
#ifndef NSEC_PER_USEC
#define NSEC_PER_USEC 1000ull
#endif
#ifndef USEC_PER_SEC
#define USEC_PER_SEC 1000000ull
#endif
#ifndef MSEC_PER_SEC
#define MSEC_PER_SEC 1000ull
#endif

typedef uint64_t dispatch_time_t;

#define DISPATCH_TIME_NOW (0ull)
#define DISPATCH_TIME_FOREVER (~0ull)
#define DISPATCH_WALLTIME_NOW (~1ull)

struct timespec;

DISPATCH_EXPORT dispatch_time_t dispatch_time(dispatch_time_t when, int64_t nanoseconds);
DISPATCH_EXPORT dispatch_time_t dispatch_walltime(const struct timespec *DISPATCH_NULLABLE when, int64_t nanoseconds);
