#pragma once
#import <Foundation/NSFormatter.h>

NS_ASSUME_NONNULL_BEGIN

@class NSLocale, NSNumber;

typedef NS_ENUM(NSUInteger, NSNumberFormatterStyle) {
  NSNumberFormatterNoStyle = 0,
  NSNumberFormatterDecimalStyle = 1,
  NSNumberFormatterCurrencyStyle = 2,
  NSNumberFormatterPercentStyle = 3,
  NSNumberFormatterScientificStyle = 4,
  NSNumberFormatterSpellOutStyle = 5,
  NSNumberFormatterOrdinalStyle = 6,
  NSNumberFormatterCurrencyISOCodeStyle = 8,
  NSNumberFormatterCurrencyAccountingStyle = 10,
};
typedef NS_ENUM(NSUInteger, NSNumberFormatterRoundingMode) {
  NSNumberFormatterRoundCeiling = 0,
  NSNumberFormatterRoundFloor = 1,
  NSNumberFormatterRoundDown = 2,
  NSNumberFormatterRoundUp = 3,
  NSNumberFormatterRoundHalfEven = 4,
  NSNumberFormatterRoundHalfDown = 5,
  NSNumberFormatterRoundHalfUp = 6,
};
typedef NS_ENUM(NSUInteger, NSNumberFormatterPadPosition) {
  NSNumberFormatterPadBeforePrefix = 0,
  NSNumberFormatterPadAfterPrefix = 1,
  NSNumberFormatterPadBeforeSuffix = 2,
  NSNumberFormatterPadAfterSuffix = 3,
};
typedef NS_ENUM(NSUInteger, NSNumberFormatterBehavior) {
  NSNumberFormatterBehaviorDefault = 0,
  NSNumberFormatterBehavior10_4 = 1040,
};

@interface NSNumberFormatter : NSFormatter
- (nullable NSString *)stringFromNumber:(NSNumber *)number;
- (nullable NSNumber *)numberFromString:(NSString *)text;
+ (NSString *)localizedStringFromNumber:(NSNumber *)number numberStyle:(NSNumberFormatterStyle)style;

@property NSNumberFormatterStyle numberStyle;
@property NSNumberFormatterBehavior formatterBehavior;
@property NSNumberFormatterRoundingMode roundingMode;
@property NSNumberFormatterPadPosition paddingPosition;
@property(null_resettable, copy) NSLocale *locale;
@property(getter=isLenient) BOOL lenient;
@property BOOL allowsFloats;
@property BOOL generatesDecimalNumbers;
@property BOOL usesGroupingSeparator;
@property BOOL usesSignificantDigits;
@property BOOL alwaysShowsDecimalSeparator;
@property NSUInteger minimumIntegerDigits;
@property NSUInteger minimumFractionDigits;
@property NSUInteger minimumSignificantDigits;
@property NSUInteger maximumIntegerDigits;
@property NSUInteger maximumFractionDigits;
@property NSUInteger maximumSignificantDigits;
@property NSUInteger groupingSize;
@property NSUInteger secondaryGroupingSize;
@property NSUInteger formatWidth;
@property(nullable, copy) NSNumber *minimum;
@property(nullable, copy) NSNumber *maximum;
@property(nullable, copy) NSNumber *multiplier;
@property(nullable, copy) NSNumber *roundingIncrement;
@property(null_resettable, copy) NSString *positiveFormat;
@property(null_resettable, copy) NSString *positivePrefix;
@property(null_resettable, copy) NSString *positiveSuffix;
@property(null_resettable, copy) NSString *positiveInfinitySymbol;
@property(null_resettable, copy) NSString *negativeFormat;
@property(null_resettable, copy) NSString *negativePrefix;
@property(null_resettable, copy) NSString *negativeSuffix;
@property(null_resettable, copy) NSString *negativeInfinitySymbol;
@property(null_resettable, copy) NSString *decimalSeparator;
@property(null_resettable, copy) NSString *groupingSeparator;
@property(null_resettable, copy) NSString *currencyDecimalSeparator;
@property(null_resettable, copy) NSString *currencyGroupingSeparator;
@property(null_resettable, copy) NSString *currencyCode;
@property(null_resettable, copy) NSString *currencySymbol;
@property(null_resettable, copy) NSString *percentSymbol;
@property(null_resettable, copy) NSString *exponentSymbol;
@property(null_resettable, copy) NSString *notANumberSymbol;
@property(null_resettable, copy) NSString *nilSymbol;
@property(null_resettable, copy) NSString *minusSign;
@property(null_resettable, copy) NSString *plusSign;
@property(null_resettable, copy) NSString *paddingCharacter;
@property(nullable, copy) NSString *zeroSymbol;
@end

NS_ASSUME_NONNULL_END
