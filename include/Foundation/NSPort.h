#pragma once
#import <Foundation/NSNotification.h>

@class NSRunLoop, NSString;

NS_ASSUME_NONNULL_BEGIN

FOUNDATION_EXPORT NSNotificationName const NSPortDidBecomeInvalidNotification;

// A port carries no messages here. Scheduling one keeps a run loop from returning for lack of sources.
@interface NSPort : NSObject <NSCopying>
+ (NSPort *)port;
@property (readonly, getter=isValid) BOOL valid;
- (void)invalidate;
- (void)scheduleInRunLoop:(NSRunLoop *)runLoop forMode:(NSString *)mode;
- (void)removeFromRunLoop:(NSRunLoop *)runLoop forMode:(NSString *)mode;
@end

@interface NSMachPort : NSPort
@end

NS_ASSUME_NONNULL_END
