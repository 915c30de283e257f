// The C library's header, and what Darwin adds to it.
#ifndef __IRONSTEP_TIME_H
#define __IRONSTEP_TIME_H

#include_next <time.h>

#ifdef __USE_POSIX199309

#define CLOCK_UPTIME_RAW CLOCK_MONOTONIC
#define CLOCK_UPTIME_RAW_APPROX CLOCK_MONOTONIC_COARSE
#define CLOCK_MONOTONIC_RAW_APPROX CLOCK_MONOTONIC_COARSE

__BEGIN_DECLS

/// The clock's reading in nanoseconds, or 0 with errno set.
__uint64_t clock_gettime_nsec_np(clockid_t clock);

#if !defined(__USE_XOPEN) && !defined(__cplusplus)
char *strptime(const char *text, const char *format, struct tm *result);
#endif

__END_DECLS

#endif

#endif
