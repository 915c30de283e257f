// Conversions between byte orders. The host is little-endian.
#pragma once

#include <stdint.h>
#include <string.h>

enum { OSUnknownByteOrder, OSLittleEndian, OSBigEndian };

static __inline__ int32_t OSHostByteOrder(void) { return OSLittleEndian; }

#define OSSwapInt16(value) ((uint16_t)__builtin_bswap16(value))
#define OSSwapHostToBigInt16(value) OSSwapInt16(value)
#define OSSwapBigToHostInt16(value) OSSwapInt16(value)
#define OSSwapHostToLittleInt16(value) ((uint16_t)(value))
#define OSSwapLittleToHostInt16(value) ((uint16_t)(value))
#define OSSwapConstInt16(value) ((uint16_t)__builtin_bswap16(value))
#define OSSwapHostToBigConstInt16(value) OSSwapInt16(value)
#define OSSwapBigToHostConstInt16(value) OSSwapInt16(value)
#define OSSwapHostToLittleConstInt16(value) ((uint16_t)(value))
#define OSSwapLittleToHostConstInt16(value) ((uint16_t)(value))

#define OSSwapInt32(value) ((uint32_t)__builtin_bswap32(value))
#define OSSwapHostToBigInt32(value) OSSwapInt32(value)
#define OSSwapBigToHostInt32(value) OSSwapInt32(value)
#define OSSwapHostToLittleInt32(value) ((uint32_t)(value))
#define OSSwapLittleToHostInt32(value) ((uint32_t)(value))
#define OSSwapConstInt32(value) ((uint32_t)__builtin_bswap32(value))
#define OSSwapHostToBigConstInt32(value) OSSwapInt32(value)
#define OSSwapBigToHostConstInt32(value) OSSwapInt32(value)
#define OSSwapHostToLittleConstInt32(value) ((uint32_t)(value))
#define OSSwapLittleToHostConstInt32(value) ((uint32_t)(value))

#define OSSwapInt64(value) ((uint64_t)__builtin_bswap64(value))
#define OSSwapHostToBigInt64(value) OSSwapInt64(value)
#define OSSwapBigToHostInt64(value) OSSwapInt64(value)
#define OSSwapHostToLittleInt64(value) ((uint64_t)(value))
#define OSSwapLittleToHostInt64(value) ((uint64_t)(value))
#define OSSwapConstInt64(value) ((uint64_t)__builtin_bswap64(value))
#define OSSwapHostToBigConstInt64(value) OSSwapInt64(value)
#define OSSwapBigToHostConstInt64(value) OSSwapInt64(value)
#define OSSwapHostToLittleConstInt64(value) ((uint64_t)(value))
#define OSSwapLittleToHostConstInt64(value) ((uint64_t)(value))

// Defines OSReadBigInt32, OSWriteBigInt32 and their kin, which work at any alignment.
#define __OS_ACCESS(order, bits) \
    static __inline__ uint##bits##_t OSRead##order##Int##bits(const void *base, uintptr_t offset) { \
        uint##bits##_t value; \
        memcpy(&value, (const char *)base + offset, sizeof value); \
        return OSSwap##order##ToHostInt##bits(value); \
    } \
    static __inline__ void OSWrite##order##Int##bits(void *base, uintptr_t offset, uint##bits##_t value) { \
        value = OSSwapHostTo##order##Int##bits(value); \
        memcpy((char *)base + offset, &value, sizeof value); \
    }
__OS_ACCESS(Big, 16)
__OS_ACCESS(Big, 32)
__OS_ACCESS(Big, 64)
__OS_ACCESS(Little, 16)
__OS_ACCESS(Little, 32)
__OS_ACCESS(Little, 64)
