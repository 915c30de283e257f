// How operations report their states, and what a queue makes of that.
#include "waiting.h"

static dispatch_semaphore_t started;

// Reports by hand, with the getter's key.
@interface Manual : NSOperation
@property BOOL done;
@end
@implementation Manual
- (void)start { dispatch_semaphore_signal(started); }
- (BOOL)isFinished { return self.done; }
- (void)report:(BOOL)done {
  [self willChangeValueForKey:@"isFinished"];
  self.done = done;
  [self didChangeValueForKey:@"isFinished"];
}
@end

// Leaves the notices to KVO: a synthesised setter for one key, and a dependent key for the other.
@interface Automatic : NSOperation
@property (getter=isFinished) BOOL finished;
@property BOOL armed;
@end
@implementation Automatic
@synthesize finished = _finished;
+ (NSSet *)keyPathsForValuesAffectingIsReady { return [NSSet setWithObject:@"armed"]; }
- (BOOL)isReady { return self.armed && super.isReady; }
- (void)start { dispatch_semaphore_signal(started); }
@end

@interface Recorder : NSObject
@property NSMutableArray *notes;
@end
@implementation Recorder
- (void)observeValueForKeyPath:(NSString *)key ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
  @synchronized(self) { [_notes addObject:[NSString stringWithFormat:@"%@=%@", key, change[NSKeyValueChangeNewKey]]]; }
}
- (void)fail { [NSException raise:@"Oops" format:@"from the invocation"]; }
@end

static void a_no_finishes_nothing(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  dispatch_semaphore_t moved_on = dispatch_semaphore_create(0);
  Manual *manual = [Manual new];
  manual.completionBlock = ^{ dispatch_semaphore_signal(moved_on); };
  NSOperation *dependant = [NSBlockOperation blockOperationWithBlock:^{ dispatch_semaphore_signal(moved_on); }];
  [dependant addDependency:manual];
  [queue addOperations:@[ manual, dependant ] waitUntilFinished:NO];
  EXPECT(take(started));
  [manual report:NO];
  EXPECT(stays_quiet(moved_on) && queue.operationCount == 2 && !dependant.isReady);
  [manual report:YES];
  [manual report:YES];
  EXPECT(take(moved_on) && take(moved_on) && stays_quiet(moved_on));
  EXPECT(manual.completionBlock == nil);
  EXPECT_EQUAL(dependant.dependencies, @[ manual ]);
}

static void automatic_notices(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  __weak id weak;
  @autoreleasepool {
    Automatic *operation = [Automatic new];
    weak = operation;
    [queue addOperation:operation];
    EXPECT(stays_quiet(started));
    operation.armed = YES;
    EXPECT(take(started));
    operation.finished = YES;
    EXPECT(queue.operationCount == 0);
  }
  EXPECT(eventually(^BOOL { return weak == nil; }));
}

static void observing(void) {
  Recorder *recorder = [Recorder new];
  recorder.notes = [NSMutableArray array];
  NSOperationQueue *queue = [NSOperationQueue new];
  NSOperation *operation = [NSOperation new];
  NSArray *keys = @[ @"isExecuting", @"finished" ];
  for (NSString *key in keys) [operation addObserver:recorder forKeyPath:key options:NSKeyValueObservingOptionNew context:NULL];
  [queue addObserver:recorder forKeyPath:@"operationCount" options:NSKeyValueObservingOptionNew context:NULL];
  [queue addOperation:operation];
  EXPECT(eventually(^BOOL { @synchronized(recorder) { return recorder.notes.count == 5; } }));
  EXPECT_EQUAL([recorder.notes componentsJoinedByString:@" "], @"operationCount=1 isExecuting=1 isExecuting=0 finished=1 operationCount=0");
  for (NSString *key in keys) [operation removeObserver:recorder forKeyPath:key];
  [queue removeObserver:recorder forKeyPath:@"operationCount"];

  [recorder.notes removeAllObjects];
  for (NSString *key in @[ @"suspended", @"isSuspended" ]) {
    [queue addObserver:recorder forKeyPath:key options:NSKeyValueObservingOptionNew context:NULL];
    queue.suspended = !queue.suspended;
    [queue removeObserver:recorder forKeyPath:key];
  }
  EXPECT_EQUAL(recorder.notes, @[ @"suspended=1", @"isSuspended=0" ]);
}

static void unblocking(void) {
  NSOperationQueue *queue = [NSOperationQueue new];
  NSOperation *never = [NSOperation new], *cancelled = [NSOperation new], *freed = [NSOperation new];
  [cancelled addDependency:never];
  [freed addDependency:never];
  EXPECT_RAISES(NSInvalidArgumentException, "not yet ready", [freed start]);
  [queue addOperations:@[ cancelled, freed ] waitUntilFinished:NO];
  EXPECT_EQUAL(queue.operations, @[ cancelled, freed ]);
  [cancelled cancel];
  [freed removeDependency:never];
  [queue waitUntilAllOperationsAreFinished];
  EXPECT(cancelled.isFinished && freed.isFinished && !never.isFinished);
}

static void invocations(void) {
  NSInvocationOperation *length = [[NSInvocationOperation alloc] initWithTarget:@"four" selector:@selector(length) object:nil];
  EXPECT(length.result == nil);
  [length start];
  NSUInteger value = 0;
  [length.result getValue:&value];
  EXPECT(value == 4);

  NSInvocationOperation *failing = [[NSInvocationOperation alloc] initWithTarget:[Recorder new] selector:@selector(fail) object:nil];
  [failing start];
  EXPECT_RAISES(@"Oops", "from the invocation", (void)failing.result);

  NSMutableArray *list = [NSMutableArray array];
  NSInvocationOperation *adding = [[NSInvocationOperation alloc] initWithTarget:list selector:@selector(addObject:) object:@1];
  [adding start];
  EXPECT_EQUAL(list, @[ @1 ]);
  EXPECT_RAISES(NSInvocationOperationVoidResultException, "void", (void)adding.result);

  NSInvocationOperation *cancelled = [[NSInvocationOperation alloc] initWithInvocation:length.invocation];
  [cancelled cancel];
  [cancelled start];
  EXPECT_RAISES(NSInvocationOperationCancelledException, "cancelled", (void)cancelled.result);
  EXPECT([[NSInvocationOperation alloc] initWithTarget:list selector:@selector(fail) object:nil] == nil);
}

int main(void) {
  @autoreleasepool {
    started = dispatch_semaphore_create(0);
    a_no_finishes_nothing();
    automatic_notices();
    observing();
    unblocking();
    invocations();
  }
}
