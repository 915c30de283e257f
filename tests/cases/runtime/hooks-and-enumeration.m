// Hooks that supply classes and image names, the function that hears of images, and objc_enumerateClasses.
#import "../expect.h"
#import <objc/runtime.h>
#include <dlfcn.h>

@protocol Striped
@end
@interface Cat : NSObject
@end
@implementation Cat
@end
@interface Tiger : Cat <Striped>
@end
@implementation Tiger
@end
@interface TigerCub : Tiger
@end
@implementation TigerCub
@end

static objc_hook_getClass after_aliases, after_maker;
static objc_hook_getImageName after_namer;
static int times_asked, times_told;
static const void *own_header;

static BOOL alias(const char *name, Class *found) {
  times_asked++;
  if (!strcmp(name, "Raises")) [NSException raise:NSGenericException format:@"no such class"];
  if (strcmp(name, "Feline")) return after_aliases(name, found);
  *found = objc_getClass("Cat");
  return YES;
}

static BOOL make(const char *name, Class *found) {
  if (strcmp(name, "Robot")) return after_maker(name, found);
  EXPECT(!objc_getClass(name));
  objc_registerClassPair(*found = objc_allocateClassPair(Cat.class, name, 0));
  return YES;
}

static BOOL name_image(Class cls, const char **name) {
  if (cls != Tiger.class) return after_namer(cls, name);
  *name = "jungle";
  return YES;
}

static void hear(const struct mach_header *header) { times_told += (const void *)header == own_header; }

static NSString *names(const void *image, const char *prefix, Protocol *protocol, Class ancestor) {
  NSMutableArray *found = [NSMutableArray array];
  objc_enumerateClasses(image, prefix, protocol, ancestor, ^(Class cls, BOOL *stop) { [found addObject:NSStringFromClass(cls)]; });
  return [[found sortedArrayUsingSelector:@selector(compare:)] componentsJoinedByString:@" "];
}

int main(void) {
  @autoreleasepool {
    objc_setHook_getClass(alias, &after_aliases);
    objc_setHook_getClass(make, &after_maker);
    EXPECT(objc_getClass("Tiger") == Tiger.class && times_asked == 0);
    EXPECT(NSClassFromString(@"Feline") == Cat.class);
    EXPECT(!objc_lookUpClass("Dog") && times_asked == 2);
    EXPECT([objc_getClass("Robot") superclass] == Cat.class);
    for (int i = 0; i < 2; i++) EXPECT_RAISES(NSGenericException, "no such class", objc_getClass("Raises"));

    const char *path = class_getImageName(Cat.class);
    objc_setHook_getImageName(name_image, &after_namer);
    EXPECT_EQUAL(@(class_getImageName(Tiger.class)), @"jungle");
    EXPECT_EQUAL(@(class_getImageName(Cat.class)), @(path));
    EXPECT(!class_getImageName(objc_getClass("Robot")) && !class_getImageName(Nil));

    Dl_info program, library;
    EXPECT(dladdr(&own_header, &program) && dladdr((__bridge void *)NSObject.class, &library));
    own_header = program.dli_fbase;
    objc_addLoadImageFunc(hear);
    EXPECT(times_told == 1);

    EXPECT_EQUAL(names(NULL, NULL, nil, Nil), @"Cat Tiger TigerCub");
    EXPECT_EQUAL(names(own_header, "TigerC", nil, Nil), @"TigerCub");
    EXPECT_EQUAL(names(dlopen(NULL, RTLD_LAZY), NULL, @protocol(Striped), Nil), @"Tiger TigerCub");
    EXPECT_EQUAL(names(NULL, NULL, nil, Tiger.class), @"TigerCub");
    EXPECT_EQUAL(names(OBJC_DYNAMIC_CLASSES, NULL, nil, Cat.class), @"Robot");
    EXPECT_EQUAL(names(library.dli_fbase, "NSMutableArr", nil, Nil), @"NSMutableArray");
    __block int visits = 0;
    objc_enumerateClasses(NULL, NULL, nil, Nil, ^(Class cls, BOOL *stop) { *stop = ++visits == 2; });
    EXPECT(visits == 2);
  }
}
