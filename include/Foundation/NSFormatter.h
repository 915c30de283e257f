#pragma once
#import <Foundation/NSRange.h>

NS_ASSUME_NONNULL_BEGIN

@class NSString;

@interface NSFormatter : NSObject <NSCopying, NSCoding>
- (nullable NSString *)stringForObjectValue:(nullable id)object;
- (nullable NSString *)editingStringForObjectValue:(id)object;
- (BOOL)getObjectValue:(out id _Nullable *_Nullable)object
             forString:(NSString *)text
      errorDescription:(out NSString *_Nullable *_Nullable)error;
- (BOOL)isPartialStringValid:(NSString *)text
            newEditingString:(NSString *_Nullable *_Nullable)replacement
            errorDescription:(NSString *_Nullable *_Nullable)error;
@end

NS_ASSUME_NONNULL_END
