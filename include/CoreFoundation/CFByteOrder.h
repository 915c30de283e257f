// Conversions between byte orders. The host is little-endian.
#pragma once

#include <CoreFoundation/CFBase.h>
#include <libkern/OSByteOrder.h>

enum { CFByteOrderUnknown, CFByteOrderLittleEndian, CFByteOrderBigEndian };
typedef CFIndex CFByteOrder;

CF_INLINE CFByteOrder CFByteOrderGetCurrent(void) { return CFByteOrderLittleEndian; }

#define __CF_SWAP_INTEGERS(bits) \
    CF_INLINE uint##bits##_t CFSwapInt##bits(uint##bits##_t value) { return OSSwapInt##bits(value); } \
    CF_INLINE uint##bits##_t CFSwapInt##bits##BigToHost(uint##bits##_t value) { return OSSwapInt##bits(value); } \
    CF_INLINE uint##bits##_t CFSwapInt##bits##HostToBig(uint##bits##_t value) { return OSSwapInt##bits(value); } \
    CF_INLINE uint##bits##_t CFSwapInt##bits##LittleToHost(uint##bits##_t value) { return value; } \
    CF_INLINE uint##bits##_t CFSwapInt##bits##HostToLittle(uint##bits##_t value) { return value; }
__CF_SWAP_INTEGERS(16)
__CF_SWAP_INTEGERS(32)
__CF_SWAP_INTEGERS(64)

// A swapped floating-point number is big-endian.
typedef struct { uint32_t v; } CFSwappedFloat32;
typedef struct { uint64_t v; } CFSwappedFloat64;

#define __CF_SWAP_FLOATS(name, type, bits) \
    CF_INLINE CFSwappedFloat##bits CFConvert##name##HostToSwapped(type value) { \
        CFSwappedFloat##bits swapped = {OSReadBigInt##bits(&value, 0)}; \
        return swapped; \
    } \
    CF_INLINE type CFConvert##name##SwappedToHost(CFSwappedFloat##bits swapped) { \
        type value; \
        OSWriteBigInt##bits(&value, 0, swapped.v); \
        return value; \
    }
__CF_SWAP_FLOATS(Float, float, 32)
__CF_SWAP_FLOATS(Float32, float, 32)
__CF_SWAP_FLOATS(Double, double, 64)
__CF_SWAP_FLOATS(Float64, double, 64)
