// The Objective-C forms of the Rust rows, and the harness that times both.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

#include "../harness.h"

@interface Rows : NSObject
@end

static char nonatomic_key, atomic_key;

@implementation Rows

- (long)value {
  return 1;
}

+ (void)startWithPrefix:(NSString *)prefix {
  start_harness(2, (char *[]){NULL, strdup(prefix.UTF8String)});
}

+ (void)measure:(NSString *)name body:(Body)body {
  measure(name.UTF8String, 1, body);
}

+ (void)measureObjectiveC {
  Rows *target = [Rows new];
  measure("objc.send", 1, ^(long n) {
    Rows *object = target;
    for (long i = 0; i < n; i++) KEEP([object value]);
  });

  Rows *numbered = [Rows new], *holder = [Rows new];
  objc_setAssociatedObject(numbered, &nonatomic_key, @7, OBJC_ASSOCIATION_RETAIN_NONATOMIC);
  objc_setAssociatedObject(holder, &atomic_key, target, OBJC_ASSOCIATION_RETAIN);
  // The least that Objective-C can do: the number is neither retained nor unboxed.
  measure("objc.associated_get", 1, ^(long n) {
    void *(*get)(void *, const void *) = (void *)objc_getAssociatedObject, *object = (__bridge void *)numbered;
    for (long i = 0; i < n; i++) KEEP(get(object, &nonatomic_key));
  });
  // A strong reference that is safe against writers on other threads, as Rust's always is.
  measure("objc.associated_get_object", 1, ^(long n) {
    Rows *object = holder;
    for (long done = 0; done < n;) {
      @autoreleasepool {
        for (int i = 0; i < 64 && done < n; i++, done++) {
          id value = objc_getAssociatedObject(object, &atomic_key);
          KEEP((__bridge void *)value);
        }
      }
    }
  });
}

@end
