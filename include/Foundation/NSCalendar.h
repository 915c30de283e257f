#pragma once
#import <Foundation/NSDate.h>
#import <Foundation/NSRange.h>

NS_ASSUME_NONNULL_BEGIN

@class NSArray<ObjectType>, NSDateComponents, NSLocale, NSString, NSTimeZone;

typedef NSString *NSCalendarIdentifier;
FOUNDATION_EXPORT NSCalendarIdentifier const NSCalendarIdentifierGregorian;
FOUNDATION_EXPORT NSCalendarIdentifier const NSCalendarIdentifierISO8601;
FOUNDATION_EXPORT NSCalendarIdentifier const NSGregorianCalendar;

typedef NS_OPTIONS(NSUInteger, NSCalendarUnit) {
  NSCalendarUnitEra = 1 << 1,
  NSCalendarUnitYear = 1 << 2,
  NSCalendarUnitMonth = 1 << 3,
  NSCalendarUnitDay = 1 << 4,
  NSCalendarUnitHour = 1 << 5,
  NSCalendarUnitMinute = 1 << 6,
  NSCalendarUnitSecond = 1 << 7,
  NSCalendarUnitWeekday = 1 << 9,
  NSCalendarUnitWeekdayOrdinal = 1 << 10,
  NSCalendarUnitQuarter = 1 << 11,
  NSCalendarUnitWeekOfMonth = 1 << 12,
  NSCalendarUnitWeekOfYear = 1 << 13,
  NSCalendarUnitYearForWeekOfYear = 1 << 14,
  NSCalendarUnitCalendar = 1 << 20,
  NSCalendarUnitTimeZone = 1 << 21,
  NSCalendarUnitNanosecond = 1 << 15,
  NSCalendarUnitDayOfYear = 1 << 16,

  NSEraCalendarUnit = 1 << 1,
  NSYearCalendarUnit = 1 << 2,
  NSMonthCalendarUnit = 1 << 3,
  NSDayCalendarUnit = 1 << 4,
  NSHourCalendarUnit = 1 << 5,
  NSMinuteCalendarUnit = 1 << 6,
  NSSecondCalendarUnit = 1 << 7,
  NSWeekdayCalendarUnit = 1 << 9,
  NSWeekdayOrdinalCalendarUnit = 1 << 10,
  NSQuarterCalendarUnit = 1 << 11,
  NSWeekOfMonthCalendarUnit = 1 << 12,
  NSWeekOfYearCalendarUnit = 1 << 13,
  NSYearForWeekOfYearCalendarUnit = 1 << 14,
  NSCalendarCalendarUnit = 1 << 20,
  NSTimeZoneCalendarUnit = 1 << 21,
};

typedef NS_OPTIONS(NSUInteger, NSCalendarOptions) {
  NSCalendarWrapComponents = 1 << 0,
  NSCalendarMatchStrictly = 1 << 1,
  NSCalendarSearchBackwards = 1 << 2,
  NSCalendarMatchPreviousTimePreservingSmallerUnits = 1 << 8,
  NSCalendarMatchNextTimePreservingSmallerUnits = 1 << 9,
  NSCalendarMatchNextTime = 1 << 10,
  NSCalendarMatchFirst = 1 << 12,
  NSCalendarMatchLast = 1 << 13,
};

enum : NSInteger { NSDateComponentUndefined = NSIntegerMax, NSUndefinedDateComponent = NSIntegerMax };

@interface NSCalendar : NSObject <NSCopying, NSSecureCoding>
@property(class, readonly, copy) NSCalendar *currentCalendar;
@property(class, readonly, copy) NSCalendar *autoupdatingCurrentCalendar;
+ (nullable NSCalendar *)calendarWithIdentifier:(NSCalendarIdentifier)identifier;
- (nullable id)initWithCalendarIdentifier:(NSCalendarIdentifier)identifier;

