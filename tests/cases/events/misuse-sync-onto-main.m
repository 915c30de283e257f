// run: deadlock dispatch_sync main
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_sync(dispatch_get_main_queue(), ^{});
}
