// Darwin's older atomic operations and spin lock. Every operation is a full barrier.
#pragma once

#include <objc/objc-api.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int32_t OSSpinLock;
#define OS_SPINLOCK_INIT 0

OBJC_EXPORT void OSSpinLockLock(volatile OSSpinLock *lock);
OBJC_EXPORT bool OSSpinLockTry(volatile OSSpinLock *lock);
OBJC_EXPORT void OSSpinLockUnlock(volatile OSSpinLock *lock);

typedef int64_t OSAtomic_int64_aligned64_t;

static __inline__ void OSMemoryBarrier(void) { __atomic_thread_fence(__ATOMIC_SEQ_CST); }

// Defines a function under its plain name and its Barrier name.
#define __OS_ATOMIC(result, name, parameters, ...) \
    static __inline__ result OSAtomic##name parameters { return __VA_ARGS__; } \
    static __inline__ result OSAtomic##name##Barrier parameters { return __VA_ARGS__; }

// Each returns the new value.
#define __OS_ARITHMETIC(bits) \
    __OS_ATOMIC(int##bits##_t, Add##bits, (int##bits##_t amount, volatile int##bits##_t *value), \
                __sync_add_and_fetch(value, amount)) \
    __OS_ATOMIC(int##bits##_t, Increment##bits, (volatile int##bits##_t *value), __sync_add_and_fetch(value, 1)) \
    __OS_ATOMIC(int##bits##_t, Decrement##bits, (volatile int##bits##_t *value), __sync_sub_and_fetch(value, 1))
__OS_ARITHMETIC(32)
__OS_ARITHMETIC(64)

// The Orig forms return the old value, and the others the new one.
#define __OS_BITWISE(name, giving_new, giving_old) \
    __OS_ATOMIC(int32_t, name##32, (uint32_t mask, volatile uint32_t *value), (int32_t)giving_new(value, mask)) \
    __OS_ATOMIC(int32_t, name##32Orig, (uint32_t mask, volatile uint32_t *value), (int32_t)giving_old(value, mask))
__OS_BITWISE(Or, __sync_or_and_fetch, __sync_fetch_and_or)
__OS_BITWISE(And, __sync_and_and_fetch, __sync_fetch_and_and)
__OS_BITWISE(Xor, __sync_xor_and_fetch, __sync_fetch_and_xor)

#define __OS_SWAP(name, type) \
    __OS_ATOMIC(bool, CompareAndSwap##name, (type expected, type desired, type volatile *value), \
                __sync_bool_compare_and_swap(value, expected, desired))
__OS_SWAP(32, int32_t)
__OS_SWAP(64, int64_t)
__OS_SWAP(Int, int)
__OS_SWAP(Long, long)
__OS_SWAP(Ptr, void *)

// Bit 0 is the highest bit of the first byte. Each returns the bit's old value.
#define __OS_MASK ((uint8_t)(0x80 >> (bit & 7)))
__OS_ATOMIC(bool, TestAndSet, (uint32_t bit, volatile void *bytes),
            __sync_fetch_and_or((volatile uint8_t *)bytes + (bit >> 3), __OS_MASK) & __OS_MASK)
__OS_ATOMIC(bool, TestAndClear, (uint32_t bit, volatile void *bytes),
            __sync_fetch_and_and((volatile uint8_t *)bytes + (bit >> 3), (uint8_t)~__OS_MASK) & __OS_MASK)

/// A stack of the caller's records, each linked through a pointer at the given offset.
typedef volatile struct {
    void *opaque1;
    long opaque2;
} OSQueueHead;
#define OS_ATOMIC_QUEUE_INIT {NULL, 0}

OBJC_EXPORT void OSAtomicEnqueue(OSQueueHead *queue, void *record, size_t linkOffset);
OBJC_EXPORT void *OSAtomicDequeue(OSQueueHead *queue, size_t linkOffset);
