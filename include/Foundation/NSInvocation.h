#pragma once
#import <Foundation/NSObject.h>
#include <stdbool.h>

@class NSMethodSignature;

NS_ASSUME_NONNULL_BEGIN

/// A message as an object: its target, selector, arguments and result.
@interface NSInvocation : NSObject

+ (NSInvocation *)invocationWithMethodSignature:(NSMethodSignature *)signature;

@property(readonly, retain) NSMethodSignature *methodSignature;
@property(nullable, assign) id target;
@property SEL selector;

/// From now on, keeps the target and the objects among the values alive, and copies blocks and C strings.
- (void)retainArguments;
@property(readonly) BOOL argumentsRetained;

- (void)getArgument:(void *)location atIndex:(NSInteger)index;
- (void)setArgument:(void *)location atIndex:(NSInteger)index;
- (void)getReturnValue:(void *)location;
- (void)setReturnValue:(void *)location;

- (void)invoke;
- (void)invokeWithTarget:(id)target;
- (void)invokeUsingIMP:(IMP)implementation;

@end

NS_ASSUME_NONNULL_END
