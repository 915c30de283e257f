// The C library's header, and what Darwin adds to it.
#ifndef __IRONSTEP_STRING_H
#define __IRONSTEP_STRING_H

#include_next <string.h>

__BEGIN_DECLS

#if !__GLIBC_PREREQ(2, 38) || !defined(__USE_MISC)
size_t strlcpy(char *destination, const char *source, size_t capacity);
size_t strlcat(char *destination, const char *source, size_t capacity);
#endif

#if !defined(__USE_GNU) && !defined(__cplusplus)
char *strcasestr(const char *text, const char *wanted);
void *memmem(const void *bytes, size_t length, const void *wanted, size_t wantedLength);
#endif

char *strnstr(const char *text, const char *wanted, size_t limit);
void memset_pattern4(void *destination, const void *pattern, size_t length);
void memset_pattern8(void *destination, const void *pattern, size_t length);
void memset_pattern16(void *destination, const void *pattern, size_t length);

__END_DECLS

#endif
