// The C library's header, with the functions that Darwin declares without _GNU_SOURCE.
#ifndef __IRONSTEP_STDIO_H
#define __IRONSTEP_STDIO_H

#include_next <stdio.h>

#if !defined(__USE_GNU) && !defined(__cplusplus)
int asprintf(char **result, const char *format, ...) __attribute__((__format__(__printf__, 2, 3)));
int vasprintf(char **result, const char *format, __gnuc_va_list arguments)
    __attribute__((__format__(__printf__, 2, 0)));
#endif

#endif
