// run: length -[NSString length]
#import <Foundation/Foundation.h>

int main(void) {
  NSString *count = @{@"count" : @3}[@"count"];
  return (int)count.length;
}
