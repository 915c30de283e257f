#import "Greeter.h"

int main(int argc, char **argv) {
  @autoreleasepool {
    NSString *name = argc > 1 ? @(argv[1]) : @"world";
    puts([[Greeter new] greetingFor:name].UTF8String);
  }
}
