// Inspecting and changing classes at run time. The caller frees what a `copy` function returns.
#pragma once

#include <objc/objc.h>
#include <stdarg.h>

typedef struct objc_method *Method;
typedef struct objc_ivar *Ivar;
typedef struct objc_category *Category;
typedef struct objc_property *objc_property_t;

#ifdef __OBJC__
@class Protocol;
#else
typedef struct objc_object Protocol;
#endif

struct objc_method_description {
    SEL _Nullable name;
    char *_Nullable types;
};

typedef struct {
    const char *_Nonnull name;
    const char *_Nonnull value;
} objc_property_attribute_t;

// An integer type, so that C++ too accepts the policies that <Ironstep/Ironstep.h> adds.
typedef uintptr_t objc_AssociationPolicy;
enum {
    OBJC_ASSOCIATION_ASSIGN = 0,
    OBJC_ASSOCIATION_RETAIN_NONATOMIC = 1,
    OBJC_ASSOCIATION_COPY_NONATOMIC = 3,
    OBJC_ASSOCIATION_RETAIN = 01401,
    OBJC_ASSOCIATION_COPY = 01403,
};

#pragma clang assume_nonnull begin

// Objects
OBJC_EXPORT id _Nullable object_copy(id _Nullable object, size_t extraBytes) OBJC_ARC_UNAVAILABLE;
OBJC_EXPORT id _Nullable object_dispose(id _Nullable object) OBJC_ARC_UNAVAILABLE;
OBJC_EXPORT Class _Nullable object_getClass(id _Nullable object);
OBJC_EXPORT Class _Nullable object_setClass(id _Nullable object, Class cls);
OBJC_EXPORT BOOL object_isClass(id _Nullable object);
OBJC_EXPORT id _Nullable object_getIvar(id _Nullable object, Ivar ivar);
OBJC_EXPORT void object_setIvar(id _Nullable object, Ivar ivar, id _Nullable value);
OBJC_EXPORT void object_setIvarWithStrongDefault(id _Nullable object, Ivar ivar, id _Nullable value);
OBJC_EXPORT Ivar _Nullable object_getInstanceVariable(id _Nullable object, const char *name,
    void *_Nullable *_Nullable value) OBJC_ARC_UNAVAILABLE;
OBJC_EXPORT Ivar _Nullable object_setInstanceVariable(id _Nullable object, const char *name,
    void *_Nullable value) OBJC_ARC_UNAVAILABLE;
OBJC_EXPORT Ivar _Nullable object_setInstanceVariableWithStrongDefault(id _Nullable object, const char *name,
    void *_Nullable value) OBJC_ARC_UNAVAILABLE;
OBJC_EXPORT id _Nullable class_createInstance(Class _Nullable cls, size_t extraBytes) OBJC_RETURNS_RETAINED;
OBJC_EXPORT id _Nullable objc_constructInstance(Class _Nullable cls, void *_Nullable bytes) OBJC_ARC_UNAVAILABLE;
OBJC_EXPORT void *_Nullable objc_destructInstance(id _Nullable object) OBJC_ARC_UNAVAILABLE;

// Associations and weak references
OBJC_EXPORT void objc_setAssociatedObject(id object, const void *key, id _Nullable value,
    objc_AssociationPolicy policy);
OBJC_EXPORT id _Nullable objc_getAssociatedObject(id object, const void *key);
OBJC_EXPORT void objc_removeAssociatedObjects(id object);
OBJC_EXPORT id _Nullable objc_loadWeak(id _Nullable *_Nonnull location);
OBJC_EXPORT id _Nullable objc_storeWeak(id _Nullable *_Nonnull location, id _Nullable object);

