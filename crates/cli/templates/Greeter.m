#import "Greeter.h"

@implementation Greeter

- (NSString *)greetingFor:(NSString *)name {
  return [NSString stringWithFormat:@"Hello, %@!", name];
}

@end
