#import <Foundation/Foundation.h>

@interface Greeter : NSObject
- (NSString *)greetingFor:(NSString *)name;
@end
