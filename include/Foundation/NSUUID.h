#pragma once
#import <Foundation/NSObject.h>

NS_ASSUME_NONNULL_BEGIN

@class NSString;

#ifndef _UUID_T
#define _UUID_T
typedef unsigned char uuid_t[16];
#endif

@interface NSUUID : NSObject <NSCopying, NSSecureCoding>
+ (instancetype)UUID;
- (instancetype)init;
- (nullable instancetype)initWithUUIDString:(NSString *)text;
- (instancetype)initWithUUIDBytes:(nullable const unsigned char *)bytes;
@property(readonly, copy) NSString *UUIDString;
- (void)getUUIDBytes:(unsigned char *)bytes;
- (NSComparisonResult)compare:(NSUUID *)other;
@end

NS_ASSUME_NONNULL_END
