// The types and macros that the dispatch headers share.
#pragma once

#include <fcntl.h>
#include <os/object.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/qos.h>
#include <sys/types.h>
#include <unistd.h>

#define DISPATCH_API_VERSION 20181008

#ifdef __cplusplus
#define DISPATCH_EXPORT extern "C"
#else
#define DISPATCH_EXPORT extern
#endif
#define DISPATCH_NORETURN __attribute__((__noreturn__))
#define DISPATCH_EXPECT(value, expected) __builtin_expect((value), (expected))
#define dispatch_compiler_barrier() __asm__ __volatile__("" ::: "memory")

#ifdef __clang__
#define DISPATCH_NULLABLE _Nullable
#define DISPATCH_NOESCAPE __attribute__((__noescape__))
#define DISPATCH_ASSUME_NONNULL_BEGIN _Pragma("clang assume_nonnull begin")
#define DISPATCH_ASSUME_NONNULL_END _Pragma("clang assume_nonnull end")
#else
#define DISPATCH_NULLABLE
#define DISPATCH_NOESCAPE
#define DISPATCH_ASSUME_NONNULL_BEGIN
#define DISPATCH_ASSUME_NONNULL_END
#endif

#if OS_OBJECT_USE_OBJC
#import <objc/NSObject.h>
@protocol OS_dispatch_object <NSObject>
@end
typedef NSObject<OS_dispatch_object> *__attribute__((objc_independent_class)) dispatch_object_t;
#define DISPATCH_DECL_SUBCLASS(name, base) \
  @protocol OS_##name <OS_##base>          \
  @end                                     \
  typedef NSObject<OS_##name> *__attribute__((objc_independent_class)) name##_t
#define DISPATCH_DECL(name) DISPATCH_DECL_SUBCLASS(name, dispatch_object)
#define DISPATCH_RETURNS_RETAINED __attribute__((__ns_returns_retained__))
#else
typedef void *dispatch_object_t;
#define DISPATCH_DECL_SUBCLASS(name, base) typedef base##_t name##_t
#define DISPATCH_DECL(name) typedef struct name##_s *name##_t
#define DISPATCH_RETURNS_RETAINED
#endif

DISPATCH_DECL(dispatch_queue);
DISPATCH_DECL_SUBCLASS(dispatch_queue_global, dispatch_queue);
DISPATCH_DECL_SUBCLASS(dispatch_queue_serial, dispatch_queue);
DISPATCH_DECL_SUBCLASS(dispatch_queue_main, dispatch_queue_serial);
DISPATCH_DECL_SUBCLASS(dispatch_queue_concurrent, dispatch_queue);
DISPATCH_DECL(dispatch_queue_attr);
DISPATCH_DECL(dispatch_group);
DISPATCH_DECL(dispatch_semaphore);
DISPATCH_DECL(dispatch_source);

typedef qos_class_t dispatch_qos_class_t;
typedef void (*dispatch_function_t)(void *DISPATCH_NULLABLE);
#ifdef __BLOCKS__
typedef void (^dispatch_block_t)(void);
#endif
