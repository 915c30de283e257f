// Connects libFuzzer to the target that FUZZ_TARGET names. Time is CPU time, so a busy machine changes no result.
#import "fuzz.h"
#include <dlfcn.h>
#include <signal.h>
#include <sys/time.h>

enum { SECONDS_FOR_ONE_INPUT = 10 };

static void (*target)(NSData *);

void fail(const char *file, int line, const char *text) {
  fprintf(stderr, "%s:%d: failed: %s\n", file, line, text);
  abort();
}

BOOL attempt(void (^work)(void)) {
  @try {
    work();
    return YES;
  } @catch (NSException *refusal) {
    REQUIRE(refusal.reason.length > 0);
    return NO;
  }
}

NSString *text_of(NSData *input) {
  NSString *text = [[NSString alloc] initWithData:input encoding:NSUTF8StringEncoding];
  return text ?: [NSString stringWithCharacters:input.bytes length:input.length / 2];
}

NSArray<NSString *> *halves_of(NSData *input) {
  NSString *text = text_of(input);
  NSRange end = [text rangeOfString:@"\n" options:NSLiteralSearch];
  if (end.location == NSNotFound) return @[ text, text ];
  return @[ [text substringToIndex:end.location], [text substringFromIndex:NSMaxRange(end)] ];
}

uint8_t take_byte(NSData *__strong *input) {
  NSData *whole = *input;
  if (whole.length == 0) return 0;
  *input = [whole subdataWithRange:NSMakeRange(1, whole.length - 1)];
  return *(const uint8_t *)whole.bytes;
}

static void *find(NSString *kind) {
  return dlsym(RTLD_DEFAULT, [NSString stringWithFormat:@"%@_%s", kind, getenv("FUZZ_TARGET")].UTF8String);
}

static void write_seeds(NSString *folder) {
  NSArray *(*seeds)(void) = find(@"seeds");
  [seeds ? seeds() : @[] enumerateObjectsUsingBlock:^(id seed, NSUInteger index, BOOL *stop) {
    NSData *data = [seed isKindOfClass:NSString.class] ? [seed dataUsingEncoding:NSUTF8StringEncoding] : seed;
    REQUIRE([data writeToFile:[folder stringByAppendingFormat:@"/seed-%lu", index] atomically:NO]);
  }];
}

// libFuzzer takes SIGUSR1 as a request to print its figures and finish.
static void finish(int signal) { raise(SIGUSR1); }

static void report_hang(int signal) { fail(__FILE__, __LINE__, "an input took too long"); }

int LLVMFuzzerInitialize(int *count, char ***arguments) {
  @autoreleasepool {
    REQUIRE(target = find(@"fuzz"));
    if (getenv("FUZZ_SEEDS")) write_seeds(@(getenv("FUZZ_SEEDS")));
  }
  signal(SIGXCPU, finish);
  signal(SIGPROF, report_hang);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = SECONDS_FOR_ONE_INPUT}, NULL);
  @autoreleasepool {
    target([NSData dataWithBytes:bytes length:length]);
  }
  return 0;
}