// Finding classes
OBJC_EXPORT Class _Nullable objc_getClass(const char *name);
OBJC_EXPORT Class _Nullable objc_getMetaClass(const char *name);
OBJC_EXPORT Class _Nullable objc_lookUpClass(const char *name);
OBJC_EXPORT Class objc_getRequiredClass(const char *name);
OBJC_EXPORT int objc_getClassList(Class _Nonnull *_Nullable buffer, int capacity);
OBJC_EXPORT Class _Nonnull *_Nullable objc_copyClassList(unsigned int *_Nullable count);
OBJC_EXPORT const char *_Nonnull *_Nonnull objc_copyImageNames(unsigned int *_Nullable count);
OBJC_EXPORT const char *_Nonnull *_Nullable objc_copyClassNamesForImage(const char *image,
    unsigned int *_Nullable count);

#ifdef __BLOCKS__
#define OBJC_DYNAMIC_CLASSES ((const void *)-1)
// The image is a handle from dlopen, an ELF header, NULL for the caller's own, or OBJC_DYNAMIC_CLASSES.
OBJC_EXPORT void objc_enumerateClasses(const void *_Nullable image, const char *_Nullable namePrefix,
    Protocol *_Nullable conformingTo, Class _Nullable subclassing,
    void (^OBJC_NOESCAPE block)(Class cls, BOOL *stop)) __attribute__((__not_tail_called__));
#endif

// Hooks. A new one should call the old one for whatever it does not answer itself.
typedef BOOL (*objc_hook_getClass)(const char *name, Class _Nullable *_Nonnull outClass);
typedef BOOL (*objc_hook_getImageName)(Class cls, const char *_Nullable *_Nonnull outImageName);
OBJC_EXPORT void objc_setHook_getClass(objc_hook_getClass newValue, objc_hook_getClass _Nullable *_Nonnull outOldValue);
OBJC_EXPORT void objc_setHook_getImageName(objc_hook_getImageName newValue,
    objc_hook_getImageName _Nullable *_Nonnull outOldValue);

// The header is the image's ELF header, which is `dli_fbase` to dladdr.
struct mach_header;
typedef void (*objc_func_loadImage)(const struct mach_header *header);
OBJC_EXPORT void objc_addLoadImageFunc(objc_func_loadImage func);

// Reading a class
OBJC_EXPORT const char *class_getName(Class _Nullable cls);
OBJC_EXPORT const char *_Nullable class_getImageName(Class _Nullable cls);
OBJC_EXPORT BOOL class_isMetaClass(Class _Nullable cls);
OBJC_EXPORT Class _Nullable class_getSuperclass(Class _Nullable cls);
OBJC_EXPORT int class_getVersion(Class _Nullable cls);
OBJC_EXPORT size_t class_getInstanceSize(Class _Nullable cls);
OBJC_EXPORT Ivar _Nullable class_getInstanceVariable(Class _Nullable cls, const char *name);
OBJC_EXPORT Ivar _Nullable class_getClassVariable(Class _Nullable cls, const char *name);
OBJC_EXPORT Ivar _Nonnull *_Nullable class_copyIvarList(Class _Nullable cls, unsigned int *_Nullable count);
OBJC_EXPORT const uint8_t *_Nullable class_getIvarLayout(Class _Nullable cls);
OBJC_EXPORT const uint8_t *_Nullable class_getWeakIvarLayout(Class _Nullable cls);
OBJC_EXPORT Method _Nullable class_getInstanceMethod(Class _Nullable cls, SEL name);
OBJC_EXPORT Method _Nullable class_getClassMethod(Class _Nullable cls, SEL name);
OBJC_EXPORT IMP _Nullable class_getMethodImplementation(Class _Nullable cls, SEL name);
OBJC_EXPORT IMP _Nullable class_getMethodImplementation_stret(Class _Nullable cls, SEL name);
OBJC_EXPORT BOOL class_respondsToSelector(Class _Nullable cls, SEL name);
OBJC_EXPORT Method _Nonnull *_Nullable class_copyMethodList(Class _Nullable cls, unsigned int *_Nullable count);
OBJC_EXPORT BOOL class_conformsToProtocol(Class _Nullable cls, Protocol *_Nullable protocol);
OBJC_EXPORT Protocol *__unsafe_unretained _Nonnull *_Nullable class_copyProtocolList(Class _Nullable cls,
    unsigned int *_Nullable count);
