// run: handler-saw-Jam paper-stuck
// The program's own handler sees an uncaught exception, and then the report ends the program.
#import <Foundation/Foundation.h>

static void handler(NSException *exception) { fprintf(stderr, "handler-saw-%s\n", exception.name.UTF8String); }

int main(void) {
  NSSetUncaughtExceptionHandler(handler);
  if (NSGetUncaughtExceptionHandler() == handler) [NSException raise:@"Jam" format:@"paper-%@", @"stuck"];
}
