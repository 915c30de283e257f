// What strings make on first use, or keep for a thread, is right when threads race for it and when calls nest.
#include <pthread.h>

#include "text.h"

enum { THREADS = 4, STRINGS = 120 };

static NSArray<NSString *> *shared;
static pthread_barrier_t start;

@interface Nested : NSObject
@property int depth;
@end

@implementation Nested
- (NSString *)description {
  Nested *inner = self.depth ? [Nested new] : nil;
  inner.depth = self.depth - 1;
  return [NSString stringWithFormat:@"level %d (%@) ends", self.depth, inner];
}
@end

// Each string is "é€" repeated and ended with "!", at lengths on both sides of what is converted on the stack.
static NSArray *make_strings(void) {
  NSMutableArray *strings = [NSMutableArray array];
  for (NSUInteger i = 0; i < STRINGS; i++) {
    NSString *wide = [[@"" stringByPaddingToLength:2 * i + 2 withString:@"é€" startingAtIndex:0] stringByAppendingString:@"!"];
    NSString *forms[] = {wide, @([[wide mutableCopy] UTF8String]), [wide mutableCopy]};
    [strings addObject:forms[i % 3]];
  }
  return strings;
}

static void *read_all(void *unused) {
  @autoreleasepool {
    NSRegularExpression *end = [NSRegularExpression regularExpressionWithPattern:@"€!$" options:0 error:NULL];
    pthread_barrier_wait(&start);
    for (NSUInteger i = 0; i < STRINGS; i++) {
      NSString *text = shared[i], *copy = [NSString stringWithFormat:@"%s", text.UTF8String];
      EXPECT(text.length == 2 * i + 3 && [text characterAtIndex:2 * i + 1] == 0x20ac);
      EXPECT(strlen(text.UTF8String) == 5 * i + 6 && text.hash == copy.hash && [text isEqual:copy]);
      EXPECT_RANGE(2 * i + 1, 2, [end rangeOfFirstMatchInString:text options:0 range:whole(text)]);
      EXPECT_RANGE(0, 1, [text rangeOfCharacterFromSet:NSCharacterSet.lowercaseLetterCharacterSet]);
    }
  }
  return unused;
}

int main(void) {
  @autoreleasepool {
    shared = make_strings();
    pthread_t threads[THREADS];
    pthread_barrier_init(&start, NULL, THREADS);
    for (int i = 0; i < THREADS; i++) pthread_create(&threads[i], NULL, read_all, NULL);
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

    Nested *outer = [Nested new];
    outer.depth = 1;
    EXPECT_EQUAL(([NSString stringWithFormat:@"<%@>", outer]), @"<level 1 (level 0 ((null)) ends) ends>");
  }
}
