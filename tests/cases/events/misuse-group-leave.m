// run: unbalanced dispatch_group_leave
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_group_leave(dispatch_group_create());
}
