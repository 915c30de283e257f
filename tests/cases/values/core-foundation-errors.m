// CFError, which is NSError.
#include "../expect.h"

int main(void) {
  @autoreleasepool {
    NSDictionary *details = @{(__bridge id)kCFErrorDescriptionKey : @"no ink", NSLocalizedRecoverySuggestionErrorKey : @"Refill."};
    CFErrorRef error = CFErrorCreate(NULL, CFSTR("Pen"), 7, (__bridge CFDictionaryRef)details);
    EXPECT(CFGetTypeID(error) == CFErrorGetTypeID() && CFErrorGetCode(error) == 7 && CFEqual(CFErrorGetDomain(error), CFSTR("Pen")));
    EXPECT_EQUAL(CFBridgingRelease(CFErrorCopyDescription(error)), @"The operation couldn’t be completed. (Pen error 7 - no ink)");
    EXPECT_EQUAL(CFBridgingRelease(CFErrorCopyRecoverySuggestion(error)), @"Refill.");
    EXPECT_EQUAL(CFBridgingRelease(CFErrorCopyUserInfo(error)), details);
    EXPECT_EQUAL(CFBridgingRelease(error), [NSError errorWithDomain:@"Pen" code:7 userInfo:details]);

    NSError *missing = CFBridgingRelease(CFErrorCreate(NULL, kCFErrorDomainPOSIX, ENOENT, NULL));
    EXPECT_EQUAL(missing.domain, NSPOSIXErrorDomain);
    EXPECT_EQUAL(CFBridgingRelease(CFErrorCopyFailureReason((__bridge CFErrorRef)missing)), @"No such file or directory");
  }
}
