// NSUserDefaults: conversions, domains, observers, and other processes.
#include "scratch.h"
#include <fcntl.h>
#include <sys/wait.h>

@interface Watcher : NSObject
@property (strong) NSMutableArray *seen;
@property (strong) dispatch_semaphore_t told;
@end
@implementation Watcher
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
  [_seen addObject:[NSString stringWithFormat:@"%@>%@", change[NSKeyValueChangeOldKey], change[NSKeyValueChangeNewKey]]];
  if (_told) dispatch_semaphore_signal(_told);
}
@end

static NSUserDefaults *suite(NSString *name) { return [[NSUserDefaults alloc] initWithSuiteName:name]; }
static NSString *file(NSString *name) { return scratch([NSString stringWithFormat:@"ironstep/defaults/%@.plist", name]); }

static void values(void) {
  NSUserDefaults *defaults = suite(@"values");
  [defaults setValuesForKeysWithDictionary:@{ @"yes" : @"YES", @"count" : @7, @"mixed" : @[ @"a", @1 ], @"path" : @"/tmp/a b" }];
  EXPECT([defaults boolForKey:@"yes"] && [defaults boolForKey:@"count"] && [defaults floatForKey:@"count"] == 7 && [defaults integerForKey:@"mixed"] == 0);
  EXPECT([[defaults stringForKey:@"count"] isEqual:@"7"] && ![defaults stringArrayForKey:@"mixed"] && ![defaults dataForKey:@"yes"]);
  EXPECT_EQUAL([defaults URLForKey:@"path"].path, @"/tmp/a b");
  [defaults setURL:[NSURL URLWithString:@"https://example.org/?q"] forKey:@"site"];
  EXPECT_EQUAL([defaults URLForKey:@"site"].absoluteString, @"https://example.org/?q");
  EXPECT_EQUAL([NSDictionary dictionaryWithContentsOfFile:file(@"values")][@"count"], @7);
  EXPECT_RAISES(NSInvalidArgumentException, "non-property list object", [defaults setObject:@[ NSNull.null ] forKey:@"count"]);
  EXPECT_RAISES(NSInvalidArgumentException, "the limit is 512", [defaults setObject:nested(512) forKey:@"count"]);
  EXPECT([suite(@"values") integerForKey:@"count"] == 7 && !suite(NSGlobalDomain));

  NSUserDefaults *standard = NSUserDefaults.standardUserDefaults;
  [standard setPersistentDomain:@{ @"count" : @1 } forName:NSGlobalDomain];
  EXPECT([standard integerForKey:@"count"] == 1);
  [standard addSuiteNamed:@"values"];
  EXPECT([standard integerForKey:@"count"] == 7);
  [standard setVolatileDomain:@{ @"count" : @9 } forName:NSArgumentDomain];
  EXPECT([standard integerForKey:@"count"] == 9 && [standard.dictionaryRepresentation[@"count"] isEqual:@9]);
  [standard removePersistentDomainForName:@"values"];
  EXPECT(![standard persistentDomainForName:@"values"] && ![NSFileManager.defaultManager fileExistsAtPath:file(@"values")]);

  put(@"ironstep/defaults/broken.plist", @"{ half = ");
  [suite(@"broken") setBool:YES forKey:@"fresh"];
  EXPECT_EQUAL(contents([file(@"broken") stringByAppendingString:@".damaged-1"]), @"{ half = ");

  // The warning about such a file may itself find the disk full.
  put(@"ironstep/defaults/unheard.plist", @"{ half = ");
  int log = dup(STDERR_FILENO), full = open("/dev/full", O_WRONLY);
  dup2(full, STDERR_FILENO);
  id value = [suite(@"unheard") objectForKey:@"half"];
  dup2(log, STDERR_FILENO);
  EXPECT(full >= 0 && !value);
}

static void processes(void) {
  NSUserDefaults *defaults = suite(@"shared");
  for (int child = 0; child < 2; child++) {
    if (fork()) continue;
    for (int key = 0; key < 60; key++) {
      [defaults setInteger:key forKey:[NSString stringWithFormat:@"%d.%d", child, key]];
      if (key % 5 == 0) [defaults synchronize];
    }
    exit(0);
  }
  while (wait(NULL) > 0) {}
  EXPECT([defaults persistentDomainForName:@"shared"].count == 120);
}

static void observers(void) {
  NSUserDefaults *defaults = suite(@"watched");
  Watcher *watcher = [Watcher new];
  watcher.seen = [NSMutableArray array];
  __block int notes = 0;
  id token = [NSNotificationCenter.defaultCenter addObserverForName:NSUserDefaultsDidChangeNotification object:defaults queue:nil usingBlock:^(NSNotification *note) { notes++; }];
  [defaults addObserver:watcher forKeyPath:@"level" options:NSKeyValueObservingOptionOld | NSKeyValueObservingOptionNew context:NULL];
  [defaults setInteger:1 forKey:@"level"];
  [defaults setInteger:1 forKey:@"level"];
  [defaults setValue:@2 forKey:@"level"];
  [suite(@"watched") setInteger:3 forKey:@"level"];
  EXPECT(notes == 3);
  watcher.told = dispatch_semaphore_create(0);
  [@{ @"level" : @4 } writeToFile:file(@"watched") atomically:YES];
  EXPECT(dispatch_semaphore_wait(watcher.told, dispatch_time(DISPATCH_TIME_NOW, 20 * NSEC_PER_SEC)) == 0);
  [defaults removePersistentDomainForName:@"watched"];
  EXPECT_EQUAL(watcher.seen, (@[ @"<null>>1", @"1>2", @"2>3", @"3>4", @"4><null>" ]));
  [defaults removeObserver:watcher forKeyPath:@"level"];
  [NSNotificationCenter.defaultCenter removeObserver:token];
}

int main(void) {
  @autoreleasepool {
    setenv("XDG_CONFIG_HOME", scratch(@"").UTF8String, 1);
    values();
    processes();
    observers();
  }
}
