// run: os_unfair_lock recursively
#include <os/lock.h>

int main(void) {
  os_unfair_lock lock = OS_UNFAIR_LOCK_INIT;
  os_unfair_lock_lock(&lock);
  os_unfair_lock_lock(&lock);
}
