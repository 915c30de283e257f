// The C library's header, with dladdr and RTLD_DEFAULT, which Darwin declares without _GNU_SOURCE.
#ifndef __IRONSTEP_DLFCN_H
#define __IRONSTEP_DLFCN_H

#include <features.h>

#ifdef __USE_GNU
#include_next <dlfcn.h>
#else
#define __USE_GNU 1
#include_next <dlfcn.h>
#undef __USE_GNU
#endif

#endif