@property(readonly, copy) NSCalendarIdentifier calendarIdentifier;
@property(nullable, copy) NSLocale *locale;
@property(copy) NSTimeZone *timeZone;
@property NSUInteger firstWeekday;
@property NSUInteger minimumDaysInFirstWeek;
@property(readonly, copy) NSArray<NSString *> *eraSymbols;
@property(readonly, copy) NSArray<NSString *> *longEraSymbols;
@property(readonly, copy) NSArray<NSString *> *monthSymbols;
@property(readonly, copy) NSArray<NSString *> *shortMonthSymbols;
@property(readonly, copy) NSArray<NSString *> *veryShortMonthSymbols;
@property(readonly, copy) NSArray<NSString *> *standaloneMonthSymbols;
@property(readonly, copy) NSArray<NSString *> *shortStandaloneMonthSymbols;
@property(readonly, copy) NSArray<NSString *> *veryShortStandaloneMonthSymbols;
@property(readonly, copy) NSArray<NSString *> *weekdaySymbols;
@property(readonly, copy) NSArray<NSString *> *shortWeekdaySymbols;
@property(readonly, copy) NSArray<NSString *> *veryShortWeekdaySymbols;
@property(readonly, copy) NSArray<NSString *> *standaloneWeekdaySymbols;
@property(readonly, copy) NSArray<NSString *> *shortStandaloneWeekdaySymbols;
@property(readonly, copy) NSArray<NSString *> *veryShortStandaloneWeekdaySymbols;
@property(readonly, copy) NSArray<NSString *> *quarterSymbols;
@property(readonly, copy) NSArray<NSString *> *shortQuarterSymbols;
@property(readonly, copy) NSArray<NSString *> *standaloneQuarterSymbols;
@property(readonly, copy) NSArray<NSString *> *shortStandaloneQuarterSymbols;
@property(readonly, copy) NSString *AMSymbol;
@property(readonly, copy) NSString *PMSymbol;

- (NSRange)minimumRangeOfUnit:(NSCalendarUnit)unit;
- (NSRange)maximumRangeOfUnit:(NSCalendarUnit)unit;
- (NSRange)rangeOfUnit:(NSCalendarUnit)smaller inUnit:(NSCalendarUnit)larger forDate:(NSDate *)date;
- (NSUInteger)ordinalityOfUnit:(NSCalendarUnit)smaller inUnit:(NSCalendarUnit)larger forDate:(NSDate *)date;
- (BOOL)rangeOfUnit:(NSCalendarUnit)unit
          startDate:(NSDate *_Nullable *_Nullable)start
           interval:(nullable NSTimeInterval *)length
            forDate:(NSDate *)date;
- (NSDate *)startOfDayForDate:(NSDate *)date;

- (NSInteger)component:(NSCalendarUnit)unit fromDate:(NSDate *)date;
- (NSDateComponents *)components:(NSCalendarUnit)units fromDate:(NSDate *)date;
- (NSDateComponents *)componentsInTimeZone:(NSTimeZone *)zone fromDate:(NSDate *)date;
- (void)getEra:(out nullable NSInteger *)era
    year:(out nullable NSInteger *)year
    month:(out nullable NSInteger *)month
    day:(out nullable NSInteger *)day
    fromDate:(NSDate *)date;
- (void)getEra:(out nullable NSInteger *)era
    yearForWeekOfYear:(out nullable NSInteger *)yearForWeekOfYear
    weekOfYear:(out nullable NSInteger *)weekOfYear
    weekday:(out nullable NSInteger *)weekday
    fromDate:(NSDate *)date;
- (void)getHour:(out nullable NSInteger *)hour
    minute:(out nullable NSInteger *)minute
    second:(out nullable NSInteger *)second
    nanosecond:(out nullable NSInteger *)nanosecond
    fromDate:(NSDate *)date;
- (nullable NSDate *)dateFromComponents:(NSDateComponents *)components;
- (nullable NSDate *)dateWithEra:(NSInteger)era
    year:(NSInteger)year
    month:(NSInteger)month
    day:(NSInteger)day
    hour:(NSInteger)hour
    minute:(NSInteger)minute
    second:(NSInteger)second
    nanosecond:(NSInteger)nanosecond;
- (nullable NSDate *)dateWithEra:(NSInteger)era
    yearForWeekOfYear:(NSInteger)yearForWeekOfYear
    weekOfYear:(NSInteger)weekOfYear
    weekday:(NSInteger)weekday
    hour:(NSInteger)hour
    minute:(NSInteger)minute
    second:(NSInteger)second
    nanosecond:(NSInteger)nanosecond;

