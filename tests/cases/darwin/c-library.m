// Darwin's additions to the C library, reached through Foundation alone.
#include "../expect.h"
#include <dlfcn.h>
#include <linux/icmp.h>
#include <mach/mach_time.h>
#include <xlocale.h>

static id __nonnull annotated(id __nonnull (^__nonnull make)(void), __unused id __nullable spare) { return make(); }

static void strings(void) {
  char text[6];
  EXPECT(strlcpy(text, "abcdefgh", sizeof text) == 8 && !strcmp(text, "abcde"));
  EXPECT(strlcpy(text, "xy", 0) == 2 && text[0] == 'a');
  EXPECT(strlcpy(text, "xy", sizeof text) == 2 && strlcat(text, "12345", sizeof text) == 7 && !strcmp(text, "xy123"));
  EXPECT(strlcat(text, "z", 3) == 4 && !strcmp(text, "xy123"));
  EXPECT(strnstr(text, "12", 4) == text + 2 && !strnstr(text, "12", 3) && strnstr(text, "", 0) == text);
  EXPECT(strcasestr(text, "Y1") == text + 1);
  memset_pattern4(text, "wxyz", 5);
  EXPECT(!strcmp(text, "wxyzw"));

  const char *problem;
  EXPECT(strtonum(" -12", -20, 20, &problem) == -12 && !problem);
  EXPECT(strtonum("21", -20, 20, &problem) == 0 && !strcmp(problem, "too large") && errno == ERANGE);
  EXPECT(strtonum("-99999999999999999999", -20, 20, &problem) == 0 && !strcmp(problem, "too small"));
  EXPECT(strtonum("1x", -20, 20, &problem) == 0 && !strcmp(problem, "invalid") && errno == EINVAL);

  char *made;
  EXPECT(asprintf(&made, "%d", 42) == 2);
  made = reallocf(made, 100000);
  EXPECT(!strcmp(made, "42") && !reallocf(made, SIZE_MAX / 2));
  setprogname("/some/where/tool");
  EXPECT(!strcmp(getprogname(), "tool"));
}

static void sorting(void) {
  struct Pair { short key, arrival; char padding; } pairs[200];
  srand(7);
  for (short i = 0; i < 200; i++) pairs[i] = (struct Pair){rand() % 10, i};
  int (^byKey)(const void *, const void *) = ^(const void *a, const void *b) { return *(short *)a - *(short *)b; };
  EXPECT(mergesort_b(pairs, 200, sizeof *pairs, byKey) == 0);
  for (int i = 1; i < 200; i++)
    EXPECT(pairs[i - 1].key * 200 + pairs[i - 1].arrival < pairs[i].key * 200 + pairs[i].arrival);

  short numbers[] = {9, 1, 5, 3};
  qsort_b(numbers, 4, sizeof *numbers, byKey);
  EXPECT(!memcmp(numbers, (short[]){1, 3, 5, 9}, sizeof numbers));
  for (short wanted = 0; wanted < 11; wanted++) {
    short *found = bsearch_b(&wanted, numbers, 4, sizeof *numbers, byKey);
    EXPECT(wanted % 2 && wanted != 7 ? found && *found == wanted : !found);
  }
  EXPECT_RAISES(@"Stop", "comparing", qsort_b(numbers, 4, sizeof *numbers, ^int(const void *a, const void *b) {
                  @throw [NSException exceptionWithName:@"Stop" reason:@"comparing" userInfo:nil];
                }));
}

static void *inspect_thread(void *main_id) {
  uint64_t own;
  EXPECT(!pthread_main_np() && pthread_threadid_np(NULL, &own) == 0 && own != *(uint64_t *)main_id);
  char *top = pthread_get_stackaddr_np(pthread_self()), *here = __builtin_frame_address(0);
  EXPECT(here < top && here > top - pthread_get_stacksize_np(pthread_self()));
  char name[32];
  EXPECT(pthread_setname_np("a rather long thread name") == 0);
  EXPECT(pthread_getname_np(pthread_self(), name, sizeof name) == 0 && !strcmp(name, "a rather long t"));
  EXPECT(pthread_setname_np(pthread_self(), "short") == 0);
  return NULL;
}

static void threads_and_clocks(void) {
  uint64_t own;
  EXPECT(pthread_main_np() && pthread_threadid_np(pthread_self(), &own) == 0 && own == getpid());
  pthread_t thread;
  pthread_create(&thread, NULL, inspect_thread, &own);
  pthread_join(thread, NULL);

  mach_timebase_info_data_t base;
  EXPECT(mach_timebase_info(&base) == KERN_SUCCESS && base.numer == base.denom);
  uint64_t start = mach_absolute_time();
  mach_wait_until(start + 1000000);
  static pthread_mutex_t mutex = PTHREAD_RECURSIVE_MUTEX_INITIALIZER;
  static pthread_cond_t condition = PTHREAD_COND_INITIALIZER;
  EXPECT(!pthread_mutex_lock(&mutex) && !pthread_mutex_trylock(&mutex) && !pthread_mutex_unlock(&mutex));
  EXPECT(pthread_cond_timedwait_relative_np(&condition, &mutex, &(struct timespec){0, 1000000}) == ETIMEDOUT);
  EXPECT(clock_gettime_nsec_np(CLOCK_UPTIME_RAW) >= start + 2000000);
}

static void locales_and_limits(void) {
  struct tm time = {0};
  char month[8];
  EXPECT(strptime_l("3 May", "%d %b", &time, NULL) && strftime_l(month, sizeof month, "%B", &time, NULL) && !strcmp(month, "May"));
  EXPECT(strtod_l("1.5", NULL, NULL) == 1.5 && strtol_l("-f", NULL, 16, NULL) == -15);
  EXPECT(htons(1) == 1 << 8 && ntohl(1) == 1 << 24 && htonll(1) == 1ULL << 56);
  EXPECT(MAXFLOAT == FLT_MAX && MAXPATHLEN == PATH_MAX && SIZE_T_MAX == (size_t)-1);
}

int main(void) {
  locales_and_limits();
  strings();
  sorting();
  threads_and_clocks();

  unsigned seen = 0;
  for (int i = 0; i < 500; i++) seen |= 1 << arc4random_uniform(5);
  EXPECT(seen == 31 && arc4random_uniform(0) == 0 && arc4random_uniform(1) == 0);

  Dl_info image;
  EXPECT(dladdr((void *)reallocf, &image) && strstr(image.dli_fname, "ironstep"));
  EXPECT_EQUAL(annotated(^{ return @"made"; }, nil), @"made");

  int calls = 0;
  EXPECT(MAX(MIN(++calls, 5), ABS(-3)) == 3 && calls == 1);
  EXPECT(CFSwapInt32HostToBig(0x01020304) == 0x04030201 && OSReadBigInt16("\1\2\3", 1) == 0x0203);
  EXPECT(NSSwapHostFloatToBig(1).v == 0x803f && NSSwapBigDoubleToHost(NSSwapHostDoubleToBig(2.5)) == 2.5);
  EXPECT(TARGET_OS_MAC && TARGET_OS_OSX && !TARGET_OS_IPHONE && __MAC_OS_X_VERSION_MIN_REQUIRED > __MAC_10_9);
}
