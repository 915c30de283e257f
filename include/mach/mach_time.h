// Monotonic clocks. As on an Intel Mac, they count nanoseconds.
#pragma once

#include <mach/port.h>
#include <stdint.h>
#include <sys/cdefs.h>

__BEGIN_DECLS

struct mach_timebase_info {
    uint32_t numer;
    uint32_t denom;
};
typedef struct mach_timebase_info mach_timebase_info_data_t;
typedef struct mach_timebase_info *mach_timebase_info_t;

kern_return_t mach_timebase_info(mach_timebase_info_t info);

uint64_t mach_absolute_time(void);
uint64_t mach_approximate_time(void);
/// Goes on counting while the machine sleeps.
uint64_t mach_continuous_time(void);
kern_return_t mach_wait_until(uint64_t deadline);

__END_DECLS
