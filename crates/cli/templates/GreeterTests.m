#import <XCTest/XCTest.h>
#import "Greeter.h"

@interface GreeterTests : XCTestCase
@end

@implementation GreeterTests

- (void)testGreetsByName {
  XCTAssertEqualObjects([[Greeter new] greetingFor:@"Ada"], @"Hello, Ada!");
}

@end
