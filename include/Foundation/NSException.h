#pragma once
#import <Foundation/NSObject.h>
#import <Foundation/NSString.h>

NS_ASSUME_NONNULL_BEGIN

@class NSArray<ObjectType>, NSDictionary<KeyType, ObjectType>, NSNumber;

FOUNDATION_EXPORT NSExceptionName const NSGenericException;
FOUNDATION_EXPORT NSExceptionName const NSRangeException;
FOUNDATION_EXPORT NSExceptionName const NSInvalidArgumentException;
FOUNDATION_EXPORT NSExceptionName const NSInternalInconsistencyException;
FOUNDATION_EXPORT NSExceptionName const NSMallocException;
FOUNDATION_EXPORT NSExceptionName const NSObjectInaccessibleException;
FOUNDATION_EXPORT NSExceptionName const NSObjectNotAvailableException;
FOUNDATION_EXPORT NSExceptionName const NSDestinationInvalidException;
FOUNDATION_EXPORT NSExceptionName const NSPortTimeoutException;
FOUNDATION_EXPORT NSExceptionName const NSInvalidSendPortException;
FOUNDATION_EXPORT NSExceptionName const NSInvalidReceivePortException;
FOUNDATION_EXPORT NSExceptionName const NSPortSendException;
FOUNDATION_EXPORT NSExceptionName const NSPortReceiveException;
FOUNDATION_EXPORT NSExceptionName const NSOldStyleException;
FOUNDATION_EXPORT NSExceptionName const NSInconsistentArchiveException;

@interface NSException : NSObject <NSCopying, NSSecureCoding>
+ (NSException *)exceptionWithName:(NSExceptionName)name
                            reason:(nullable NSString *)reason
                          userInfo:(nullable NSDictionary *)userInfo;
- (instancetype)initWithName:(NSExceptionName)name
                      reason:(nullable NSString *)reason
                    userInfo:(nullable NSDictionary *)userInfo NS_DESIGNATED_INITIALIZER;

@property(readonly, copy) NSExceptionName name;
@property(nullable, readonly, copy) NSString *reason;
@property(nullable, readonly, copy) NSDictionary *userInfo;
@property(readonly, copy) NSArray<NSNumber *> *callStackReturnAddresses;
@property(readonly, copy) NSArray<NSString *> *callStackSymbols;

- (void)raise;
+ (void)raise:(NSExceptionName)name format:(NSString *)format, ... NS_FORMAT_FUNCTION(2, 3);
+ (void)raise:(NSExceptionName)name format:(NSString *)format arguments:(va_list)arguments NS_FORMAT_FUNCTION(2, 0);
@end

typedef void NSUncaughtExceptionHandler(NSException *exception);
FOUNDATION_EXPORT NSUncaughtExceptionHandler *_Nullable NSGetUncaughtExceptionHandler(void);
FOUNDATION_EXPORT void NSSetUncaughtExceptionHandler(NSUncaughtExceptionHandler *_Nullable handler);

/// The key of a thread's own handler in its thread dictionary.
FOUNDATION_EXPORT NSString *const NSAssertionHandlerKey;

@interface NSAssertionHandler : NSObject
@property(class, readonly, strong) NSAssertionHandler *currentHandler;
- (void)handleFailureInMethod:(SEL)selector
                       object:(id)object
                         file:(NSString *)file
                   lineNumber:(NSInteger)line
                  description:(nullable NSString *)format, ... NS_FORMAT_FUNCTION(5, 6);
- (void)handleFailureInFunction:(NSString *)function
                           file:(NSString *)file
                     lineNumber:(NSInteger)line
                    description:(nullable NSString *)format, ... NS_FORMAT_FUNCTION(4, 5);
@end

NS_ASSUME_NONNULL_END

#define NS_DURING @try {
#define NS_HANDLER } @catch (NSException *localException) {
#define NS_ENDHANDLER }
#define NS_VALUERETURN(value, type) return (value)
#define NS_VOIDRETURN return

#ifdef NS_BLOCK_ASSERTIONS
#define NSAssert(condition, ...) do {} while (0)
#define NSCAssert(condition, ...) do {} while (0)
#else
#define _NS_ASSERT(condition, place, ...)                                           \
  do {                                                                              \
    _Pragma("clang diagnostic push")                                                \
    _Pragma("clang diagnostic ignored \"-Wformat-extra-args\"")                     \
    if (__builtin_expect(!(condition), 0))                                          \
      [[NSAssertionHandler currentHandler] place                                    \
                 file:[NSString stringWithUTF8String:__FILE__] ?: @"<Unknown File>" \
           lineNumber:__LINE__                                                      \
          description:__VA_ARGS__];                                                 \
    _Pragma("clang diagnostic pop")                                                 \
  } while (0)
#define NSAssert(condition, ...) _NS_ASSERT((condition), handleFailureInMethod:_cmd object:self, __VA_ARGS__)
#define NSCAssert(condition, ...) \
  _NS_ASSERT((condition), handleFailureInFunction:(NSString *)[NSString stringWithUTF8String:__PRETTY_FUNCTION__], __VA_ARGS__)
#endif

#define NSParameterAssert(condition) NSAssert((condition), @"Invalid parameter not satisfying: %@", @ #condition)
#define NSCParameterAssert(condition) NSCAssert((condition), @"Invalid parameter not satisfying: %@", @ #condition)

#define NSAssert1(...) NSAssert(__VA_ARGS__)
#define NSAssert2(...) NSAssert(__VA_ARGS__)
#define NSAssert3(...) NSAssert(__VA_ARGS__)
#define NSAssert4(...) NSAssert(__VA_ARGS__)
#define NSAssert5(...) NSAssert(__VA_ARGS__)
#define NSCAssert1(...) NSCAssert(__VA_ARGS__)
#define NSCAssert2(...) NSCAssert(__VA_ARGS__)
#define NSCAssert3(...) NSCAssert(__VA_ARGS__)
#define NSCAssert4(...) NSCAssert(__VA_ARGS__)
#define NSCAssert5(...) NSCAssert(__VA_ARGS__)
