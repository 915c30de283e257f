// run: uncaught Spilled milk
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_async(dispatch_queue_create(NULL, NULL), ^{ [NSException raise:@"Spilled" format:@"milk"]; });
  dispatch_main();
}
