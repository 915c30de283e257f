// The types, macros and functions that the rest of Foundation builds on.
#pragma once

#include <Foundation/NSAnnotations.h>
#include <objc/NSObjCRuntime.h>
#include <stdarg.h>

#ifdef __OBJC__

@class NSString, Protocol;

NS_ASSUME_NONNULL_BEGIN

typedef NSString *NSExceptionName NS_TYPED_EXTENSIBLE_ENUM;
typedef NSString *NSRunLoopMode NS_TYPED_EXTENSIBLE_ENUM;

FOUNDATION_EXPORT NSString *NSStringFromSelector(SEL selector);
FOUNDATION_EXPORT SEL NSSelectorFromString(NSString *name);
FOUNDATION_EXPORT NSString *NSStringFromClass(Class aClass);
FOUNDATION_EXPORT Class _Nullable NSClassFromString(NSString *name);
FOUNDATION_EXPORT NSString *NSStringFromProtocol(Protocol *protocol);
FOUNDATION_EXPORT Protocol *_Nullable NSProtocolFromString(NSString *name);

/// Measures the first type of an encoding, and returns the text after it.
FOUNDATION_EXPORT const char *NSGetSizeAndAlignment(const char *encoding, NSUInteger *_Nullable size,
                                                    NSUInteger *_Nullable alignment);

FOUNDATION_EXPORT void NSLog(NSString *format, ...) NS_FORMAT_FUNCTION(1, 2) NS_NO_TAIL_CALL;
FOUNDATION_EXPORT void NSLogv(NSString *format, va_list arguments) NS_FORMAT_FUNCTION(1, 0) NS_NO_TAIL_CALL;

typedef NS_CLOSED_ENUM(NSInteger, NSComparisonResult) {
    NSOrderedAscending = -1,
    NSOrderedSame = 0,
    NSOrderedDescending = 1,
};

typedef NSComparisonResult (^NSComparator)(id first, id second);

typedef NS_OPTIONS(NSUInteger, NSEnumerationOptions) {
    NSEnumerationConcurrent = 1 << 0,
    NSEnumerationReverse = 1 << 1,
};

typedef NS_OPTIONS(NSUInteger, NSSortOptions) {
    NSSortConcurrent = 1 << 0,
    NSSortStable = 1 << 4,
};

typedef NS_ENUM(NSInteger, NSQualityOfService) {
    NSQualityOfServiceUserInteractive = 0x21,
    NSQualityOfServiceUserInitiated = 0x19,
    NSQualityOfServiceUtility = 0x11,
    NSQualityOfServiceBackground = 0x09,
    NSQualityOfServiceDefault = -1,
};

NS_ASSUME_NONNULL_END

#endif

static const NSInteger NSNotFound = NSIntegerMax;

/// The number of macOS 10.15's Foundation.
FOUNDATION_EXPORT double NSFoundationVersionNumber;
#define NSFoundationVersionNumber10_5 677.00
#define NSFoundationVersionNumber10_6 751.00
#define NSFoundationVersionNumber10_7 833.10
#define NSFoundationVersionNumber10_8 945.00
#define NSFoundationVersionNumber10_9 1056
#define NSFoundationVersionNumber10_10 1151.16
#define NSFoundationVersionNumber10_10_Max 1199
#define NSFoundationVersionNumber10_11 1252
#define NSFoundationVersionNumber10_11_Max 1299

// Each argument is evaluated once. The counter keeps the variables of nested uses apart.
#define __NS_PICK_NAMED(a, b, use, ifLess, otherwise) __extension__({ \
    __typeof__(a) __ns_a##use = (a); \
    __typeof__(b) __ns_b##use = (b); \
    __ns_a##use < __ns_b##use ? ifLess##use : otherwise##use; \
})
#define __NS_PICK(a, b, use, ifLess, otherwise) __NS_PICK_NAMED(a, b, use, ifLess, otherwise)
#define __NS_ABS_NAMED(a, use) __extension__({ \
    __typeof__(a) __ns_a##use = (a); \
    __ns_a##use < 0 ? -__ns_a##use : __ns_a##use; \
})
#define __NS_ABS(a, use) __NS_ABS_NAMED(a, use)

#ifndef MIN
#define MIN(a, b) __NS_PICK(a, b, __COUNTER__, __ns_a, __ns_b)
#endif
#ifndef MAX
#define MAX(a, b) __NS_PICK(a, b, __COUNTER__, __ns_b, __ns_a)
#endif
#ifndef ABS
#define ABS(a) __NS_ABS(a, __COUNTER__)
#endif
