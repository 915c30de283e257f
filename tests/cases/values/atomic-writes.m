// Atomic writes and defaults keep the old or the new content through a kill or a write that finds no room.
#include "scratch.h"
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

static NSData *filled(int byte) {
  NSMutableData *data = [NSMutableData dataWithLength:1 << 18];
  memset(data.mutableBytes, byte, data.length);
  return data;
}

// Past this size a write fails part-way, as on a full disk.
static void limit_files(rlim_t size) {
  struct rlimit limit;
  getrlimit(RLIMIT_FSIZE, &limit);
  limit.rlim_cur = MIN(size, limit.rlim_max);
  setrlimit(RLIMIT_FSIZE, &limit);
}

int main(void) {
  @autoreleasepool {
    setenv("XDG_CONFIG_HOME", scratch(@"config").UTF8String, 1);
    NSString *path = put(@"folder/file", @""), *stored = scratch(@"config/ironstep/defaults/kept.plist");
    NSUserDefaults *defaults = [[NSUserDefaults alloc] initWithSuiteName:@"kept"];
    NSArray *versions = @[ filled('a'), filled('b') ];
    EXPECT([versions[0] writeToFile:path atomically:YES]);
    [defaults setObject:versions[0] forKey:@"value"];

    signal(SIGXFSZ, SIG_IGN);
    limit_files(1 << 17);
    EXPECT(![versions[1] writeToFile:path atomically:YES]);
    [defaults setObject:versions[1] forKey:@"value"];
    EXPECT(![defaults synchronize]);
    limit_files(RLIM_INFINITY);
    EXPECT_EQUAL([NSData dataWithContentsOfFile:path], versions[0]);
    EXPECT_EQUAL([NSFileManager.defaultManager contentsOfDirectoryAtPath:scratch(@"folder") error:NULL], @[ @"file" ]);
    EXPECT_EQUAL([NSDictionary dictionaryWithContentsOfFile:stored][@"value"], versions[0]);
    EXPECT([defaults synchronize]);
    EXPECT_EQUAL([NSDictionary dictionaryWithContentsOfFile:stored][@"value"], versions[1]);

    for (int round = 0; round < 20; round++) {
      pid_t child = fork();
      if (!EXPECT(child >= 0)) break;
      for (int turn = 0; child == 0; turn++) {
        if (round % 2) [versions[turn % 2] writeToFile:path atomically:YES];
        else [defaults setObject:versions[turn % 2] forKey:@"value"], [defaults synchronize];
      }
      usleep(500 + 700 * round);
      kill(child, SIGKILL);
      waitpid(child, NULL, 0);
      EXPECT([versions containsObject:[NSData dataWithContentsOfFile:path]]);
      EXPECT([versions containsObject:[NSDictionary dictionaryWithContentsOfFile:stored][@"value"]]);
    }
  }
}
