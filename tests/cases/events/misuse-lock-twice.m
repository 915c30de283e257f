// run: deadlock NSLock ledger
#import <Foundation/Foundation.h>

int main(void) {
  NSLock *lock = [NSLock new];
  lock.name = @"ledger";
  [lock lock];
  [lock lock];
}
