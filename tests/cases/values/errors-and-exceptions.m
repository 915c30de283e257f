// NSError's texts, NSException's stack, the assertion macros and value transformers.
#include "../expect.h"

@interface Doubler : NSValueTransformer
@end
@implementation Doubler
+ (BOOL)allowsReverseTransformation { return NO; }
- (id)transformedValue:(NSNumber *)value {
  NSParameterAssert(value != nil);
  NSAssert(value.intValue < 100, @"%@ is too large", value);
  return @(value.intValue * 2);
}
@end

@interface Jam : NSException
@end
@implementation Jam
@end

@interface CountingHandler : NSAssertionHandler
@property int failures;
@end
@implementation CountingHandler
- (void)handleFailureInFunction:(NSString *)function file:(NSString *)file lineNumber:(NSInteger)line description:(NSString *)format, ... {
  self.failures++;
}
@end

static NSError *error(NSString *domain, NSInteger code, NSDictionary *info) { return [NSError errorWithDomain:domain code:code userInfo:info]; }

static void errors(void) {
  EXPECT_EQUAL(error(@"Shop", 7, nil).localizedDescription, @"The operation couldn’t be completed. (Shop error 7.)");
  EXPECT_EQUAL(error(@"Shop", 7, nil).description, @"Error Domain=Shop Code=7 \"(null)\"");
  EXPECT_EQUAL(error(@"Shop", 7, @{NSLocalizedDescriptionKey : @"Shut."}).description,
               @"Error Domain=Shop Code=7 \"Shut.\" UserInfo={NSLocalizedDescription=Shut.}");
  EXPECT_EQUAL(error(NSPOSIXErrorDomain, ENOENT, nil).localizedDescription, @"The operation couldn’t be completed. No such file or directory");
  EXPECT_EQUAL(error(NSCocoaErrorDomain, NSPropertyListReadCorruptError, nil).localizedDescription,
               @"The data couldn’t be read because it isn’t in the correct format.");
  EXPECT_EQUAL(error(@"Shop", 1, nil), error(@"Shop", 1, @{}));
  EXPECT(![error(@"Shop", 1, nil) isEqual:error(@"Shop", 1, @{@"a" : @1})]);
  [NSError setUserInfoValueProviderForDomain:@"Shop" provider:^id(NSError *failure, NSString *key) {
    return [key isEqual:NSLocalizedFailureReasonErrorKey] ? @"Sold out." : nil;
  }];
  EXPECT_EQUAL(error(@"Shop", 1, @{NSLocalizedFailureErrorKey : @"No sale."}).localizedDescription, @"No sale. Sold out.");
  EXPECT_RAISES(NSInvalidArgumentException, "domain", error(nil, 1, nil));
}

static void exceptions(void) {
  NSException *fresh = [NSException exceptionWithName:@"Jam" reason:@"stuck" userInfo:nil];
  EXPECT(fresh.callStackReturnAddresses.count == 0);
  EXPECT_EQUAL(fresh.description, @"stuck");
  EXPECT_RAISES(@"Jam", "stuck", [fresh raise]);
  NSArray *first = fresh.callStackReturnAddresses;
  EXPECT_RAISES(@"Jam", "stuck", @throw fresh);
  EXPECT_EQUAL(fresh.callStackReturnAddresses, first);
  EXPECT(first.count > 1 && fresh.callStackSymbols.count == first.count);
  EXPECT([[fresh.callStackSymbols componentsJoinedByString:@"\n"] containsString:@"main"]);
  EXPECT_RAISES(NSInternalInconsistencyException, "1 < 0", NSCParameterAssert(1 < 0));
  EXPECT_RAISES(NSInternalInconsistencyException, "got 5%", NSCAssert1(NO, @"got %d%%", 5));

  id caught;
  @try { [Jam raise:@"Jam" format:@"tray %d", 2]; } @catch (Jam *jam) { caught = jam; }
  EXPECT_EQUAL(caught, [NSException exceptionWithName:@"Jam" reason:@"tray 2" userInfo:nil]);

  CountingHandler *handler = [CountingHandler new];
  NSThread.currentThread.threadDictionary[NSAssertionHandlerKey] = handler;
  NSCAssert(NO, @"only counted");
  [NSThread.currentThread.threadDictionary removeObjectForKey:NSAssertionHandlerKey];
  EXPECT(handler.failures == 1 && NSAssertionHandler.currentHandler == NSAssertionHandler.currentHandler);
}

static void transformers(void) {
  NSValueTransformer *doubler = [NSValueTransformer valueTransformerForName:@"Doubler"];
  EXPECT_EQUAL([doubler transformedValue:@4], @8);
  EXPECT([NSValueTransformer valueTransformerForName:@"Doubler"] == doubler && ![NSValueTransformer valueTransformerForName:@"NSObject"]);
  EXPECT_RAISES(NSInternalInconsistencyException, "Invalid parameter not satisfying: value != nil", [doubler transformedValue:nil]);
  EXPECT_RAISES(NSInternalInconsistencyException, "200 is too large", [doubler transformedValue:@200]);
  EXPECT_RAISES(NSGenericException, "reverse", [doubler reverseTransformedValue:@2]);
  EXPECT_EQUAL([[NSValueTransformer valueTransformerForName:NSNegateBooleanTransformerName] reverseTransformedValue:@YES], @NO);
  EXPECT_EQUAL([[NSValueTransformer valueTransformerForName:NSIsNilTransformerName] transformedValue:nil], @YES);
}

int main(void) {
  @autoreleasepool { errors(), exceptions(), transformers(); }
}
