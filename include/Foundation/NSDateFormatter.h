#pragma once
#import <Foundation/NSFormatter.h>

NS_ASSUME_NONNULL_BEGIN

@class NSArray<ObjectType>, NSCalendar, NSDate, NSLocale, NSTimeZone;

typedef NS_ENUM(NSUInteger, NSDateFormatterStyle) {
  NSDateFormatterNoStyle = 0,
  NSDateFormatterShortStyle = 1,
  NSDateFormatterMediumStyle = 2,
  NSDateFormatterLongStyle = 3,
  NSDateFormatterFullStyle = 4,
};
typedef NS_ENUM(NSUInteger, NSDateFormatterBehavior) {
  NSDateFormatterBehaviorDefault = 0,
  NSDateFormatterBehavior10_4 = 1040,
};

@interface NSDateFormatter : NSFormatter
- (NSString *)stringFromDate:(NSDate *)date;
- (nullable NSDate *)dateFromString:(NSString *)text;
+ (NSString *)localizedStringFromDate:(NSDate *)date dateStyle:(NSDateFormatterStyle)dateStyle timeStyle:(NSDateFormatterStyle)timeStyle;
+ (nullable NSString *)dateFormatFromTemplate:(NSString *)fields options:(NSUInteger)options locale:(nullable NSLocale *)locale;
- (void)setLocalizedDateFormatFromTemplate:(NSString *)fields;

@property(null_resettable, copy) NSString *dateFormat;
@property(null_resettable, copy) NSLocale *locale;
@property(null_resettable, copy) NSTimeZone *timeZone;
@property(null_resettable, copy) NSCalendar *calendar;
@property NSDateFormatterStyle dateStyle;
@property NSDateFormatterStyle timeStyle;
@property NSDateFormatterBehavior formatterBehavior;
@property(getter=isLenient) BOOL lenient;
@property BOOL doesRelativeDateFormatting;
@property(nullable, copy) NSDate *defaultDate;
@property(nullable, copy) NSDate *twoDigitStartDate;

@property(null_resettable, copy) NSArray<NSString *> *eraSymbols;
@property(null_resettable, copy) NSArray<NSString *> *longEraSymbols;
@property(null_resettable, copy) NSArray<NSString *> *monthSymbols;
@property(null_resettable, copy) NSArray<NSString *> *shortMonthSymbols;
@property(null_resettable, copy) NSArray<NSString *> *veryShortMonthSymbols;
@property(null_resettable, copy) NSArray<NSString *> *standaloneMonthSymbols;
@property(null_resettable, copy) NSArray<NSString *> *shortStandaloneMonthSymbols;
@property(null_resettable, copy) NSArray<NSString *> *veryShortStandaloneMonthSymbols;
@property(null_resettable, copy) NSArray<NSString *> *weekdaySymbols;
@property(null_resettable, copy) NSArray<NSString *> *shortWeekdaySymbols;
@property(null_resettable, copy) NSArray<NSString *> *veryShortWeekdaySymbols;
@property(null_resettable, copy) NSArray<NSString *> *standaloneWeekdaySymbols;
@property(null_resettable, copy) NSArray<NSString *> *shortStandaloneWeekdaySymbols;
@property(null_resettable, copy) NSArray<NSString *> *veryShortStandaloneWeekdaySymbols;
@property(null_resettable, copy) NSArray<NSString *> *quarterSymbols;
@property(null_resettable, copy) NSArray<NSString *> *shortQuarterSymbols;
@property(null_resettable, copy) NSArray<NSString *> *standaloneQuarterSymbols;
@property(null_resettable, copy) NSArray<NSString *> *shortStandaloneQuarterSymbols;
@property(null_resettable, copy) NSString *AMSymbol;
@property(null_resettable, copy) NSString *PMSymbol;
@end

NS_ASSUME_NONNULL_END
