// The functions behind @throw and @catch, and the hooks into them.
#pragma once

#include <objc/objc.h>

typedef id _Nonnull (*objc_exception_preprocessor)(id _Nonnull exception);
typedef int (*objc_exception_matcher)(Class _Nonnull caught, id _Nonnull exception);
typedef void (*objc_uncaught_exception_handler)(id _Null_unspecified exception);

OBJC_EXPORT OBJC_NORETURN void objc_exception_throw(id _Nonnull exception);
OBJC_EXPORT OBJC_NORETURN void objc_exception_rethrow(void);
OBJC_EXPORT OBJC_NORETURN void objc_terminate(void);
OBJC_EXPORT id _Nonnull objc_begin_catch(void *_Nonnull thrown);
OBJC_EXPORT void objc_end_catch(void);

// The handler is called, with nil and the context, and removed, when an exception is about to be caught in the calling
// function or further out. Otherwise it must be removed, on the same thread, before that function returns.
typedef void (*objc_exception_handler)(id _Nullable unused, void *_Nullable context);
OBJC_EXPORT uintptr_t objc_addExceptionHandler(objc_exception_handler _Nonnull handler, void *_Nullable context);
OBJC_EXPORT void objc_removeExceptionHandler(uintptr_t token);

// Each returns the function that it replaces.
OBJC_EXPORT objc_exception_preprocessor _Nonnull objc_setExceptionPreprocessor(
    objc_exception_preprocessor _Nonnull preprocessor);
OBJC_EXPORT objc_exception_matcher _Nonnull objc_setExceptionMatcher(objc_exception_matcher _Nonnull matcher);
OBJC_EXPORT objc_uncaught_exception_handler _Nonnull objc_setUncaughtExceptionHandler(
    objc_uncaught_exception_handler _Nonnull handler);
