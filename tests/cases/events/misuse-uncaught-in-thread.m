// run: uncaught Spilled milk
#import <Foundation/Foundation.h>

int main(void) {
  [NSThread detachNewThreadWithBlock:^{ [NSException raise:@"Spilled" format:@"milk"]; }];
  dispatch_main();
}
