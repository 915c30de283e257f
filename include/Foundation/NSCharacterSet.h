// Sets of Unicode characters.
#pragma once
#import <Foundation/NSString.h>

@class NSData;

NS_ASSUME_NONNULL_BEGIN

#define IRONSTEP_STANDARD_CHARACTER_SETS(Type)                                \
  @property(class, readonly, copy) Type *controlCharacterSet;                 \
  @property(class, readonly, copy) Type *whitespaceCharacterSet;              \
  @property(class, readonly, copy) Type *whitespaceAndNewlineCharacterSet;    \
  @property(class, readonly, copy) Type *newlineCharacterSet;                 \
  @property(class, readonly, copy) Type *decimalDigitCharacterSet;            \
  @property(class, readonly, copy) Type *letterCharacterSet;                  \
  @property(class, readonly, copy) Type *lowercaseLetterCharacterSet;         \
  @property(class, readonly, copy) Type *uppercaseLetterCharacterSet;         \
  @property(class, readonly, copy) Type *capitalizedLetterCharacterSet;       \
  @property(class, readonly, copy) Type *nonBaseCharacterSet;                 \
  @property(class, readonly, copy) Type *alphanumericCharacterSet;            \
  @property(class, readonly, copy) Type *decomposableCharacterSet;            \
  @property(class, readonly, copy) Type *illegalCharacterSet;                 \
  @property(class, readonly, copy) Type *punctuationCharacterSet;             \
  @property(class, readonly, copy) Type *symbolCharacterSet;                  \
  +(Type *)characterSetWithRange : (NSRange)range;                            \
  +(Type *)characterSetWithCharactersInString : (NSString *)characters;       \
  +(Type *)characterSetWithBitmapRepresentation : (NSData *)bitmap;

@interface NSCharacterSet : NSObject <NSCopying, NSMutableCopying, NSSecureCoding>
IRONSTEP_STANDARD_CHARACTER_SETS(NSCharacterSet)
@property(class, readonly, copy) NSCharacterSet *URLUserAllowedCharacterSet;
@property(class, readonly, copy) NSCharacterSet *URLPasswordAllowedCharacterSet;
@property(class, readonly, copy) NSCharacterSet *URLHostAllowedCharacterSet;
@property(class, readonly, copy) NSCharacterSet *URLPathAllowedCharacterSet;
@property(class, readonly, copy) NSCharacterSet *URLQueryAllowedCharacterSet;
@property(class, readonly, copy) NSCharacterSet *URLFragmentAllowedCharacterSet;
@property(readonly, copy) NSData *bitmapRepresentation;
@property(readonly, copy) NSCharacterSet *invertedSet;
- (BOOL)characterIsMember:(unichar)character;
- (BOOL)longCharacterIsMember:(UTF32Char)character;
- (BOOL)isSupersetOfSet:(NSCharacterSet *)other;
- (BOOL)hasMemberInPlane:(uint8_t)plane;
@end

@interface NSMutableCharacterSet : NSCharacterSet
IRONSTEP_STANDARD_CHARACTER_SETS(NSMutableCharacterSet)
- (void)addCharactersInRange:(NSRange)range;
- (void)removeCharactersInRange:(NSRange)range;
- (void)addCharactersInString:(NSString *)characters;
- (void)removeCharactersInString:(NSString *)characters;
- (void)formUnionWithCharacterSet:(NSCharacterSet *)other;
- (void)formIntersectionWithCharacterSet:(NSCharacterSet *)other;
- (void)invert;
@end

#undef IRONSTEP_STANDARD_CHARACTER_SETS

NS_ASSUME_NONNULL_END
