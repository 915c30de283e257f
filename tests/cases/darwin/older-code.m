#include "../expect.h"

// Networking types may be named, though there are no such classes.
@interface Reply : NSObject
@property NSHTTPURLResponse *response;
@end

@implementation Reply
@end

int main(void) {
  @autoreleasepool {
    EXPECT(![Reply new].response);
    EXPECT_EQUAL(NSFileTypeForHFSTypeCode(0x54455854), @"'TEXT'");
    EXPECT(NSHFSTypeCodeFromFileType(@"'é  a'") == 0x8e202061);
    EXPECT(!NSHFSTypeCodeFromFileType(@"TEXT") && !NSHFSTypeCodeFromFileType(nil));

    EXPECT_EQUAL([NSTimeZone timeZoneWithName:@"PST"].name, @"PST");
    EXPECT_EQUAL([NSTimeZone timeZoneWithAbbreviation:@"PST"].name, @"America/Los_Angeles");
    EXPECT([[NSValue valueWithBytes:&(int){42} objCType:@encode(int)] isEqual:@42]);
  }
}
