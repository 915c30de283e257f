// What test cases and suites share.
#pragma once

#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

@class XCTestRun;

@interface XCTest : NSObject
@property (readonly, copy) NSString *name;
@property (readonly) NSUInteger testCaseCount;
@property (readonly, nullable) Class testRunClass;
@property (readonly, nullable) XCTestRun *testRun;

- (void)runTest;
- (void)performTest:(XCTestRun *)run;

// A test case gets these six messages in this order, with the test itself in the middle.
- (void)setUpWithCompletionHandler:(void (^)(NSError *_Nullable error))completion;
- (BOOL)setUpWithError:(NSError **)error;
- (void)setUp;
- (void)tearDown;
- (BOOL)tearDownWithError:(NSError **)error;
- (void)tearDownWithCompletionHandler:(void (^)(NSError *_Nullable error))completion;
@end

FOUNDATION_EXPORT NSErrorDomain const XCTestErrorDomain;
typedef NS_ERROR_ENUM(XCTestErrorDomain, XCTestErrorCode) {
    XCTestErrorCodeTimeoutWhileWaiting,
    XCTestErrorCodeFailureWhileWaiting,
};

/// Runs every test in the program, and returns an exit status. `ironstep test` calls it for you.
FOUNDATION_EXPORT int XCTestMain(void);

NS_ASSUME_NONNULL_END
