// What Ironstep adds to Objective-C. docs/extensions.md sets each feature beside the code that it replaces.
#pragma once
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

#define IRONSTEP_JOIN_(prefix, name) prefix##name
#define IRONSTEP_MARKER_(prefix, first, ...) IRONSTEP_JOIN_(prefix, first)

/// In a category's @implementation, gives storage and accessors to properties that the category declares.
#define IRONSTEP_STORED(...) \
    @dynamic __VA_ARGS__;    \
    +(const char *)IRONSTEP_MARKER_(ironstep_stored_, __VA_ARGS__, ) { return #__VA_ARGS__; }

/// The same for class properties. The class and its subclasses share one value.
#define IRONSTEP_STORED_CLASS(...) \
    @dynamic(class) __VA_ARGS__;   \
    +(const char *)IRONSTEP_MARKER_(ironstep_storedClass_, __VA_ARGS__, ) { return #__VA_ARGS__; }

/// In a category's @implementation, adds each of its methods only if the class and its superclasses lack it.
#define IRONSTEP_BACKFILL \
    +(void)ironstep_backfill {}

enum {
    /// An association policy: the value is not retained, and reads as nil once it has died.
    OBJC_ASSOCIATION_WEAK_NP = 1 << 16,
};

NS_ASSUME_NONNULL_BEGIN

/// Whether the class has every required method of the protocol and of those that it includes, whatever it claims.
OBJC_EXPORT BOOL class_implementsProtocol_np(Class _Nullable cls, Protocol *_Nullable protocol);

/// A registration. It ends at -cancel or when either party dies, and then frees its block.
/// Releasing the token does not end it.
@interface IRSToken : NSObject

+ (instancetype)new NS_UNAVAILABLE;
- (instancetype)init NS_UNAVAILABLE;

- (void)cancel;
@property(readonly, getter=isActive) BOOL active;

@end

/// A selector, key path or block that cannot work raises NSInvalidArgumentException at registration.
/// The receiver is the owner, which blocks get as an argument so that they need not capture it.
@interface NSObject (Ironstep)

/// The associated value, which the block makes if there is none. Racing threads all get the same one.
- (nullable id)irs_valueForAssociationKey:(const void *)key orCreate:(id _Nullable(NS_NOESCAPE ^)(void))create;

/// Whether valueForKeyPath: would succeed. Past a nil, keys are judged by the class that was declared for it.
- (BOOL)irs_hasKeyPath:(nullable NSString *)keyPath;

/// The paths of at most `depth` keys through the class's declared properties, in alphabetical order.
+ (NSArray<NSString *> *)irs_keyPathsToDepth:(NSUInteger)depth;

- (IRSToken *)irs_observe:(id)object
                  keyPath:(NSString *)keyPath
                  options:(NSKeyValueObservingOptions)options
                    block:(void (^)(id owner, NSDictionary *change))block;

/// Sets the receiver's key to the source's value, now and at each change. Bindings may form a loop.
- (IRSToken *)irs_bind:(NSString *)key to:(id)source keyPath:(NSString *)keyPath;

/// Observes the default center. A nil name or object matches any.
- (IRSToken *)irs_observeNotification:(nullable NSNotificationName)name
                               object:(nullable id)object
                                block:(void (^)(id owner, NSNotification *notification))block;

/// The block runs after the receiver's dealloc methods.
- (IRSToken *)irs_onDealloc:(void (^)(void))block;

/// The block runs before the method of this one object, and may change the arguments.
- (IRSToken *)irs_beforeSelector:(SEL)selector block:(void (^)(NSInvocation *call))block;

/// The block runs after the method of this one object has returned, and may change the result.
- (IRSToken *)irs_afterSelector:(SEL)selector block:(void (^)(NSInvocation *call))block;

@end

@interface IRSResponder : NSObject

@property(nullable, weak) __kindof IRSResponder *nextResponder;

/// The first in the chain, from the receiver on, that responds to the action.
- (nullable id)targetForAction:(SEL)action;

@end

/// Each bit is one kind of event. The program chooses what they mean.
typedef NSUInteger IRSControlEvents;

/// Runs its actions in the order in which they were added.
@interface IRSControl : IRSResponder

/// The action takes nothing, the sender, or the sender and the event. The target is held weakly; with nil, the action
/// goes along the responder chain.
- (void)addTarget:(nullable id)target action:(SEL)action forEvents:(IRSControlEvents)events;

/// Nil stands for every target, and NULL for every action. Blocks stay.
- (void)removeTarget:(nullable id)target action:(nullable SEL)action forEvents:(IRSControlEvents)events;

- (IRSToken *)addActionForEvents:(IRSControlEvents)events
                           block:(void (^)(__kindof IRSControl *sender, id _Nullable event))block;

/// The block runs once for each burst, with its last event, as an IRSThrottle's does.
- (IRSToken *)throttleEvents:(IRSControlEvents)events
                    interval:(NSTimeInterval)interval
                       block:(void (^)(__kindof IRSControl *sender, id _Nullable event))block;

/// Removes blocks, throttled ones included. Targets stay.
- (void)removeActionsForEvents:(IRSControlEvents)events;

- (void)sendActionsForEvents:(IRSControlEvents)events withEvent:(nullable id)event;

@end

/// Passes on the last value once none has come for the interval, on the run loop of the thread that made the throttle.
@interface IRSThrottle : NSObject

+ (instancetype)throttleWithInterval:(NSTimeInterval)interval block:(void (^)(id _Nullable value))block;
- (instancetype)initWithInterval:(NSTimeInterval)interval
                           block:(void (^)(id _Nullable value))block NS_DESIGNATED_INITIALIZER;
+ (instancetype)new NS_UNAVAILABLE;
- (instancetype)init NS_UNAVAILABLE;

@property(readonly) NSTimeInterval interval;
@property(readonly, getter=isPending) BOOL pending;

/// Replaces the waiting value and starts the interval again. Any thread may call it.
- (void)submit:(nullable id)value;

/// Passes on the waiting value now, on this thread.
- (void)flush;

/// Forgets the waiting value, as the throttle's death does.
- (void)cancel;

@end

NS_ASSUME_NONNULL_END
