// Marking known failures, which then do not fail the test.
#pragma once

#import <XCTest/XCTIssue.h>

NS_ASSUME_NONNULL_BEGIN

@interface XCTExpectedFailureOptions : NSObject <NSCopying>
+ (XCTExpectedFailureOptions *)nonStrictOptions;
@property (copy) BOOL (^issueMatcher)(XCTIssue *issue);
@property (getter=isEnabled) BOOL enabled;
/// Whether the test fails if the expected failure does not come.
@property (getter=isStrict) BOOL strict;
@end

@interface XCTExpectedFailure : NSObject
@property (readonly, copy, nullable) NSString *failureReason;
@property (readonly, copy) XCTIssue *issue;
@end

FOUNDATION_EXPORT void XCTExpectFailure(NSString *_Nullable reason);
FOUNDATION_EXPORT void XCTExpectFailureWithOptions(NSString *_Nullable reason, XCTExpectedFailureOptions *options);
FOUNDATION_EXPORT void XCTExpectFailureInBlock(NSString *_Nullable reason, void (NS_NOESCAPE ^block)(void));
FOUNDATION_EXPORT void XCTExpectFailureWithOptionsInBlock(NSString *_Nullable reason, XCTExpectedFailureOptions *options,
                                                          void (NS_NOESCAPE ^block)(void));

NS_ASSUME_NONNULL_END
