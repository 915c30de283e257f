// The program's own handlers, images, duplicated classes, copied objects, method_invoke, direct methods, and the
// protection of trampolines.
#import "../expect.h"
#import <objc/message.h>
#import <objc/objc-exception.h>
#import <objc/runtime.h>

typedef struct { long values[4]; } Large;

@interface Sample : NSObject {
@public
  __weak id weak;
  long number;
}
@end

@implementation Sample
- (long)plus:(long)more { return number + more; }
- (Large)large { return (Large){{number, 0, 0, 4}}; }
- (long)direct __attribute__((objc_direct)) { return number; }
+ (long)direct __attribute__((objc_direct)) { return 7; }
@end

static id seen;
static void note(id object) { seen = object; }
static id substitute(id thrown) { return [Sample class]; }
static int match_all(Class caught, id thrown) { return 1; }
static long handle_anything(id self, SEL _cmd, long argument) { return argument + 1; }

static BOOL has_writable_code(void) {
  FILE *maps = fopen("/proc/self/maps", "r");
  char line[512];
  BOOL found = NO;
  while (fgets(line, sizeof line, maps)) found |= strstr(line, " rwx") != NULL;
  fclose(maps);
  return found;
}

int main(void) {
  Sample *sample = [Sample new];
  sample->number = 40;
  EXPECT([sample direct] == 40 && [Sample direct] == 7 && ![sample respondsToSelector:sel_registerName("direct")]);
  Method plus = class_getInstanceMethod([Sample class], @selector(plus:));
  EXPECT(((long (*)(id, Method, long))method_invoke)(sample, plus, 2) == 42);
  EXPECT(((Large (*)(id, Method))method_invoke_stret)(sample, class_getInstanceMethod([Sample class], @selector(large))).values[3] == 4);
  EXPECT(method_getDescription(plus)->name == @selector(plus:) && !strcmp(method_getDescription(plus)->types, "q24@0:8q16"));

  @autoreleasepool {
    sample->weak = sample;
    Sample *copy = object_copy(sample, 0);
    EXPECT(copy != sample && copy->number == 40 && copy->weak == sample);
    Class twin = objc_duplicateClass([Sample class], "Twin", 0);
    object_setClass(copy, twin);
    EXPECT(objc_getClass("Twin") == twin && [copy plus:1] == 41 && ![copy isKindOfClass:[Sample class]]);
    [copy release];
  }

  unsigned count;
  const char **names = objc_copyClassNamesForImage(class_getImageName([Sample class]), &count);
  EXPECT(count == 1 && !strcmp(names[0], "Sample") && !names[1]);
  free(names);
  names = objc_copyImageNames(&count);
  EXPECT(count == 2 && !strcmp(names[0], class_getImageName([NSObject class])));
  free(names);

  BOOL had_writable_code = has_writable_code();
  enum { IMPS = 3000 };
  static IMP imps[IMPS];
  for (long i = 0; i < IMPS; i++) imps[i] = imp_implementationWithBlock(^(id self) { return i; });
  EXPECT(had_writable_code || !has_writable_code());
  for (long i = 0; i < IMPS; i++) EXPECT(((long (*)(id, SEL))imps[i])(sample, NULL) == i && imp_removeBlock(imps[i]));

  objc_setEnumerationMutationHandler(note);
  objc_enumerationMutation(sample);
  EXPECT(seen == sample);
  objc_exception_preprocessor preprocessor = objc_setExceptionPreprocessor(substitute);
  objc_exception_matcher matcher = objc_setExceptionMatcher(match_all);
  @try { @throw sample; } @catch (NSProxy *thrown) { seen = thrown; }
  EXPECT(seen == [Sample class] && preprocessor(sample) == sample && !matcher([NSProxy class], sample));
  objc_setForwardHandler(handle_anything, NULL);
  EXPECT(((long (*)(id, SEL, long))objc_msgSend)(sample, sel_registerName("absent:"), 1) == 2);
  [sample release];
}
