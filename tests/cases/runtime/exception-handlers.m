// Added handlers run when an exception is caught in their function or outside it, and not for one caught inside.
#import "../expect.h"
#import <objc/objc-exception.h>

static void count(id unused, void *counter) { ++*(int *)counter; }

__attribute__((noinline)) static void catch_inside(void) {
  @try { @throw [NSObject new]; } @catch (id thrown) {}
}

__attribute__((noinline)) static void throw_with_handler(int *counter) {
  objc_addExceptionHandler(count, counter);
  @throw [NSObject new];
}

int main(void) {
  int outer = 0, inner = 0, removed = 0;
  objc_addExceptionHandler(count, &outer);
  objc_removeExceptionHandler(objc_addExceptionHandler(count, &removed));
  catch_inside();
  EXPECT(outer == 0);
  for (int round = 1; round <= 2; round++) {
    @try { throw_with_handler(&inner); } @catch (id thrown) { EXPECT(outer == 1 && inner == round && removed == 0); }
  }
}
