// Sending messages from C. Cast each function to the method's own type before calling it.
#pragma once

#include <objc/objc.h>
#include <objc/runtime.h>

/// The receiver of a send to super, and the class at which the search begins.
struct objc_super {
    __unsafe_unretained id _Nonnull receiver;
    __unsafe_unretained Class _Nonnull super_class;
};

// clang has its own idea of these functions' types.
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wincompatible-library-redeclaration"

// The _stret forms are for results returned in memory, _fpret for long double, and _fp2ret for
// _Complex long double.
#if OBJC_OLD_DISPATCH_PROTOTYPES
OBJC_EXPORT id _Nullable objc_msgSend(id _Nullable receiver, SEL _Nonnull selector, ...);
OBJC_EXPORT void objc_msgSend_stret(id _Nullable receiver, SEL _Nonnull selector, ...);
OBJC_EXPORT long double objc_msgSend_fpret(id _Nullable receiver, SEL _Nonnull selector, ...);
OBJC_EXPORT _Complex long double objc_msgSend_fp2ret(id _Nullable receiver, SEL _Nonnull selector, ...);
OBJC_EXPORT id _Nullable objc_msgSendSuper(struct objc_super *_Nonnull start, SEL _Nonnull selector, ...);
OBJC_EXPORT void objc_msgSendSuper_stret(struct objc_super *_Nonnull start, SEL _Nonnull selector, ...);
OBJC_EXPORT id _Nullable method_invoke(id _Nullable receiver, Method _Nonnull method, ...);
OBJC_EXPORT void method_invoke_stret(id _Nullable receiver, Method _Nonnull method, ...);
OBJC_EXPORT id _Nullable _objc_msgForward(id _Nonnull receiver, SEL _Nonnull selector, ...);
OBJC_EXPORT void _objc_msgForward_stret(id _Nonnull receiver, SEL _Nonnull selector, ...);
#else
OBJC_EXPORT void objc_msgSend(void);
OBJC_EXPORT void objc_msgSend_stret(void);
OBJC_EXPORT void objc_msgSend_fpret(void);
OBJC_EXPORT void objc_msgSend_fp2ret(void);
OBJC_EXPORT void objc_msgSendSuper(void);
OBJC_EXPORT void objc_msgSendSuper_stret(void);
OBJC_EXPORT void method_invoke(void);
OBJC_EXPORT void method_invoke_stret(void);
OBJC_EXPORT void _objc_msgForward(void);
OBJC_EXPORT void _objc_msgForward_stret(void);
#endif

#pragma clang diagnostic pop
