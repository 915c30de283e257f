// Differences of arrays and ordered sets, against a table of longest common subsequences.
#include "../expect.h"

enum { LONGEST = 14 };

static NSArray *random_array(void) {
  NSMutableArray *array = [NSMutableArray array];
  for (long count = random() % LONGEST; count > 0; count--) [array addObject:@(random() % 4)];
  return array;
}

static NSUInteger fewest_changes(NSArray *old, NSArray *new) {
  NSUInteger common[LONGEST][LONGEST] = {0};
  for (NSUInteger x = 0; x < old.count; x++)
    for (NSUInteger y = 0; y < new.count; y++)
      common[x + 1][y + 1] = [old[x] isEqual:new[y]] ? common[x][y] + 1 : MAX(common[x][y + 1], common[x + 1][y]);
  return old.count + new.count - 2 * common[old.count][new.count];
}

static void model(void) {
  srandom(1);
  for (int round = 0; round < 1000; round++) {
    NSArray *old = random_array(), *new = random_array();
    NSOrderedCollectionDifference *difference = [new differenceFromArray:old withOptions:NSOrderedCollectionDifferenceCalculationInferMoves];
    EXPECT(difference.insertions.count + difference.removals.count == fewest_changes(old, new));
    EXPECT_EQUAL([old arrayByApplyingDifference:difference], new);
    NSMutableArray *back = [new mutableCopy];
    [back applyDifference:difference.inverseDifference];
    EXPECT_EQUAL(back, old);
    difference = [new differenceFromArray:old withOptions:0 usingEquivalenceTest:^BOOL(id one, id other) { return random() % 2; }];
    EXPECT([old arrayByApplyingDifference:difference].count == new.count);
  }
}

static void moves_and_misfits(void) {
  NSOrderedSet *old = [NSOrderedSet orderedSetWithArray:@[ @"a", @"b", @"c" ]], *new = [NSOrderedSet orderedSetWithArray:@[ @"b", @"c", @"a" ]];
  NSOrderedCollectionDifference *move = [new differenceFromOrderedSet:old withOptions:NSOrderedCollectionDifferenceCalculationInferMoves];
  NSMutableArray *changes = [NSMutableArray array];
  for (NSOrderedCollectionChange *change in move) [changes addObject:change];
  EXPECT_EQUAL(changes, (@[
    [NSOrderedCollectionChange changeWithObject:@"a" type:NSCollectionChangeRemove index:0 associatedIndex:2],
    [NSOrderedCollectionChange changeWithObject:@"a" type:NSCollectionChangeInsert index:2 associatedIndex:0],
  ]));
  EXPECT_EQUAL([old orderedSetByApplyingDifference:move], new);
  EXPECT_EQUAL([[NSOrderedCollectionDifference alloc] initWithChanges:changes], move);
  EXPECT_EQUAL([move differenceByTransformingChangesWithBlock:^(NSOrderedCollectionChange *change) { return change; }], move);
  EXPECT(![old differenceFromOrderedSet:old].hasChanges && ![@[] arrayByApplyingDifference:move]);
  EXPECT_RAISES(NSInvalidArgumentException, "does not fit", [[NSMutableArray array] applyDifference:move]);
  EXPECT_RAISES(NSInvalidArgumentException, "in return", (void)[[NSOrderedCollectionDifference alloc] initWithChanges:@[ changes[0] ]]);
}

int main(void) {
  @autoreleasepool {
    model();
    moves_and_misfits();
  }
}
