// Running something once in the life of a process.
#pragma once

#include <dispatch/base.h>

DISPATCH_ASSUME_NONNULL_BEGIN

typedef intptr_t dispatch_once_t;

// A finished predicate holds ~0, which callers test inline.
#define DISPATCH_ONCE_IS_DONE(predicate) __builtin_expect(__atomic_load_n(predicate, __ATOMIC_ACQUIRE) == ~0l, 1)

DISPATCH_EXPORT void dispatch_once_f(dispatch_once_t *predicate, void *DISPATCH_NULLABLE context,
                                     dispatch_function_t function);

static __inline__ __attribute__((__always_inline__)) void _dispatch_once_f(dispatch_once_t *predicate,
                                                                           void *DISPATCH_NULLABLE context,
                                                                           dispatch_function_t function) {
  if (!DISPATCH_ONCE_IS_DONE(predicate)) dispatch_once_f(predicate, context, function);
}
#define dispatch_once_f _dispatch_once_f

#ifdef __BLOCKS__
DISPATCH_EXPORT void dispatch_once(dispatch_once_t *predicate, DISPATCH_NOESCAPE dispatch_block_t block);

static __inline__ __attribute__((__always_inline__)) void _dispatch_once(dispatch_once_t *predicate,
                                                                         DISPATCH_NOESCAPE dispatch_block_t block) {
  if (!DISPATCH_ONCE_IS_DONE(predicate)) dispatch_once(predicate, block);
}
#define dispatch_once _dispatch_once
#endif

DISPATCH_ASSUME_NONNULL_END
