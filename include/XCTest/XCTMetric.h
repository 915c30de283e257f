// What a performance test measures, and how often.
#pragma once

#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

typedef NSString *XCTPerformanceMetric NS_TYPED_EXTENSIBLE_ENUM;
FOUNDATION_EXPORT XCTPerformanceMetric const XCTPerformanceMetric_WallClockTime;

typedef NS_OPTIONS(NSUInteger, XCTMeasurementInvocationOptions) {
    XCTMeasurementInvocationNone = 0,
    XCTMeasurementInvocationManuallyStart = 1 << 0,
    XCTMeasurementInvocationManuallyStop = 1 << 1,
};

@interface XCTMeasureOptions : NSObject
@property (class, readonly, copy) XCTMeasureOptions *defaultOptions;
@property (nonatomic) XCTMeasurementInvocationOptions invocationOptions;
/// The number of measured runs, which follow one that is not counted.
@property (nonatomic) NSUInteger iterationCount;
@end

/// Only the three classes below can serve as metrics.
@protocol XCTMetric <NSObject>
@end

@interface XCTClockMetric : NSObject <XCTMetric>
@end

@interface XCTCPUMetric : NSObject <XCTMetric>
@end

@interface XCTMemoryMetric : NSObject <XCTMetric>
@end

NS_ASSUME_NONNULL_END
