// Patterns work up to their limit of nesting, on a thread's smaller stack too.
#import "../expect.h"

static NSRegularExpression *nested(NSUInteger depth, NSString *core, NSError **error) {
  NSString *opening = [@"" stringByPaddingToLength:depth withString:@"(" startingAtIndex:0];
  NSString *closing = [opening stringByReplacingOccurrencesOfString:@"(" withString:@")"];
  return [NSRegularExpression regularExpressionWithPattern:[NSString stringWithFormat:@"%@%@%@", opening, core, closing] options:0 error:error];
}

static void match_deep_patterns(void) {
  for (NSNumber *levels in @[ @59, @60, @511 ]) {
    NSRegularExpression *expression = nested(levels.intValue, @"(?<word>é+)", NULL);
    NSArray<NSTextCheckingResult *> *matches = [expression matchesInString:@"aéébé" options:0 range:NSMakeRange(0, 5)];
    EXPECT(expression.numberOfCaptureGroups == levels.intValue + 1 && matches.count == 2);
    EXPECT(NSEqualRanges([matches[0] rangeWithName:@"word"], NSMakeRange(1, 2)));
    EXPECT(![expression firstMatchInString:@"aé" options:NSMatchingAnchored range:NSMakeRange(0, 2)]);
  }
}

int main(void) {
  @autoreleasepool {
    match_deep_patterns();
    dispatch_group_t group = dispatch_group_create();
    dispatch_group_async(group, dispatch_get_global_queue(0, 0), ^{ match_deep_patterns(); });
    dispatch_group_wait(group, DISPATCH_TIME_FOREVER);
    NSError *error;
    EXPECT(!nested(513, @"a", &error) && [error.description containsString:@"512 deep"]);
    EXPECT(!nested(61, @"(?=a)", &error) && [error.description containsString:@"60 deep"]);
  }
}
