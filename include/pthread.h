// The C library's header, and what Darwin adds to it.
#ifndef __IRONSTEP_PTHREAD_H
#define __IRONSTEP_PTHREAD_H

#include_next <pthread.h>
#include <mach/port.h>
#include <stdint.h>

#define PTHREAD_RECURSIVE_MUTEX_INITIALIZER {{__PTHREAD_MUTEX_INITIALIZER(PTHREAD_MUTEX_RECURSIVE_NP)}}
#define PTHREAD_ERRORCHECK_MUTEX_INITIALIZER {{__PTHREAD_MUTEX_INITIALIZER(PTHREAD_MUTEX_ERRORCHECK_NP)}}

__BEGIN_DECLS

int pthread_main_np(void);
void pthread_yield_np(void);

/// The highest address of the thread's stack, from which it grows down.
void *pthread_get_stackaddr_np(pthread_t thread);
size_t pthread_get_stacksize_np(pthread_t thread);

/// The kernel's number for a thread. As on Darwin, a null thread means the calling one.
int pthread_threadid_np(pthread_t thread, uint64_t *identifier);
mach_port_t pthread_mach_thread_np(pthread_t thread);

int pthread_cond_timedwait_relative_np(pthread_cond_t *condition, pthread_mutex_t *mutex,
                                       const struct timespec *delay);

#if !defined(__USE_GNU) && !defined(__cplusplus)
int pthread_getname_np(pthread_t thread, char *name, size_t capacity);
int pthread_setname_np(pthread_t thread, const char *name);
#endif

/// Names the calling thread. Linux keeps the first 15 bytes.
int ironstep_name_current_thread(const char *name);

__END_DECLS

// pthread_t is an integer here, so Darwin's NULL for "this thread" needs a cast.
#define pthread_threadid_np(thread, identifier) pthread_threadid_np((pthread_t)(thread), identifier)

// Darwin's pthread_setname_np takes only the name, and glibc's a thread too. Both work.
#define __IRONSTEP_THIRD(first, second, third, ...) third
#define pthread_setname_np(...) \
    __IRONSTEP_THIRD(__VA_ARGS__, pthread_setname_np, ironstep_name_current_thread, )(__VA_ARGS__)

#endif
