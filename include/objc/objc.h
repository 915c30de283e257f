// The basic types of the language.
#pragma once

#include <objc/objc-api.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct objc_class *Class;
struct objc_object {
    Class _Nonnull isa OBJC_ISA_AVAILABILITY;
};
typedef struct objc_object *id;
typedef struct objc_selector *SEL;

#if OBJC_OLD_DISPATCH_PROTOTYPES
typedef id _Nullable (*IMP)(id _Nonnull, SEL _Nonnull, ...);
#else
/// A method's code. Cast it to the method's own type before calling it.
typedef void (*IMP)(void);
#endif

// BOOL is as on an Intel Mac, or with -DOBJC_BOOL_IS_BOOL=1 as on Apple's ARM machines. The library accepts both.
#if defined(OBJC_BOOL_IS_BOOL) && OBJC_BOOL_IS_BOOL
typedef bool BOOL;
#else
typedef signed char BOOL;
#define OBJC_BOOL_IS_BOOL 0
#define OBJC_BOOL_IS_CHAR 1
#endif
#define OBJC_BOOL_DEFINED

#if __has_feature(objc_bool)
#define YES __objc_yes
#define NO __objc_no
#else
#define YES ((BOOL)1)
#define NO ((BOOL)0)
#endif

#if defined(__cplusplus) && __cplusplus >= 201103L
#define __IRONSTEP_NIL nullptr
#else
#define __IRONSTEP_NIL NULL
#endif
#ifndef nil
#define nil __IRONSTEP_NIL
#endif
#ifndef Nil
#define Nil __IRONSTEP_NIL
#endif

#if !__has_feature(objc_arc) && !defined(__autoreleasing)
#define __autoreleasing
#endif

OBJC_EXPORT const char *_Nonnull sel_getName(SEL _Nonnull selector);
OBJC_EXPORT SEL _Nonnull sel_registerName(const char *_Nonnull name);
OBJC_EXPORT SEL _Nonnull sel_getUid(const char *_Nonnull name);
OBJC_EXPORT BOOL sel_isMapped(SEL _Nonnull selector);
OBJC_EXPORT const char *_Nonnull object_getClassName(id _Nullable object);
OBJC_EXPORT void *_Nullable object_getIndexedIvars(id _Nullable object);
