#include "../expect.h"

static CFTypeID typeOf(id object) { return CFGetTypeID((__bridge CFTypeRef)object); }

int main(void) {
  @autoreleasepool {
    __weak id watched;
    CFTypeRef held;
    @autoreleasepool {
      NSObject *object = [NSObject new];
      watched = object;
      held = CFBridgingRetain(object);
    }
    EXPECT(CFGetRetainCount(held) == 1 && CFRetain(held) == held && CFGetRetainCount(held) == 2);
    @autoreleasepool { CFAutorelease(held); }
    EXPECT(CFGetRetainCount(held) == 1);
    CFRelease(held);
    EXPECT(!watched);

    EXPECT(typeOf(@"a") == CFStringGetTypeID() && typeOf([NSMutableString string]) == CFStringGetTypeID());
    EXPECT(typeOf(@YES) == CFBooleanGetTypeID() && typeOf(@NO) == CFBooleanGetTypeID());
    EXPECT(typeOf(@1) == CFNumberGetTypeID() && typeOf(@((char)1)) == CFNumberGetTypeID());
    EXPECT(typeOf(@[]) == CFArrayGetTypeID() && typeOf(@{}) == CFDictionaryGetTypeID());
    EXPECT(typeOf([NSSet set]) == CFSetGetTypeID() && typeOf([NSData data]) == CFDataGetTypeID());
    EXPECT(typeOf([NSDate date]) == CFDateGetTypeID() && CFGetTypeID(kCFNull) == CFNullGetTypeID());
    EXPECT(CFGetTypeID(CFRunLoopGetCurrent()) == CFRunLoopGetTypeID());
    EXPECT(CFGetTypeID(kCFAllocatorNull) == CFAllocatorGetTypeID());
    EXPECT(CFBooleanGetTypeID() != CFNumberGetTypeID() && typeOf([NSObject new]) != CFStringGetTypeID());
    EXPECT_EQUAL(CFBridgingRelease(CFCopyTypeIDDescription(CFArrayGetTypeID())), @"CFArray");

    NSString *made = [NSMutableString stringWithString:@"same"];
    EXPECT(CFEqual(CFSTR("same"), (__bridge CFTypeRef)made) && !CFEqual(CFSTR("other"), (__bridge CFTypeRef)made));
    EXPECT(CFHash(CFSTR("same")) == made.hash);
    EXPECT_EQUAL(CFBridgingRelease(CFCopyDescription((__bridge CFTypeRef)@42)), @"42");

    char *bytes = CFAllocatorAllocate(kCFAllocatorDefault, 2, 0);
    strcpy(bytes, "a");
    bytes = CFAllocatorReallocate(kCFAllocatorMalloc, bytes, 5000, 0);
    CFAllocatorDeallocate(kCFAllocatorNull, bytes);
    EXPECT(!strcmp(bytes, "a") && !CFAllocatorAllocate(kCFAllocatorNull, 8, 0));
    EXPECT(!CFAllocatorReallocate(NULL, bytes, 0, 0) && CFGetAllocator(kCFNull) == kCFAllocatorSystemDefault);
    EXPECT_EQUAL([NSObject new].className, @"NSObject");
  }
}