- (nullable NSDate *)dateByAddingComponents:(NSDateComponents *)components toDate:(NSDate *)date options:(NSCalendarOptions)options;
- (nullable NSDate *)dateByAddingUnit:(NSCalendarUnit)unit value:(NSInteger)value toDate:(NSDate *)date options:(NSCalendarOptions)options;
- (NSDateComponents *)components:(NSCalendarUnit)units fromDate:(NSDate *)start toDate:(NSDate *)end options:(NSCalendarOptions)options;
- (NSDateComponents *)components:(NSCalendarUnit)units
              fromDateComponents:(NSDateComponents *)start
                toDateComponents:(NSDateComponents *)end
                         options:(NSCalendarOptions)options;

- (NSComparisonResult)compareDate:(NSDate *)a toDate:(NSDate *)b toUnitGranularity:(NSCalendarUnit)unit;
- (BOOL)isDate:(NSDate *)a equalToDate:(NSDate *)b toUnitGranularity:(NSCalendarUnit)unit;
- (BOOL)isDate:(NSDate *)a inSameDayAsDate:(NSDate *)b;
- (BOOL)isDateInToday:(NSDate *)date;
- (BOOL)isDateInYesterday:(NSDate *)date;
- (BOOL)isDateInTomorrow:(NSDate *)date;
- (BOOL)isDateInWeekend:(NSDate *)date;
- (BOOL)rangeOfWeekendStartDate:(out NSDate *_Nullable *_Nullable)start
                       interval:(out nullable NSTimeInterval *)length
                 containingDate:(NSDate *)date;
- (BOOL)nextWeekendStartDate:(out NSDate *_Nullable *_Nullable)start
                    interval:(out nullable NSTimeInterval *)length
                     options:(NSCalendarOptions)options
                   afterDate:(NSDate *)date;

- (BOOL)date:(NSDate *)date matchesComponents:(NSDateComponents *)components;
- (nullable NSDate *)nextDateAfterDate:(NSDate *)date matchingComponents:(NSDateComponents *)components options:(NSCalendarOptions)options;
- (nullable NSDate *)nextDateAfterDate:(NSDate *)date matchingUnit:(NSCalendarUnit)unit value:(NSInteger)value options:(NSCalendarOptions)options;
- (nullable NSDate *)nextDateAfterDate:(NSDate *)date
                          matchingHour:(NSInteger)hour
                                minute:(NSInteger)minute
                                second:(NSInteger)second
                               options:(NSCalendarOptions)options;
- (void)enumerateDatesStartingAfterDate:(NSDate *)date
                     matchingComponents:(NSDateComponents *)components
                                options:(NSCalendarOptions)options
                             usingBlock:(void(NS_NOESCAPE ^)(NSDate *_Nullable date, BOOL exactMatch, BOOL *stop))block;
- (nullable NSDate *)dateBySettingUnit:(NSCalendarUnit)unit value:(NSInteger)value ofDate:(NSDate *)date options:(NSCalendarOptions)options;
- (nullable NSDate *)dateBySettingHour:(NSInteger)hour
                                minute:(NSInteger)minute
                                second:(NSInteger)second
                                ofDate:(NSDate *)date
                               options:(NSCalendarOptions)options;
@end

@interface NSDateComponents : NSObject <NSCopying, NSSecureCoding>
@property(nullable, copy) NSCalendar *calendar;
@property(nullable, copy) NSTimeZone *timeZone;
@property NSInteger era;
@property NSInteger year;
@property NSInteger month;
@property NSInteger day;
@property NSInteger hour;
@property NSInteger minute;
@property NSInteger second;
@property NSInteger nanosecond;
@property NSInteger weekday;
@property NSInteger weekdayOrdinal;
@property NSInteger quarter;
@property NSInteger weekOfMonth;
@property NSInteger weekOfYear;
@property NSInteger yearForWeekOfYear;
@property NSInteger dayOfYear;
@property(getter=isLeapMonth) BOOL leapMonth;
- (NSInteger)valueForComponent:(NSCalendarUnit)unit;
- (void)setValue:(NSInteger)value forComponent:(NSCalendarUnit)unit;
@property(nullable, readonly, copy) NSDate *date;
@property(readonly, getter=isValidDate) BOOL validDate;
- (BOOL)isValidDateInCalendar:(NSCalendar *)calendar;
@end

NS_ASSUME_NONNULL_END
