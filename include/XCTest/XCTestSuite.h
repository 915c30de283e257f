// A list of test cases and other suites.
#pragma once

#import <XCTest/XCAbstractTest.h>

NS_ASSUME_NONNULL_BEGIN

@interface XCTestSuite : XCTest
@property (class, readonly) XCTestSuite *defaultTestSuite;
+ (instancetype)testSuiteWithName:(NSString *)name;
+ (instancetype)testSuiteForTestCaseClass:(Class)testCaseClass;
/// The name is `Class` or `Class/testName`.
+ (instancetype)testSuiteForTestCaseWithName:(NSString *)name;
- (instancetype)initWithName:(NSString *)name;

@property (readonly, copy) NSArray<__kindof XCTest *> *tests;
- (void)addTest:(XCTest *)test;
@end

NS_ASSUME_NONNULL_END
