#pragma once
#import <Foundation/NSArray.h>
#import <Foundation/NSOrderedSet.h>

NS_ASSUME_NONNULL_BEGIN

typedef NS_ENUM(NSInteger, NSCollectionChangeType) { NSCollectionChangeInsert, NSCollectionChangeRemove };

typedef NS_OPTIONS(NSUInteger, NSOrderedCollectionDifferenceCalculationOptions) {
  NSOrderedCollectionDifferenceCalculationOmitInsertedObjects = 1,
  NSOrderedCollectionDifferenceCalculationOmitRemovedObjects = 2,
  NSOrderedCollectionDifferenceCalculationInferMoves = 4,
};

@interface NSOrderedCollectionChange<ObjectType> : NSObject
+ (instancetype)changeWithObject:(nullable ObjectType)object type:(NSCollectionChangeType)type index:(NSUInteger)index;
+ (instancetype)changeWithObject:(nullable ObjectType)object type:(NSCollectionChangeType)type index:(NSUInteger)index associatedIndex:(NSUInteger)other;
- (instancetype)initWithObject:(nullable ObjectType)object type:(NSCollectionChangeType)type index:(NSUInteger)index;
- (instancetype)initWithObject:(nullable ObjectType)object type:(NSCollectionChangeType)type index:(NSUInteger)index associatedIndex:(NSUInteger)other;
@property(nullable, readonly, strong) ObjectType object;
@property(readonly) NSCollectionChangeType changeType;
@property(readonly) NSUInteger index;
@property(readonly) NSUInteger associatedIndex;
@end

// A loop gets the changes in the order in which they apply: removals from the last, then insertions from the first.
@interface NSOrderedCollectionDifference<ObjectType> : NSObject <NSFastEnumeration>
- (instancetype)initWithChanges:(NSArray<NSOrderedCollectionChange<ObjectType> *> *)changes;
- (instancetype)initWithInsertIndexes:(NSIndexSet *)inserts
                      insertedObjects:(nullable NSArray<ObjectType> *)inserted
                        removeIndexes:(NSIndexSet *)removes
                       removedObjects:(nullable NSArray<ObjectType> *)removed;
- (instancetype)initWithInsertIndexes:(NSIndexSet *)inserts
                      insertedObjects:(nullable NSArray<ObjectType> *)inserted
                        removeIndexes:(NSIndexSet *)removes
                       removedObjects:(nullable NSArray<ObjectType> *)removed
                    additionalChanges:(NSArray<NSOrderedCollectionChange<ObjectType> *> *)changes;
@property(readonly, strong) NSArray<NSOrderedCollectionChange<ObjectType> *> *insertions;
@property(readonly, strong) NSArray<NSOrderedCollectionChange<ObjectType> *> *removals;
@property(readonly) BOOL hasChanges;
- (instancetype)inverseDifference;
- (NSOrderedCollectionDifference<id> *)differenceByTransformingChangesWithBlock:
    (NSOrderedCollectionChange<id> * (NS_NOESCAPE ^)(NSOrderedCollectionChange<ObjectType> *change))transform;
@end

@interface NSArray<ObjectType> (NSArrayDiffing)
- (NSOrderedCollectionDifference<ObjectType> *)differenceFromArray:(NSArray<ObjectType> *)old;
- (NSOrderedCollectionDifference<ObjectType> *)differenceFromArray:(NSArray<ObjectType> *)old
    withOptions:(NSOrderedCollectionDifferenceCalculationOptions)options;
- (NSOrderedCollectionDifference<ObjectType> *)differenceFromArray:(NSArray<ObjectType> *)old
    withOptions:(NSOrderedCollectionDifferenceCalculationOptions)options
    usingEquivalenceTest:(BOOL (NS_NOESCAPE ^)(ObjectType one, ObjectType other))test;
- (nullable NSArray<ObjectType> *)arrayByApplyingDifference:(NSOrderedCollectionDifference<ObjectType> *)difference;
@end

@interface NSMutableArray<ObjectType> (NSMutableArrayDiffing)
- (void)applyDifference:(NSOrderedCollectionDifference<ObjectType> *)difference;
@end

@interface NSOrderedSet<ObjectType> (NSOrderedSetDiffing)
- (NSOrderedCollectionDifference<ObjectType> *)differenceFromOrderedSet:(NSOrderedSet<ObjectType> *)old;
- (NSOrderedCollectionDifference<ObjectType> *)differenceFromOrderedSet:(NSOrderedSet<ObjectType> *)old
    withOptions:(NSOrderedCollectionDifferenceCalculationOptions)options;
- (NSOrderedCollectionDifference<ObjectType> *)differenceFromOrderedSet:(NSOrderedSet<ObjectType> *)old
    withOptions:(NSOrderedCollectionDifferenceCalculationOptions)options
    usingEquivalenceTest:(BOOL (NS_NOESCAPE ^)(ObjectType one, ObjectType other))test;
- (nullable NSOrderedSet<ObjectType> *)orderedSetByApplyingDifference:(NSOrderedCollectionDifference<ObjectType> *)difference;
@end

@interface NSMutableOrderedSet<ObjectType> (NSMutableOrderedSetDiffing)
- (void)applyDifference:(NSOrderedCollectionDifference<ObjectType> *)difference;
@end

NS_ASSUME_NONNULL_END
