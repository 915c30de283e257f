#include "../expect.h"
#include <libkern/OSAtomic.h>
#include <os/lock.h>

enum { THREADS = 4, ROUNDS = 20000 };

static os_unfair_lock unfair = OS_UNFAIR_LOCK_INIT;
static OSSpinLock spin = OS_SPINLOCK_INIT;
static OSQueueHead stack = OS_ATOMIC_QUEUE_INIT;
static int under_unfair, under_spin;
static int64_t atomic;
static struct Record { int uses; void *link; } records[THREADS];

static void *contend(void *record) {
  for (int i = 0; i < ROUNDS; i++) {
    os_unfair_lock_lock(&unfair);
    int seen = under_unfair;
    if (i % 4096 == 0) usleep(100);
    under_unfair = seen + 1;
    os_unfair_lock_unlock(&unfair);

    OSSpinLockLock(&spin);
    under_spin++;
    OSSpinLockUnlock(&spin);

    OSAtomicIncrement64Barrier(&atomic);
    OSAtomicEnqueue(&stack, record, offsetof(struct Record, link));
    record = OSAtomicDequeue(&stack, offsetof(struct Record, link));
    ((struct Record *)record)->uses++;
  }
  return NULL;
}

int main(void) {
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, contend, &records[i]);
  int uses = 0;
  for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
  for (int i = 0; i < THREADS; i++) uses += records[i].uses;
  EXPECT(under_unfair == THREADS * ROUNDS && under_spin == under_unfair && atomic == under_unfair && uses == atomic);
  EXPECT(!OSAtomicDequeue(&stack, offsetof(struct Record, link)));

  os_unfair_lock_assert_not_owner(&unfair);
  EXPECT(os_unfair_lock_trylock(&unfair) && !os_unfair_lock_trylock(&unfair));
  os_unfair_lock_assert_owner(&unfair);
  EXPECT(OSSpinLockTry(&spin) && !OSSpinLockTry(&spin));

  int32_t number = 1;
  EXPECT(OSAtomicAdd32(4, &number) == 5 && !OSAtomicCompareAndSwap32(4, 9, &number));
  EXPECT(OSAtomicCompareAndSwap32Barrier(5, 9, &number) && OSAtomicDecrement32(&number) == 8);
  uint32_t bits = 1;
  EXPECT(OSAtomicOr32Orig(6, &bits) == 1 && OSAtomicAnd32(5, &bits) == 5 && OSAtomicXor32(1, &bits) == 4);
  uint8_t bytes[2] = {0};
  EXPECT(!OSAtomicTestAndSet(9, bytes) && bytes[1] == 0x40 && OSAtomicTestAndClear(9, bytes) && !bytes[1]);
}
