// The compiler does not tell the runtime of an ivar's own alignment, yet vector code relies on it.
#import "../expect.h"

@interface Matrix : NSObject {
@public
  _Alignas(16) float cells[16];
}
@end
@implementation Matrix
@end

@interface Samples : NSOperation {
@public
  char flag;
  float values[4] __attribute__((aligned(16)));
}
@end
@implementation Samples
@end

int main(void) {
  Matrix *matrix = [Matrix new];
  Samples *samples = [Samples new];
  volatile uintptr_t cells = (uintptr_t)matrix->cells, values = (uintptr_t)samples->values;
  EXPECT(cells % 16 == 0 && values % 16 == 0);
}
