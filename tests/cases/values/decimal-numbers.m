// NSDecimalNumber and NSDecimal: exact arithmetic, rounding, and the behaviours that report errors.
#include "../expect.h"

static NSDecimalNumber *number(NSString *text) { return [NSDecimalNumber decimalNumberWithString:text]; }

static NSDecimalNumberHandler *handler(NSRoundingMode mode, short scale, BOOL raises) {
  return [NSDecimalNumberHandler decimalNumberHandlerWithRoundingMode:mode scale:scale raiseOnExactness:raises
                                                      raiseOnOverflow:raises raiseOnUnderflow:raises raiseOnDivideByZero:raises];
}

static void arithmetic(void) {
  EXPECT_EQUAL([number(@"0.1") decimalNumberByAdding:number(@"0.2")].stringValue, @"0.3");
  EXPECT_EQUAL([number(@"1") decimalNumberByDividingBy:number(@"3")].stringValue, @"0.33333333333333333333333333333333333333");
  EXPECT_EQUAL([number(@"2") decimalNumberByRaisingToPower:100].stringValue, @"1267650600228229401496703205376");
  EXPECT_EQUAL([number(@"-1.5") decimalNumberByMultiplyingByPowerOf10:-3].stringValue, @"-0.0015");
  EXPECT_EQUAL([NSDecimalNumber decimalNumberWithMantissa:12345 exponent:-2 isNegative:YES], number(@" -1.2345e2 euros"));
  EXPECT_EQUAL([NSDecimalNumber decimalNumberWithString:@"1,5" locale:@{NSLocaleDecimalSeparator : @","}], @1.5);
  EXPECT(number(@"9007199254740993.9").longLongValue == 9007199254740993 && number(@"0.1").hash == @(0.1).hash);
  EXPECT([[NSDecimalNumber numberWithDouble:0.1] isKindOfClass:NSDecimalNumber.class]);
  srand(7);
  for (int round = 0; round < 300; round++) {
    long long x = rand() - RAND_MAX / 2, y = rand() % 100000 + 1;
    NSDecimalNumber *a = [(id)[NSDecimalNumber numberWithLongLong:x] decimalNumberByMultiplyingByPowerOf10:-4];
    NSDecimalNumber *b = [NSDecimalNumber decimalNumberWithMantissa:y exponent:-4 isNegative:NO];
    EXPECT([[a decimalNumberBySubtracting:b] decimalNumberByMultiplyingByPowerOf10:4].longLongValue == x - y);
    EXPECT([[a decimalNumberByMultiplyingBy:b] decimalNumberByMultiplyingByPowerOf10:8].longLongValue == x * y);
    EXPECT([a decimalNumberByDividingBy:b].longLongValue == x / y);
    EXPECT_EQUAL(number(a.stringValue), a);
  }
}

static void rounding(void) {
  NSArray *rows = @[ @"1.2 1.3 1.3 1.4 -1.4", @"1.2 1.2 1.2 1.3 -1.4", @"1.3 1.3 1.3 1.4 -1.3", @"1.2 1.3 1.2 1.4 -1.4" ];
  for (NSRoundingMode mode = NSRoundPlain; mode <= NSRoundBankers; mode++) {
    NSMutableArray *results = [NSMutableArray array];
    for (NSString *text in @[ @"1.24", @"1.26", @"1.25", @"1.35", @"-1.35" ])
      [results addObject:[number(text) decimalNumberByRoundingAccordingToBehavior:handler(mode, 1, NO)]];
    EXPECT_EQUAL([results componentsJoinedByString:@" "], rows[mode]);
  }
  NSDecimal value = number(@"1250").decimalValue, other = @(0.25).decimalValue;
  EXPECT(value._exponent == 1 && value._length == 1 && value._mantissa[0] == 125);
  EXPECT(NSDecimalNormalize(&value, &other, NSRoundPlain) == NSCalculationNoError && value._exponent == -2);
  EXPECT(NSDecimalAdd(&value, &value, &other, NSRoundPlain) == NSCalculationNoError);
  NSDecimalRound(&value, &value, -2, NSRoundPlain);
  EXPECT_EQUAL(NSDecimalString(&value, nil), @"1300");
  NSScanner *scanner = [NSScanner scannerWithString:@" 12.50 kg"];
  EXPECT([scanner scanDecimal:&value] && scanner.scanLocation == 6 && ![scanner scanDecimal:&value]);
  EXPECT_EQUAL(NSDecimalString(&value, nil), @"12.5");
}

static void errors(void) {
  NSDecimalNumber *one = NSDecimalNumber.one, *zero = NSDecimalNumber.zero, *nan = NSDecimalNumber.notANumber;
  for (NSString *text in @[ @"", @"abc", @"-", @"1e999", @"1e-999999999999999999999" ]) EXPECT(number(text) == nan);
  EXPECT_EQUAL(number([@"1." stringByPaddingToLength:200000 withString:@"0" startingAtIndex:0]), one);
  EXPECT_RAISES(NSDecimalNumberDivideByZeroException, "divide by zero", [one decimalNumberByDividingBy:zero]);
  EXPECT_RAISES(NSDecimalNumberOverflowException, "overflow", [NSDecimalNumber.maximumDecimalNumber decimalNumberByMultiplyingBy:number(@"2")]);
  EXPECT_RAISES(NSDecimalNumberOverflowException, "overflow", [number(@"1.5") decimalNumberByRaisingToPower:NSUIntegerMax]);
  EXPECT_RAISES(NSDecimalNumberOverflowException, "overflow", [nan decimalNumberByAdding:one]);
  EXPECT_RAISES(NSDecimalNumberUnderflowException, "underflow", [one decimalNumberByMultiplyingByPowerOf10:-200]);
  EXPECT_RAISES(NSDecimalNumberExactnessException, "exactness",
                [one decimalNumberByDividingBy:number(@"8") withBehavior:handler(NSRoundPlain, 2, YES)]);
  NSDecimalNumber.defaultBehavior = handler(NSRoundPlain, 2, NO);
  EXPECT([one decimalNumberByDividingBy:zero] == nan);
  EXPECT_EQUAL([one decimalNumberByDividingBy:number(@"8")].stringValue, @"0.13");
}

int main(void) {
  @autoreleasepool { arithmetic(), rounding(), errors(); }
}
