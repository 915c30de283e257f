// The C library's header, and what Darwin adds to it.
#ifndef __IRONSTEP_STDLIB_H
#define __IRONSTEP_STDLIB_H

#include_next <stdlib.h>
#include <stdint.h>

__BEGIN_DECLS

/// Like realloc, but frees the memory if it cannot grow.
void *reallocf(void *pointer, size_t size);
long long strtonum(const char *text, long long least, long long most, const char **problem);
const char *getprogname(void);
void setprogname(const char *name);
void sranddev(void);
void srandomdev(void);

#if !__GLIBC_PREREQ(2, 36) || !defined(__USE_MISC)
uint32_t arc4random(void);
uint32_t arc4random_uniform(uint32_t limit);
void arc4random_buf(void *buffer, size_t length);
#endif

// heapsort and mergesort are both stable.
int heapsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
int mergesort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *));
#ifdef __BLOCKS__
void qsort_b(void *items, size_t count, size_t size, int (^compare)(const void *, const void *));
int heapsort_b(void *items, size_t count, size_t size, int (^compare)(const void *, const void *));
int mergesort_b(void *items, size_t count, size_t size, int (^compare)(const void *, const void *));
void *bsearch_b(const void *key, const void *items, size_t count, size_t size,
                int (^compare)(const void *, const void *));
int atexit_b(void (^block)(void));
#endif

__END_DECLS

#endif