OBJC_EXPORT objc_property_t _Nullable class_getProperty(Class _Nullable cls, const char *name);
OBJC_EXPORT objc_property_t _Nonnull *_Nullable class_copyPropertyList(Class _Nullable cls,
    unsigned int *_Nullable count);

// Making and changing classes
OBJC_EXPORT Class _Nullable objc_allocateClassPair(Class _Nullable superclass, const char *name, size_t extraBytes);
OBJC_EXPORT void objc_registerClassPair(Class cls);
OBJC_EXPORT Class objc_duplicateClass(Class original, const char *name, size_t extraBytes);
OBJC_EXPORT void objc_disposeClassPair(Class cls);
OBJC_EXPORT Class class_setSuperclass(Class cls, Class superclass);
OBJC_EXPORT void class_setVersion(Class _Nullable cls, int version);
OBJC_EXPORT BOOL class_addMethod(Class _Nullable cls, SEL name, IMP imp, const char *_Nullable types);
OBJC_EXPORT IMP _Nullable class_replaceMethod(Class _Nullable cls, SEL name, IMP imp, const char *_Nullable types);
OBJC_EXPORT BOOL class_addIvar(Class _Nullable cls, const char *name, size_t size, uint8_t log2Alignment,
    const char *_Nullable types);
OBJC_EXPORT void class_setIvarLayout(Class _Nullable cls, const uint8_t *_Nullable layout);
OBJC_EXPORT void class_setWeakIvarLayout(Class _Nullable cls, const uint8_t *_Nullable layout);
OBJC_EXPORT BOOL class_addProtocol(Class _Nullable cls, Protocol *protocol);
OBJC_EXPORT BOOL class_addProperty(Class _Nullable cls, const char *name,
    const objc_property_attribute_t *_Nullable attributes, unsigned int count);
OBJC_EXPORT void class_replaceProperty(Class _Nullable cls, const char *name,
    const objc_property_attribute_t *_Nullable attributes, unsigned int count);

// Methods
OBJC_EXPORT SEL method_getName(Method method);
OBJC_EXPORT IMP method_getImplementation(Method method);
OBJC_EXPORT const char *_Nullable method_getTypeEncoding(Method method);
OBJC_EXPORT unsigned int method_getNumberOfArguments(Method method);
OBJC_EXPORT char *method_copyReturnType(Method method);
OBJC_EXPORT char *_Nullable method_copyArgumentType(Method method, unsigned int index);
OBJC_EXPORT void method_getReturnType(Method method, char *buffer, size_t capacity);
OBJC_EXPORT void method_getArgumentType(Method method, unsigned int index, char *_Nullable buffer, size_t capacity);
OBJC_EXPORT struct objc_method_description *method_getDescription(Method method);
OBJC_EXPORT IMP method_setImplementation(Method method, IMP imp);
OBJC_EXPORT void method_exchangeImplementations(Method first, Method second);
OBJC_EXPORT BOOL sel_isEqual(SEL first, SEL second);
OBJC_EXPORT IMP imp_implementationWithBlock(id block);
OBJC_EXPORT id _Nullable imp_getBlock(IMP imp);
OBJC_EXPORT BOOL imp_removeBlock(IMP imp);

// Instance variables and properties
OBJC_EXPORT const char *_Nullable ivar_getName(Ivar ivar);
OBJC_EXPORT const char *_Nullable ivar_getTypeEncoding(Ivar ivar);
OBJC_EXPORT ptrdiff_t ivar_getOffset(Ivar ivar);
OBJC_EXPORT const char *property_getName(objc_property_t property);
OBJC_EXPORT const char *_Nullable property_getAttributes(objc_property_t property);
OBJC_EXPORT objc_property_attribute_t *_Nullable property_copyAttributeList(objc_property_t property,
    unsigned int *_Nullable count);
OBJC_EXPORT char *_Nullable property_copyAttributeValue(objc_property_t property, const char *name);

