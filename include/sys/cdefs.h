// The C library's header. Each module has its own copy of the macros in it, and all must agree on __nonnull.
#ifndef __IRONSTEP_SYS_CDEFS_H
#define __IRONSTEP_SYS_CDEFS_H

#include_next <sys/cdefs.h>

#if __has_feature(modules)
#include <Darwin/nonnull.h>
#endif

#endif
