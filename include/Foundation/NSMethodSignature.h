#pragma once
#import <Foundation/NSObject.h>

NS_ASSUME_NONNULL_BEGIN

/// The types of a method's result and arguments. Arguments 0 and 1 are the receiver and the selector.
@interface NSMethodSignature : NSObject

+ (nullable NSMethodSignature *)signatureWithObjCTypes:(const char *)types;

@property(readonly) NSUInteger numberOfArguments;
- (const char *)getArgumentTypeAtIndex:(NSUInteger)index NS_RETURNS_INNER_POINTER;
@property(readonly) NSUInteger frameLength;
- (BOOL)isOneway;
@property(readonly) const char *methodReturnType NS_RETURNS_INNER_POINTER;
@property(readonly) NSUInteger methodReturnLength;

@end

NS_ASSUME_NONNULL_END
