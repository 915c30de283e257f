#pragma once
#import <Foundation/NSObject.h>

NS_ASSUME_NONNULL_BEGIN

@class NSArray<ObjectType>, NSCalendar, NSDictionary<KeyType, ObjectType>, NSString;

typedef NSString *NSLocaleKey;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleIdentifier;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleLanguageCode;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleCountryCode;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleScriptCode;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleVariantCode;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleCalendar;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleUsesMetricSystem;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleMeasurementSystem;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleDecimalSeparator;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleGroupingSeparator;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleCurrencySymbol;
FOUNDATION_EXPORT NSLocaleKey const NSLocaleCurrencyCode;

/// Any identifier is kept and taken apart, but names and formats are English.
@interface NSLocale : NSObject <NSCopying, NSSecureCoding>
+ (instancetype)localeWithLocaleIdentifier:(NSString *)identifier;
- (instancetype)initWithLocaleIdentifier:(NSString *)identifier;
@property(class, readonly, copy) NSLocale *currentLocale;
@property(class, readonly, copy) NSLocale *autoupdatingCurrentLocale;
@property(class, readonly, copy) NSLocale *systemLocale;
@property(class, readonly, copy) NSArray<NSString *> *preferredLanguages;
@property(class, readonly, copy) NSArray<NSString *> *availableLocaleIdentifiers;
+ (NSDictionary<NSString *, NSString *> *)componentsFromLocaleIdentifier:(NSString *)identifier;
+ (NSString *)localeIdentifierFromComponents:(NSDictionary<NSString *, NSString *> *)components;
+ (NSString *)canonicalLocaleIdentifierFromString:(NSString *)identifier;

- (nullable id)objectForKey:(NSLocaleKey)key;
@property(readonly, copy) NSString *localeIdentifier;
@property(readonly, copy) NSString *languageCode;
@property(readonly, copy) NSString *calendarIdentifier;
@property(readonly, copy) NSString *decimalSeparator;
@property(readonly, copy) NSString *groupingSeparator;
@property(readonly, copy) NSString *currencySymbol;
@property(nullable, readonly, copy) NSString *countryCode;
@property(nullable, readonly, copy) NSString *regionCode;
@property(nullable, readonly, copy) NSString *scriptCode;
@property(nullable, readonly, copy) NSString *variantCode;
@property(nullable, readonly, copy) NSString *currencyCode;
@property(readonly) BOOL usesMetricSystem;
@end

NS_ASSUME_NONNULL_END
