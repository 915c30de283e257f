#include "../expect.h"
#import <objc/runtime.h>

static int deallocations;

// Counts its own references in the old way.
@interface Counted : NSObject
@property int value;
@end

@implementation Counted
- (id)retain {
  NSIncrementExtraRefCount(self);
  return self;
}
- (oneway void)release {
  if (NSDecrementExtraRefCountWasZero(self)) [self dealloc];
}
- (void)dealloc {
  deallocations++;
  [super dealloc];
}
@end

int main(void) {
  @autoreleasepool {
    Counted *object = [NSAllocateObject([Counted class], 16, NULL) init];
    EXPECT(!memcmp(object_getIndexedIvars(object), (char[16]){0}, 16));
    object.value = 7;
    EXPECT(NSExtraRefCount([object retain]) == 1);
    [object release];
    EXPECT(deallocations == 0 && NSExtraRefCount(object) == 0);
    Counted *copy = NSCopyObject(object, 0, NULL);
    EXPECT(copy != object && copy.value == 7 && NSShouldRetainWithZone(copy, NSDefaultMallocZone()));
    [object release];
    NSDeallocateObject(copy);
    EXPECT(deallocations == 1);

    NSZone *zone = NSCreateZone(0, 0, YES);
    NSSetZoneName(zone, @"scratch");
    EXPECT_EQUAL(NSZoneName(zone), @"scratch");
    EXPECT_EQUAL(NSZoneName(NULL), @"default");
    EXPECT([@"text" zone] == NSDefaultMallocZone());
    NSRecycleZone([@"text" zone]);
    int *numbers = NSZoneCalloc(zone, 4, sizeof(int));
    numbers = NSZoneRealloc(zone, numbers, 4000);
    EXPECT(numbers[3] == 0 && NSZoneFromPointer(numbers) == NSDefaultMallocZone());
    NSZoneFree(zone, numbers);
    NSRecycleZone(zone);

    NSUInteger page = NSPageSize();
    EXPECT(page == 1UL << NSLogPageSize() && NSRoundUpToMultipleOfPageSize(1) == page);
    EXPECT(NSRoundDownToMultipleOfPageSize(page + 1) == page);
    char *pages = NSAllocateMemoryPages(page + 1);
    pages[0] = 'x';
    NSCopyMemoryPages(pages, pages + page, 2);
    EXPECT((uintptr_t)pages % page == 0 && !strcmp(pages + page, "x"));
    NSDeallocateMemoryPages(pages, page + 1);
  }
}
