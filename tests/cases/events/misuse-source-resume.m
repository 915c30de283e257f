// run: unbalanced dispatch_resume source
#import <Foundation/Foundation.h>

int main(void) {
  dispatch_source_t source = dispatch_source_create(DISPATCH_SOURCE_TYPE_TIMER, 0, 0, NULL);
  dispatch_resume(source);
  dispatch_resume(source);
}
