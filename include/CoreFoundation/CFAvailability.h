// CoreFoundation's annotation macros, and the enumeration macros that Foundation shares.
#pragma once

#include <objc/objc-api.h>

#define CF_EXPORT OBJC_EXPORT
#define CF_INLINE static __inline__ __attribute__((always_inline))
#define CF_EXTERN_C_BEGIN __BEGIN_DECLS
#define CF_EXTERN_C_END __END_DECLS

#define CF_RETURNS_RETAINED __attribute__((cf_returns_retained))
#define CF_RETURNS_NOT_RETAINED __attribute__((cf_returns_not_retained))
#define CF_CONSUMED __attribute__((cf_consumed))
#define CF_RELEASES_ARGUMENT CF_CONSUMED
#define CF_NOESCAPE __attribute__((noescape))
#define CF_WARN_UNUSED_RESULT __attribute__((warn_unused_result))
#define CF_FORMAT_FUNCTION(text, first) __attribute__((format(CFString, text, first)))
#define CF_FORMAT_ARGUMENT(text) __attribute__((format_arg(text)))
#define CF_AUTOMATED_REFCOUNT_UNAVAILABLE OBJC_ARC_UNAVAILABLE

#define CF_ASSUME_NONNULL_BEGIN _Pragma("clang assume_nonnull begin")
#define CF_ASSUME_NONNULL_END _Pragma("clang assume_nonnull end")
#define CF_IMPLICIT_BRIDGING_ENABLED _Pragma("clang arc_cf_code_audited begin")
#define CF_IMPLICIT_BRIDGING_DISABLED _Pragma("clang arc_cf_code_audited end")
#define CF_BRIDGED_TYPE(type) __attribute__((objc_bridge(type)))
#define CF_BRIDGED_MUTABLE_TYPE(type) __attribute__((objc_bridge_mutable(type)))
#define CF_RELATED_TYPE(type, to, from) __attribute__((objc_bridge_related(type, to, from)))

// These follow `typedef`, in a form that clang 18 and later accept in C++ only from a system header.
#pragma clang diagnostic ignored "-Welaborated-enum-base"
#define __CF_THIRD(first, second, third, ...) third
#define __CF_OPEN __attribute__((enum_extensibility(open)))
#define __CF_NAMED_ENUM(type, name) enum __CF_OPEN name : type name; enum name : type
#define __CF_ANONYMOUS_ENUM(type) enum __CF_OPEN : type
#define CF_ENUM(...) __CF_THIRD(__VA_ARGS__, __CF_NAMED_ENUM, __CF_ANONYMOUS_ENUM, )(__VA_ARGS__)
#define CF_CLOSED_ENUM(type, name) \
    enum __attribute__((enum_extensibility(closed))) name : type name; enum name : type
#ifdef __cplusplus
#define CF_OPTIONS(type, name) type name; enum __attribute__((flag_enum)) __CF_OPEN : type
#else
#define CF_OPTIONS(type, name) enum __attribute__((flag_enum)) __CF_OPEN name : type name; enum name : type
#endif

#define CF_STRING_ENUM
#define CF_EXTENSIBLE_STRING_ENUM
#define CF_TYPED_ENUM
#define CF_TYPED_EXTENSIBLE_ENUM
#define CF_REFINED_FOR_SWIFT
#define CF_SWIFT_NAME(...)
#define CF_SWIFT_UNAVAILABLE(...)
#define CF_AVAILABLE(...)
#define CF_AVAILABLE_MAC(...)
#define CF_AVAILABLE_IOS(...)
#define CF_DEPRECATED(...)
#define CF_DEPRECATED_MAC(...)
#define CF_DEPRECATED_IOS(...)
#define CF_ENUM_AVAILABLE(...)
#define CF_ENUM_AVAILABLE_MAC(...)
#define CF_ENUM_AVAILABLE_IOS(...)
#define CF_ENUM_DEPRECATED(...)
#define CF_ENUM_DEPRECATED_MAC(...)
#define CF_ENUM_DEPRECATED_IOS(...)
