// Format specifiers, held against the C library where it has them.
#include <float.h>
#include <math.h>

#include "text.h"

static NSString *format(NSString *template, ...) {
  va_list arguments;
  va_start(arguments, template);
  NSString *text = [[NSString alloc] initWithFormat:template arguments:arguments];
  va_end(arguments);
  return text;
}

static void expect_like_c(const char *template, ...) {
  char expected[512];
  va_list arguments;
  va_start(arguments, template);
  vsnprintf(expected, sizeof expected, template, arguments);
  va_end(arguments);
  va_start(arguments, template);
  NSString *actual = [[NSString alloc] initWithFormat:@(template) arguments:arguments];
  va_end(arguments);
  expect_equal(actual, @(expected), __FILE__, __LINE__, template);
}

static void check_random_specifiers(void) {
  static const char *flags[] = {"", "", "-", "+", " ", "#", "0", "+0", "-0", "#0"}, *widths[] = {"", "", "1", "7", "24"};
  static const char *precisions[] = {"", "", ".", ".0", ".3", ".17"};
  static const char *integers[] = {"d", "i", "u", "o", "x", "X", "hhd", "hhx", "hd", "hu", "ld", "lu", "llx", "zu", "td", "jo"};
  static const char *floats[] = {"f", "F", "e", "E", "g", "G", "a", "A", "lf"};
  static const long words[] = {0, 1, -1, 255, -300, 70000, INT_MIN, LONG_MAX, LONG_MIN};
  static const double reals[] = {0, -0.0, 0.5, 1.5, 2.675, -1234.5678, 1e-7, 1e21, DBL_MAX, DBL_MIN, INFINITY, -INFINITY};
#define ANY(list) list[random() % (sizeof list / sizeof *list)]
  srandom(7);
  for (int i = 0; i < 4000; i++) @autoreleasepool {
    char template[32];
    snprintf(template, sizeof template, "[%%%s%s%s%s]", ANY(flags), ANY(widths), ANY(precisions), i % 2 ? ANY(integers) : ANY(floats));
    if (i % 2) expect_like_c(template, ANY(words));
    else expect_like_c(template, ANY(reals));
  }
}

@interface Nameless : NSObject
@end
@implementation Nameless
- (NSString *)description { return nil; }
@end

int main(void) {
  @autoreleasepool {
    check_random_specifiers();
    expect_like_c("%5s|%-5s|%.2s|%c|%3c|%%|%s", "ab", "cd", "efgh", 'x', 'y', "déjà");
    expect_like_c("%*d|%*d|%.*f|%.*f", 5, 1, -5, 2, 2, 1.0, -1, 1.0);
    expect_like_c("%3$s %1$d %2$.2f %1$x %4$*1$d", 10, 2.5, "c", 4);
    expect_like_c("%d %.2Lf %d %Lg $%f", 1, -2.25L, 3, 1e100L, 4.0);
    expect_like_c("%p %20p", (void *)0x1234, (void *)0xabc);
    EXPECT_EQUAL(format(@"%p %s %@ %@", NULL, NULL, nil, [Nameless new]), @"0x0 (null) (null) (null)");
    EXPECT_EQUAL(format(@"%C%C %S %.1S", 0xd83d, 0xdeb2, u"東京", u"ab"), @"🚲 東京 a");
    EXPECT_EQUAL(format(@"é%2$@%1$D %3$qu", -1, @"→", 2ULL), @"é→-1 2");
    EXPECT_EQUAL(format(@"%2$@", @"unused", @"second"), @"second");
    EXPECT_EQUAL(format(@"a%cb", 0), UNITS('a', 0, 'b'));
    EXPECT_EQUAL(format(@"%s %f", "\xe9", NAN), @"é nan");
    EXPECT_EQUAL(format(@"100%"), @"100");
    char unterminated[2] = {'o', 'k'};
    int untouched = 9;
    EXPECT_EQUAL(format(@"%.2s%n%d", unterminated, &untouched, 1), @"ok1");
    EXPECT(untouched == 9);
    EXPECT_RAISES(NSInvalidArgumentException, "width or precision", format(@"%99999999999999999999d", 1));
    EXPECT_RAISES(NSInvalidArgumentException, "position", format(@"%4097$d", 1));

    NSLocale *english = [NSLocale localeWithLocaleIdentifier:@"en_US"], *posix = [NSLocale localeWithLocaleIdentifier:@"en_US_POSIX"];
    EXPECT_EQUAL([[NSString alloc] initWithFormat:@"%d %.1f" locale:english, -1234567, 1234.5], @"-1,234,567 1,234.5");
    EXPECT_EQUAL([[NSString alloc] initWithFormat:@"%d" locale:posix, 1234], @"1234");

    NSMutableString *text = [NSMutableString stringWithFormat:@"%d", 1];
    [text appendFormat:@"%@%@", text, text];
    EXPECT_EQUAL(text, @"111");

    NSObject *object = [NSObject new];
    EXPECT_EQUAL(object.description, format(@"<NSObject: %p>", object));
    EXPECT_EQUAL(object.debugDescription, object.description);
    EXPECT_EQUAL(format(@"%@", [Nameless class]), @"Nameless");
    EXPECT(NSClassFromString(NSStringFromClass([Nameless class])) == [Nameless class] && !NSClassFromString(@"Absent"));
    EXPECT(NSSelectorFromString(NSStringFromSelector(@selector(compare:options:))) == @selector(compare:options:));
    EXPECT_EQUAL(NSStringFromProtocol(NSProtocolFromString(@"NSCopying")), @"NSCopying");

    FILE *log = tmpfile();
    int terminal = dup(2);
    dup2(fileno(log), 2);
    errno = EPERM;
    NSLog(@"%@ %d\n", @"déjà", 2);
    int error = errno;
    dup2(terminal, 2);
    char line[200] = "";
    rewind(log);
    EXPECT(fread(line, 1, sizeof line - 1, log) && error == EPERM);
    fclose(log);
    NSString *shape = @"^\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\\.\\d{3} \\S+\\[\\d+:\\d+\\] déjà 2\\n\\z";
    EXPECT([@(line) rangeOfString:shape options:NSRegularExpressionSearch].location == 0);
  }
}
