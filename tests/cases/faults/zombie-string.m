// check: zombie zombie-string.m:7 zombie-string.m:9 zombie-string.m:10
#import <Foundation/Foundation.h>

int main(void) {
  __unsafe_unretained NSMutableString *dangling;
  for (int round = 0; round < 3; round++) @autoreleasepool {
    NSMutableString *text = [NSMutableString stringWithFormat:@"round %d", round];
    dangling = text;
  }
  return (int)dangling.length;
}
