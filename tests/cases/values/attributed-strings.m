// Attributed strings, by example and against one value for each character.
#include "text.h"

static NSString *runs(NSAttributedString *text, NSAttributedStringEnumerationOptions options) {
  NSMutableString *shown = [NSMutableString string];
  [text enumerateAttribute:@"k" inRange:whole(text.string) options:options usingBlock:^(id value, NSRange range, BOOL *stop) {
    [shown appendFormat:@"%@(%@)", [text.string substringWithRange:range], value ?: @""];
  }];
  return shown;
}

static void check_against_model(void) {
  NSMutableAttributedString *text = [NSMutableAttributedString new];
  NSMutableArray *model = [NSMutableArray array];
  srandom(6);
  for (int step = 0; step < 400; step++) {
    NSUInteger start = random() % (model.count + 1);
    NSRange range = NSMakeRange(start, random() % MIN(6, model.count - start + 1));
    NSUInteger length = random() % 6;
    NSDictionary *attributes = @{@"k" : @(random() % 3)};
    if (random() % 2) {
      [text setAttributes:attributes range:range];
      length = range.length;
    } else {
      attributes = model.count ? model[range.length || !start ? start : start - 1] : @{};
      [text replaceCharactersInRange:range withString:[@"abcdé" substringToIndex:length]];
    }
    [model removeObjectsInRange:range];
    while (length--) [model insertObject:attributes atIndex:start];
    EXPECT(text.length == model.count);
    for (NSRange run = {0, 0}; NSMaxRange(run) < model.count;) {
      NSUInteger index = NSMaxRange(run);
      NSDictionary *found = [text attributesAtIndex:index effectiveRange:&run];
      EXPECT(run.location == index && (!index || ![model[index - 1] isEqual:found]));
      for (; index < NSMaxRange(run); index++) EXPECT_EQUAL(found, model[index]);
    }
  }
}

int main(void) {
  @autoreleasepool {
    check_against_model();
    NSMutableAttributedString *text = [[NSMutableAttributedString alloc] initWithString:@"abcd" attributes:@{@"k" : @1}];
    NSAttributedString *before = [text copy];
    [text addAttribute:@"other" value:@2 range:NSMakeRange(1, 2)];
    [text removeAttribute:@"k" range:NSMakeRange(3, 1)];
    EXPECT_EQUAL(runs(text, 0), @"abc(1)d()");
    EXPECT_EQUAL(runs(text, NSAttributedStringEnumerationReverse | NSAttributedStringEnumerationLongestEffectiveRangeNotRequired), @"d()bc(1)a(1)");
    NSRange range;
    EXPECT_EQUAL([text attribute:@"k" atIndex:1 longestEffectiveRange:&range inRange:NSMakeRange(0, 2)], @1);
    EXPECT_RANGE(0, 2, range);
    [text appendAttributedString:text];
    [text.mutableString appendString:@"é"];
    EXPECT_EQUAL(runs([text attributedSubstringFromRange:NSMakeRange(2, 7)], 0), @"c(1)d()abc(1)dé()");
    [text enumerateAttribute:@"k" inRange:whole(text.string) options:0 usingBlock:^(id value, NSRange run, BOOL *stop) {
      if (value) [text deleteCharactersInRange:run];
    }];
    EXPECT_EQUAL(text.string, @"ddé");
    EXPECT(![text isEqual:before] && [[before mutableCopy] isEqualToAttributedString:before]);
    EXPECT_EQUAL(before.description, @"abcd{\n    k = 1;\n}");
    EXPECT_RAISES(NSRangeException, "out of bounds", [text attributesAtIndex:3 effectiveRange:NULL]);
    EXPECT_RAISES(NSRangeException, "out of bounds", [text addAttribute:@"k" value:@1 range:NSMakeRange(2, 2)]);
  }
}
