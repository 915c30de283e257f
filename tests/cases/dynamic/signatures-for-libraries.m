// What mocking and aspect libraries ask of method signatures.
#include "../expect.h"
#import <objc/runtime.h>

@protocol Late
@optional
- (double)late:(int)value;
@end

@interface Adopter : NSObject
@end
@implementation Adopter
@end

static BOOL returns_in_memory(const char *types) {
  return [[NSMethodSignature signatureWithObjCTypes:types].debugDescription containsString:@"is special struct return? YES"];
}

int main(void) {
  @autoreleasepool {
    EXPECT(returns_in_memory("{Rect=dddd}@:") && !returns_in_memory("{Range=QQ}@:"));

    NSMethodSignature *block = [NSMethodSignature signatureWithObjCTypes:"v24@?0@\"NSString<NSCopying>\"8@?<v@?@\"NSError\">16"];
    EXPECT(block.numberOfArguments == 3 && !strncmp([block getArgumentTypeAtIndex:2], "@?", 2));

    EXPECT(![Adopter instanceMethodSignatureForSelector:@selector(late:)]);
    class_addProtocol(Adopter.class, @protocol(Late));
    EXPECT(!strcmp([Adopter instanceMethodSignatureForSelector:@selector(late:)].methodReturnType, "d"));
  }
}
