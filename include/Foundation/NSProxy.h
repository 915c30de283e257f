#pragma once
#import <Foundation/NSObject.h>

@class NSInvocation, NSMethodSignature;

NS_ASSUME_NONNULL_BEGIN

/// A root class for stand-ins. A subclass overrides methodSignatureForSelector: and forwardInvocation:.
NS_ROOT_CLASS
@interface NSProxy <NSObject> {
  __unsafe_unretained Class isa;
}

+ (id)alloc;
+ (id)allocWithZone:(nullable NSZone *)zone;
+ (Class)class;
+ (BOOL)respondsToSelector:(SEL)selector;

- (nullable NSMethodSignature *)methodSignatureForSelector:(SEL)selector;
- (void)forwardInvocation:(NSInvocation *)invocation;
- (void)dealloc;

@property(readonly, copy) NSString *description;
@property(readonly, copy) NSString *debugDescription;

@end

NS_ASSUME_NONNULL_END
