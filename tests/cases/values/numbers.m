// NSNumber and NSValue: every representation keeps its value, and equality, order and hash agree across types.
#include "../expect.h"

@interface Answer : NSNumber
@end
@implementation Answer
- (const char *)objCType { return @encode(short); }
- (void)getValue:(void *)buffer { *(short *)buffer = 42; }
@end

static uint64_t state = 1;
static uint64_t next(void) {
  state ^= state << 13, state ^= state >> 7, state ^= state << 17;
  return state;
}

static void valuesSurvive(void) {
  for (int shift = 0; shift < 64; shift++)
    for (int near = -1; near <= 1; near++) {
      unsigned long long value = (1ULL << shift) + near;
      EXPECT(@(value).unsignedLongLongValue == value && @((long long)-value).longLongValue == (long long)-value);
    }
  for (int power = -1074; power < 1024; power++)
    for (int sign = -1; sign <= 1; sign += 2) {
      double value = ldexp(sign, power), above = nextafter(value, INFINITY);
      EXPECT(@(value).doubleValue == value && @(above).doubleValue == above);
    }
  EXPECT(signbit(@(-0.0).doubleValue) && !signbit(@(0.0).doubleValue) && isnan(@(NAN).floatValue));
}

// A __float128 holds every value of each type exactly, so it is the model.
static NSNumber *anyNumber(__float128 *model) {
  long long base = (long long)((1ULL << next() % 4 * 21) + next() % 3 - 1) * (next() % 2 ? 1 : -1);
  switch (next() % 5) {
    case 0: return *model = base, @(base);
    case 1: return *model = (unsigned long long)base, @((unsigned long long)base);
    case 2: return *model = (float)base, @((float)base);
    case 3: return *model = base / 2.0, @(base / 2.0);
    default: return *model = base, [NSDecimalNumber numberWithLongLong:base];
  }
}

static void typesAgree(void) {
  for (int round = 0; round < 5000; round++) {
    __float128 x, y;
    NSNumber *a = anyNumber(&x), *b = anyNumber(&y);
    EXPECT([a compare:b] == (x > y) - (x < y) && [a isEqual:b] == (x == y));
    EXPECT(x != y || a.hash == b.hash);
  }
  EXPECT_EQUAL(@YES, @1.0);
  EXPECT_EQUAL(@(NAN), @((double)NAN));
  EXPECT([@(ULLONG_MAX) compare:@0x1p64] == NSOrderedAscending && ![@0.1f isEqual:@0.1]);
  EXPECT_EQUAL([Answer new], @42.0);
  EXPECT([Answer new].hash == @(42).hash && [Answer new].doubleValue == 42);
  EXPECT_RAISES(NSInvalidArgumentException, "nil argument", [@1 compare:(id)[NSArray new].firstObject]);
  EXPECT_RAISES(NSInvalidArgumentException, "cannot compare", [@1 compare:(id) @"1"]);
}

