// The C headers that CoreFoundation and Foundation bring on a Mac.
#pragma once

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/types.h>
#include <time.h>
#include <unistd.h>

// Darwin's versions of those headers also have these.
#ifndef MAXFLOAT
#define MAXFLOAT FLT_MAX
#endif
#ifndef MAXPATHLEN
#define MAXPATHLEN PATH_MAX
#endif
#define SIZE_T_MAX SIZE_MAX
#define QUAD_MIN LLONG_MIN
#define QUAD_MAX LLONG_MAX
#define UQUAD_MAX ULLONG_MAX
typedef int errno_t;

__BEGIN_DECLS
// The brackets keep <netinet/in.h>'s macros of the same names away.
uint16_t (htons)(uint16_t host) __THROW;
uint16_t (ntohs)(uint16_t network) __THROW;
uint32_t (htonl)(uint32_t host) __THROW;
uint32_t (ntohl)(uint32_t network) __THROW;
__END_DECLS
#define htonll(host) __builtin_bswap64(host)
#define ntohll(network) __builtin_bswap64(network)
