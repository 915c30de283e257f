// Copying blocks to the heap and releasing them, for code without ARC.
#pragma once

#include <objc/objc-api.h>

OBJC_EXPORT void *_Block_copy(const void *block);
OBJC_EXPORT void _Block_release(const void *block);

#define Block_copy(...) ((__typeof__(__VA_ARGS__))_Block_copy((const void *)(__VA_ARGS__)))
#define Block_release(...) _Block_release((const void *)(__VA_ARGS__))

// The compiler calls and refers to these.
OBJC_EXPORT void _Block_object_assign(void *destination, const void *captured, const int kind);
OBJC_EXPORT void _Block_object_dispose(const void *captured, const int kind);
OBJC_EXPORT void *_NSConcreteGlobalBlock[32];
OBJC_EXPORT void *_NSConcreteStackBlock[32];