// Reading protocols
OBJC_EXPORT Protocol *_Nullable objc_getProtocol(const char *name);
OBJC_EXPORT Protocol *__unsafe_unretained _Nonnull *_Nullable objc_copyProtocolList(unsigned int *_Nullable count);
OBJC_EXPORT const char *protocol_getName(Protocol *protocol);
OBJC_EXPORT BOOL protocol_isEqual(Protocol *_Nullable protocol, Protocol *_Nullable other);
OBJC_EXPORT BOOL protocol_conformsToProtocol(Protocol *_Nullable protocol, Protocol *_Nullable other);
OBJC_EXPORT struct objc_method_description protocol_getMethodDescription(Protocol *protocol, SEL name, BOOL required,
    BOOL instance);
OBJC_EXPORT struct objc_method_description *_Nullable protocol_copyMethodDescriptionList(Protocol *protocol,
    BOOL required, BOOL instance, unsigned int *_Nullable count);
OBJC_EXPORT objc_property_t _Nullable protocol_getProperty(Protocol *protocol, const char *name, BOOL required,
    BOOL instance);
OBJC_EXPORT objc_property_t _Nonnull *_Nullable protocol_copyPropertyList(Protocol *protocol,
    unsigned int *_Nullable count);
OBJC_EXPORT objc_property_t _Nonnull *_Nullable protocol_copyPropertyList2(Protocol *protocol,
    unsigned int *_Nullable count, BOOL required, BOOL instance);
OBJC_EXPORT Protocol *__unsafe_unretained _Nonnull *_Nullable protocol_copyProtocolList(Protocol *protocol,
    unsigned int *_Nullable count);

// Making protocols
OBJC_EXPORT Protocol *_Nullable objc_allocateProtocol(const char *name);
OBJC_EXPORT void objc_registerProtocol(Protocol *protocol);
OBJC_EXPORT void protocol_addMethodDescription(Protocol *protocol, SEL name, const char *_Nullable types,
    BOOL required, BOOL instance);
OBJC_EXPORT void protocol_addProtocol(Protocol *protocol, Protocol *adopted);
OBJC_EXPORT void protocol_addProperty(Protocol *protocol, const char *name,
    const objc_property_attribute_t *_Nullable attributes, unsigned int count, BOOL required, BOOL instance);

// Handlers
OBJC_EXPORT void objc_enumerationMutation(id collection);
OBJC_EXPORT void objc_setEnumerationMutationHandler(void (*_Nullable handler)(id));
OBJC_EXPORT void objc_setForwardHandler(void *handler, void *stretHandler);

#pragma clang assume_nonnull end

// The letters of type encodings
#define _C_ID '@'
#define _C_CLASS '#'
#define _C_SEL ':'
#define _C_CHR 'c'
#define _C_UCHR 'C'
#define _C_SHT 's'
#define _C_USHT 'S'
#define _C_INT 'i'
#define _C_UINT 'I'
#define _C_LNG 'l'
#define _C_ULNG 'L'
#define _C_LNG_LNG 'q'
#define _C_ULNG_LNG 'Q'
#define _C_INT128 't'
#define _C_UINT128 'T'
#define _C_FLT 'f'
#define _C_DBL 'd'
#define _C_LNG_DBL 'D'
#define _C_BFLD 'b'
#define _C_BOOL 'B'
#define _C_VOID 'v'
#define _C_UNDEF '?'
#define _C_PTR '^'
#define _C_CHARPTR '*'
#define _C_ATOM '%'
#define _C_ARY_B '['
#define _C_ARY_E ']'
#define _C_UNION_B '('
#define _C_UNION_E ')'
#define _C_STRUCT_B '{'
#define _C_STRUCT_E '}'
#define _C_VECTOR '!'
#define _C_COMPLEX 'j'
#define _C_ATOMIC 'A'
#define _C_CONST 'r'
#define _C_IN 'n'
#define _C_INOUT 'N'
#define _C_OUT 'o'
#define _C_BYCOPY 'O'
#define _C_BYREF 'R'
#define _C_ONEWAY 'V'