static void typesAndText(void) {
  NSArray *numbers = @[ @YES, @'a', @((short)1), @((unsigned char)1), @1, @1u, @1L, @(ULLONG_MAX), @1.f, @1.0, @1e300 ];
  for (NSUInteger i = 0; i < numbers.count; i++) EXPECT(*[numbers[i] objCType] == "ccssiqqQfdd"[i]);
  EXPECT_EQUAL([@[ @0.1, @0.1f, @1e16, @1e15, @1e-5, @(1 / 3.0), @-0.0, @(-INFINITY), @(NAN) ] componentsJoinedByString:@" "],
               @"0.1 0.1 1e+16 1000000000000000 1e-05 0.3333333333333333 -0 -inf nan");
  EXPECT((__bridge CFBooleanRef) @YES == kCFBooleanTrue && (__bridge CFBooleanRef)[[NSNumber alloc] initWithBool:NO] == kCFBooleanFalse);
  EXPECT(CFGetTypeID(kCFBooleanTrue) == CFBooleanGetTypeID() && CFGetTypeID((__bridge CFTypeRef) @1) == CFNumberGetTypeID());
  EXPECT((__bridge id)kCFNull == [NSNull null] && [NSNull new] == [NSNull null]);
  EXPECT(@(0.5).boolValue && @(256).boolValue && @(1e19).unsignedLongLongValue == 10000000000000000000ULL);

  EXPECT(@(1.5).class == @(1).class && [@(ULLONG_MAX) isKindOfClass:@(1).class] && ![@1.5 isKindOfClass:@(YES).class]);
  EXPECT_EQUAL([@-1234567.5 descriptionWithLocale:[NSLocale localeWithLocaleIdentifier:@"de_DE"]], @"-1.234.567,5");

  float half = 2.5f;
  int whole;
  CFNumberRef number = CFNumberCreate(NULL, kCFNumberFloatType, &half);
  EXPECT(!CFNumberGetValue(number, kCFNumberIntType, &whole) && whole == 2 && CFNumberGetType(number) == kCFNumberFloat32Type);
  CFRelease(number);
}

static void boxes(void) {
  NSRect rect = NSMakeRect(1, 2.5, 30, 40);
  EXPECT_EQUAL(@(rect), [NSValue valueWithRect:rect]);
  EXPECT_EQUAL(@(rect).description, @"NSRect: {{1, 2.5}, {30, 40}}");
  EXPECT_EQUAL(@(NSMakeRange(3, 4)), [NSValue valueWithRange:NSRangeFromString(@"{3, 4}")]);
  EXPECT(![@(NSMakePoint(1, 2)) isEqual:@(NSMakeSize(1, 2))]);
  EXPECT([NSValue valueWithNonretainedObject:@"a"].nonretainedObjectValue == (id) @"a");
  EXPECT_RAISES(NSInvalidArgumentException, "Cannot get value with size 16", (void)@(rect).pointValue);
  EXPECT_RAISES(NSInvalidArgumentException, "ends early", [NSValue valueWithBytes:&rect objCType:"{broken"]);

  EXPECT(NSEqualRanges(NSIntersectionRange(NSMakeRange(0, 5), NSMakeRange(3, 9)), NSMakeRange(3, 2)));
  EXPECT(NSEqualRanges(NSUnionRange(NSMakeRange(1, 1), NSMakeRange(7, 2)), NSMakeRange(1, 8)));
  EXPECT(NSEqualRects(NSRectFromString(NSStringFromRect(rect)), rect));
  EXPECT(NSEqualRects(NSIntegralRect(rect), NSMakeRect(1, 2, 30, 41)) && NSEqualRects(NSUnionRect(NSZeroRect, rect), rect));
  EXPECT(NSPointInRect(rect.origin, rect) && !NSPointInRect(NSMakePoint(31, 10), rect));
  NSRect slice, rest;
  NSDivideRect(rect, &slice, &rest, 10, NSMaxXEdge);
  EXPECT(NSEqualRects(slice, NSMakeRect(21, 2.5, 10, 40)) && NSEqualRects(rest, NSMakeRect(1, 2.5, 20, 40)));
  EXPECT(CGRectEqualToRect(CGRectMake(4, 4, -3, -2), CGRectMake(1, 2, 3, 2)) && CGRectGetMaxX(CGRectMake(4, 4, -3, 1)) == 4);
  EXPECT(CGRectIsNull(CGRectIntersection(rect, CGRectMake(90, 0, 1, 1))) && CGRectIsNull(CGRectInset(rect, 16, 0)));
  EXPECT(CGRectEqualToRect(CGRectUnion(CGRectNull, rect), rect) && !CGRectIntersectsRect(rect, CGRectOffset(rect, 30, 0)));
  EXPECT(!CGRectIntersectsRect(CGRectNull, rect) && !CGRectContainsRect(CGRectNull, rect));
}

int main(void) {
  @autoreleasepool { valuesSurvive(), typesAgree(), typesAndText(), boxes(); }
}
