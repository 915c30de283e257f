// Models that are filled from text set BOOL keys to strings.
#import "../expect.h"

@interface Settings : NSObject {
@public
  BOOL _hidden;
}
@property BOOL enabled;
@property char level;
@end
@implementation Settings
@end

int main(void) {
  @autoreleasepool {
    Settings *settings = [Settings new];
    [settings setValuesForKeysWithDictionary:@{@"enabled" : @"1", @"hidden" : @"true", @"level" : @"-7"}];
    EXPECT(settings.enabled == YES && settings->_hidden == YES && settings.level == -7);
    [settings setValuesForKeysWithDictionary:@{@"enabled" : @"NO", @"hidden" : @"0", @"level" : @9}];
    EXPECT(!settings.enabled && !settings->_hidden && settings.level == 9);
    EXPECT_RAISES(NSInvalidArgumentException, "charValue", [settings setValue:@[] forKey:@"enabled"]);
  }
}
