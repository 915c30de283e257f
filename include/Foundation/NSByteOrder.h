// Conversions between byte orders. The host is little-endian.
#pragma once

#include <CoreFoundation/CFByteOrder.h>
#import <Foundation/NSObjCRuntime.h>

enum { NS_UnknownByteOrder, NS_LittleEndian, NS_BigEndian };

NS_INLINE long NSHostByteOrder(void) { return NS_LittleEndian; }

#define __NS_SWAP_INTEGERS(name, type, bits) \
    NS_INLINE type NSSwap##name(type value) { return OSSwapInt##bits(value); } \
    NS_INLINE type NSSwapBig##name##ToHost(type value) { return OSSwapInt##bits(value); } \
    NS_INLINE type NSSwapHost##name##ToBig(type value) { return OSSwapInt##bits(value); } \
    NS_INLINE type NSSwapLittle##name##ToHost(type value) { return value; } \
    NS_INLINE type NSSwapHost##name##ToLittle(type value) { return value; }
__NS_SWAP_INTEGERS(Short, unsigned short, 16)
__NS_SWAP_INTEGERS(Int, unsigned int, 32)
__NS_SWAP_INTEGERS(Long, unsigned long, 64)
__NS_SWAP_INTEGERS(LongLong, unsigned long long, 64)

typedef struct { unsigned int v; } NSSwappedFloat;
typedef struct { unsigned long long v; } NSSwappedDouble;

#define __NS_SWAP_FLOATS_IN(order, name, type, bits) \
    NS_INLINE NSSwapped##name NSSwapHost##name##To##order(type value) { \
        NSSwapped##name swapped = {OSRead##order##Int##bits(&value, 0)}; \
        return swapped; \
    } \
    NS_INLINE type NSSwap##order##name##ToHost(NSSwapped##name swapped) { \
        type value; \
        OSWrite##order##Int##bits(&value, 0, swapped.v); \
        return value; \
    }
#define __NS_SWAP_FLOATS(name, type, bits) \
    __NS_SWAP_FLOATS_IN(Big, name, type, bits) \
    __NS_SWAP_FLOATS_IN(Little, name, type, bits) \
    NS_INLINE NSSwapped##name NSConvertHost##name##ToSwapped(type value) { return NSSwapHost##name##ToLittle(value); } \
    NS_INLINE type NSConvertSwapped##name##ToHost(NSSwapped##name value) { return NSSwapLittle##name##ToHost(value); } \
    NS_INLINE NSSwapped##name NSSwap##name(NSSwapped##name value) { \
        value.v = OSSwapInt##bits(value.v); \
        return value; \
    }
__NS_SWAP_FLOATS(Float, float, 32)
__NS_SWAP_FLOATS(Double, double, 64)
