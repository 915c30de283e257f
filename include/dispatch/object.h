// What every dispatch object can do.
#pragma once

#include <dispatch/base.h>

DISPATCH_ASSUME_NONNULL_BEGIN

#if OS_OBJECT_USE_OBJC
#if __has_feature(objc_arc)
#define DISPATCH_MANUAL_LIFETIME __attribute__((__unavailable__("ARC manages dispatch objects")))
#endif
#endif
#ifndef DISPATCH_MANUAL_LIFETIME
#define DISPATCH_MANUAL_LIFETIME
#endif

DISPATCH_EXPORT void dispatch_retain(dispatch_object_t object) DISPATCH_MANUAL_LIFETIME;
DISPATCH_EXPORT void dispatch_release(dispatch_object_t object) DISPATCH_MANUAL_LIFETIME;

DISPATCH_EXPORT void *DISPATCH_NULLABLE dispatch_get_context(dispatch_object_t object);
DISPATCH_EXPORT void dispatch_set_context(dispatch_object_t object, void *DISPATCH_NULLABLE context);
DISPATCH_EXPORT void dispatch_set_finalizer_f(dispatch_object_t object, dispatch_function_t DISPATCH_NULLABLE finalizer);

DISPATCH_EXPORT void dispatch_activate(dispatch_object_t object);
DISPATCH_EXPORT void dispatch_suspend(dispatch_object_t object);
DISPATCH_EXPORT void dispatch_resume(dispatch_object_t object);
DISPATCH_EXPORT void dispatch_set_target_queue(dispatch_object_t object, dispatch_queue_t DISPATCH_NULLABLE queue);

DISPATCH_ASSUME_NONNULL_END
