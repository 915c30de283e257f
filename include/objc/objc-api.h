// Linkage and annotation macros of the runtime's headers.
#pragma once

#include <Availability.h>
#include <AvailabilityMacros.h>
#include <Darwin/cdefs.h>
#include <TargetConditionals.h>

#ifndef OBJC_API_VERSION
#define OBJC_API_VERSION 2
#endif
#ifndef OBJC_OLD_DISPATCH_PROTOTYPES
#define OBJC_OLD_DISPATCH_PROTOTYPES 0
#endif
#define OBJC_NO_GC 1

#ifdef __cplusplus
#define OBJC_EXTERN extern "C"
#else
#define OBJC_EXTERN extern
#endif
#define OBJC_VISIBLE __attribute__((visibility("default")))
#define OBJC_EXPORT OBJC_EXTERN OBJC_VISIBLE
#define OBJC_IMPORT extern
#define OBJC_INLINE __inline

#if __has_feature(objc_arc)
#define OBJC_ARC_UNAVAILABLE __attribute__((unavailable("not available in automatic reference counting mode")))
#else
#define OBJC_ARC_UNAVAILABLE
#endif

#ifdef __OBJC__
#define OBJC_RETURNS_RETAINED __attribute__((ns_returns_retained))
#else
#define OBJC_RETURNS_RETAINED
#endif

#define OBJC_ROOT_CLASS __attribute__((objc_root_class))
#define OBJC_NORETURN __attribute__((noreturn))
#define OBJC_NOESCAPE __attribute__((noescape))
#define OBJC_COLD __attribute__((cold))
#define OBJC_DEPRECATED(message) __attribute__((deprecated(message)))
#define OBJC_UNAVAILABLE(message) __attribute__((unavailable(message)))
#define OBJC_AVAILABLE(...)
#define OBJC_SWIFT_UNAVAILABLE(message)
#define OBJC_ARM64_UNAVAILABLE
#define OBJC_ISA_AVAILABILITY __attribute__((deprecated))
#define OBJC_ENUM(type, name) enum name : type name; enum name : type
#define OBJC_OPTIONS(type, name) type name; enum : type
