// What the command reads by itself: source files, and the output of the compiler and the linker.
#import "../fuzz.h"

void read_as_the_command_does(void);

SEEDS(sources) {
  NSString *source = @"#!/bin/ironstep\n/* a */ #pragma once\r\n#import \"source.m\"\n#import <Foundation/Foundation.h>\n"
                     @"@import Darwin.C; @import A;\n#if 0\nint main() { '\\''; }\n#endif\n@interface T : XCTestCase // b\n";
  return @[ source, [source dataUsingEncoding:NSUTF16StringEncoding], @"out: a\\ b.h $$c \\\n d\n\n",
            @"a.m:1:2: error: use of '@import' when modules are disabled\nbyte order mark detected in 'b.h', but" ];
}

TARGET(sources) {
  REQUIRE([input writeToFile:@"source.m" atomically:NO]);
  read_as_the_command_does();
}
