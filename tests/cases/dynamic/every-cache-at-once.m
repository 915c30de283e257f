// Each of these features keeps values for the thread, and one program may use them all.
#include "recorder.h"

@interface Shelf : NSObject
@property int height;
@property NSArray *books;
@end
@implementation Shelf
@end

int main(void) {
  @autoreleasepool {
    Shelf *shelf = [Shelf new];
    shelf.books = @[];
    Recorder *recorder = [[Recorder new] watch:shelf path:@"height"];
    id value = @2;
    // A key that is not a literal is remembered apart.
    for (NSString *height in @[ @"height", @"height".mutableCopy ]) {
      EXPECT([shelf validateValue:&value forKey:height error:NULL]);
      [shelf setValue:value forKeyPath:[@"self." stringByAppendingString:height]];
      EXPECT_EQUAL([shelf valueForKey:height], @2);
    }
    [[shelf mutableArrayValueForKey:@"books"] addObject:@"one"];
    EXPECT_EQUAL([shelf valueForKeyPath:@"books.@count"], @1);
    EXPECT([shelf methodSignatureForSelector:@selector(height)]);
    EXPECT_EQUAL([recorder heard], @"set height 0>2; set height 2>2");
    [shelf removeObserver:recorder forKeyPath:@"height"];
  }
}
