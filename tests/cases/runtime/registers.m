// Every argument survives a cache miss whose +initialize and resolver use the same registers.
#import "../expect.h"
#import <objc/runtime.h>
#include <math.h>

typedef double Wide __attribute__((vector_size(32)));
typedef struct { long values[5]; } Large;
#define AVX __attribute__((target("avx")))

AVX static void clear_wide_registers(void) { __asm__ volatile("vzeroall" ::: "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7"); }

static void clobber(void) {
  char text[80];
  snprintf(text, sizeof text, "%f %f %f %f %f %f %f %f %d %d %d", .1, .2, .3, .4, .5, .6, .7, .8, 1, 2, 3);
  if (__builtin_cpu_supports("avx")) clear_wide_registers();
}

@interface Target : NSObject
@end

@interface Target (Resolved)
- (double)sumOf:(int)count, ...;
@end

static double sum_of(id self, SEL _cmd, int count, ...) {
  va_list list;
  va_start(list, count);
  double sum = 0;
  while (count--) sum += va_arg(list, double) * va_arg(list, long);
  va_end(list);
  return sum;
}

AVX static double sum_of_wide(id self, SEL _cmd, Wide first, Wide second) { return first[3] + second[2]; }

@implementation Target
+ (void)initialize { clobber(); }
+ (BOOL)resolveInstanceMethod:(SEL)selector {
  clobber();
  return class_addMethod(self, selector, selector == @selector(sumOf:) ? (IMP)sum_of : (IMP)sum_of_wide, "d@:");
}
+ (Large)largeWith:(long)a :(long)b :(long)c :(long)d :(double)e { return (Large){{a, b, c, d, e}}; }
- (long double)twice:(long double)number { return number * 2; }
- (_Complex long double)complex { return __builtin_complex(1.0L, 2.0L); }
@end

void objc_msgSend(void);

AVX static void send_wide(id target) {
  Wide first = {1, 2, 3, 4}, second = {5, 6, 7, 8};
  EXPECT(((double (*)(id, SEL, Wide, Wide))objc_msgSend)(target, sel_registerName("wide::"), first, second) == 11);
}

int main(void) {
  for (int round = 0; round < 2; round++) {
    Large large = [Target largeWith:1:2:3:4:5];
    for (int i = 0; i < 5; i++) EXPECT(large.values[i] == i + 1);
    Target *target = [Target new];
    EXPECT([target sumOf:9, 1., 1L, 2., 2L, 3., 3L, 4., 4L, 5., 5L, 6., 6L, 7., 7L, 8., 8L, 9., 9L] == 285);
    EXPECT([target twice:1.25L] == 2.5L && __imag__[target complex] == 2);
    if (__builtin_cpu_supports("avx")) send_wide(target);
    target = nil;
    EXPECT([target twice:1] == 0 && __imag__[target complex] == 0);
  }
}
