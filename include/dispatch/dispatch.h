// Queues, groups, semaphores and sources, for C, C++ and Objective-C.
#pragma once

#include <dispatch/base.h>
#include <dispatch/block.h>
#include <dispatch/group.h>
#include <dispatch/object.h>
#include <dispatch/once.h>
#include <dispatch/queue.h>
#include <dispatch/semaphore.h>
#include <dispatch/source.h>
#include <dispatch/time.h>

#if defined(__BLOCKS__) && !defined(__cplusplus)
// Each of these picks a function by the type of its first argument.
#define dispatch_wait(object, timeout)                                                               \
  _Generic((object), dispatch_block_t: dispatch_block_wait, dispatch_group_t: dispatch_group_wait,   \
           dispatch_semaphore_t: dispatch_semaphore_wait)((object), (timeout))
#define dispatch_notify(object, queue, ...)                                                            \
  _Generic((object), dispatch_block_t: dispatch_block_notify, dispatch_group_t: dispatch_group_notify) \
  ((object), (queue), __VA_ARGS__)
#define dispatch_cancel(object) \
  _Generic((object), dispatch_block_t: dispatch_block_cancel, dispatch_source_t: dispatch_source_cancel)(object)
#define dispatch_testcancel(object) \
  _Generic((object), dispatch_block_t: dispatch_block_testcancel, dispatch_source_t: dispatch_source_testcancel)(object)
#endif
