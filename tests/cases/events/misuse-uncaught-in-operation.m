// run: uncaught Spilled milk
#import <Foundation/Foundation.h>

int main(void) {
  [[NSOperationQueue new] addOperationWithBlock:^{ [NSException raise:@"Spilled" format:@"milk"]; }];
  dispatch_main();
}
