// A category gives every object a stored property, by keeping the value in an association.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

@interface NSObject (Nickname)
@property(nonatomic, copy) NSString *nickname;
@end

@implementation NSObject (Nickname)

- (NSString *)nickname {
  return objc_getAssociatedObject(self, _cmd);
}

- (void)setNickname:(NSString *)nickname {
  objc_setAssociatedObject(self, @selector(nickname), nickname, OBJC_ASSOCIATION_COPY_NONATOMIC);
}

@end

int main(void) {
  @autoreleasepool {
    NSArray *primes = @[ @2, @3, @5, @7 ];
    primes.nickname = @"small primes";
    printf("%s: %s\n", primes.nickname.UTF8String, [primes componentsJoinedByString:@", "].UTF8String);
  }
}
