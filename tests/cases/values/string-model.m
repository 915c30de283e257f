// Holds every form of string against a plain array of UTF-16 units, through seeded random edits.
#include "text.h"

enum { MOST = 96 };
typedef struct { unichar units[2 * MOST]; NSUInteger length; } Model;

@interface Primitive : NSMutableString {
 @public
  Model model;
}
@end

static void splice(Model *model, NSRange range, const Model *middle) {
  memmove(model->units + range.location + middle->length, model->units + NSMaxRange(range), (model->length - NSMaxRange(range)) * 2);
  memcpy(model->units + range.location, middle->units, middle->length * 2);
  model->length += middle->length - range.length;
}

@implementation Primitive
- (NSUInteger)length { return model.length; }
- (unichar)characterAtIndex:(NSUInteger)index { return model.units[index]; }
- (void)replaceCharactersInRange:(NSRange)range withString:(NSString *)string {
  Model middle = {.length = string.length};
  [string getCharacters:middle.units range:whole(string)];
  splice(&model, range, &middle);
}
@end

static NSUInteger below(NSUInteger limit) { return (NSUInteger)random() % limit; }

static Model random_model(NSUInteger longest, NSUInteger variety) {
  static const unichar alphabet[] = {'a', 'b', ',', 0, 0xe9, 0x6161, 0x6100, 0x301, 0xd83d, 0xdeb2};
  Model model = {.length = below(longest + 1)};
  for (NSUInteger i = 0; i < model.length; i++) model.units[i] = alphabet[below(variety)];
  return model;
}

static NSRange random_range(NSUInteger length) {
  NSUInteger start = below(length + 1);
  return NSMakeRange(start, below(length - start + 1));
}

static NSString *random_form(const Model *model) {
  NSString *plain = [NSString stringWithCharacters:model->units length:model->length];
  NSData *utf8 = [plain dataUsingEncoding:NSUTF8StringEncoding];
  switch (below(5)) {
    case 0: return [plain mutableCopy];
    case 1: return [Primitive stringWithString:plain];
    case 2: return utf8 ? [[NSString alloc] initWithData:utf8 encoding:NSUTF8StringEncoding] : plain;
    case 3: {
      NSMutableString *widened = [[@"é" stringByAppendingString:plain] mutableCopy];
      [widened deleteCharactersInRange:NSMakeRange(0, 1)];
      return widened;
    }
    default: return plain;
  }
}

static BOOL holds(NSString *string, const unichar *units, NSUInteger length) {
  if (string.length != length) return NO;
  for (NSUInteger i = 0; i < length; i++)
    if ([string characterAtIndex:i] != units[i]) return NO;
  return YES;
}

static NSUInteger find(const Model *model, const Model *wanted, NSRange range, BOOL backwards) {
  NSUInteger found = NSNotFound;
  for (NSUInteger at = range.location; wanted->length && at + wanted->length <= NSMaxRange(range); at++)
    if (!memcmp(model->units + at, wanted->units, wanted->length * 2) && (backwards || found == NSNotFound)) found = at;
  return found;
}

static NSComparisonResult order(const Model *left, const Model *right) {
  for (NSUInteger i = 0; i < left->length && i < right->length; i++)
    if (left->units[i] != right->units[i]) return left->units[i] < right->units[i] ? -1 : 1;
  return (left->length > right->length) - (left->length < right->length);
}

static void check_reading(NSString *string, const Model *model, NSUInteger variety) {
  NSString *twin = random_form(model);
  EXPECT(holds(string, model->units, model->length) && holds([string copy], model->units, model->length));
  EXPECT([string isEqual:twin] && [twin isEqualToString:string] && string.hash == twin.hash && [string compare:twin] == 0);

  Model other = random_model(below(4) ? 3 : 20, variety);
  NSString *needle = random_form(&other);
  EXPECT([twin isEqual:needle] == (order(model, &other) == 0));
  EXPECT([twin compare:needle options:NSLiteralSearch] == order(model, &other));
  EXPECT([twin compare:needle] == -[needle compare:twin] && (variety > 4 || [twin compare:needle] == order(model, &other)));

  NSRange range = random_range(model->length);
  EXPECT(holds([twin substringWithRange:range], model->units + range.location, range.length));
  EXPECT([twin rangeOfString:needle options:NSLiteralSearch range:range].location == find(model, &other, range, NO));
  EXPECT([twin rangeOfString:needle options:NSLiteralSearch | NSBackwardsSearch range:range].location == find(model, &other, range, YES));
  EXPECT(variety > 7 || [twin rangeOfString:needle options:NSCaseInsensitiveSearch range:range].location == find(model, &other, range, NO));
  EXPECT([twin hasPrefix:needle] == (find(model, &other, whole(twin), NO) == 0));
  EXPECT_EQUAL([[twin componentsSeparatedByString:needle] componentsJoinedByString:needle], string);
  EXPECT_EQUAL([NSString stringWithFormat:@"%@%@", twin, needle], [string stringByAppendingString:needle]);

  NSData *bytes = [twin dataUsingEncoding:NSUTF16StringEncoding];
  EXPECT_EQUAL([[NSString alloc] initWithData:bytes encoding:NSUTF16StringEncoding], string);

  __block NSUInteger next = 0;
  [twin enumerateSubstringsInRange:whole(twin)
                           options:NSStringEnumerationByComposedCharacterSequences
                        usingBlock:^(NSString *character, NSRange place, NSRange enclosing, BOOL *stop) {
                          EXPECT(place.location == next);
                          EXPECT(NSEqualRanges([string rangeOfComposedCharacterSequenceAtIndex:next + below(place.length)], place));
                          next += place.length;
                        }];
  EXPECT(next == model->length);
}

int main(void) {
  srandom(4);
  for (int round = 0; round < 80; round++) @autoreleasepool {
    NSUInteger variety = 2 + round % 9;
    Model model = {.length = 0};
    NSMutableString *string = round % 4 ? [NSMutableString string] : [Primitive new];
    for (int step = 0; step < 12 && model.length < MOST; step++) {
      Model piece = random_model(12, variety);
      NSRange range = random_range(model.length);
      switch (below(5)) {
        case 0: [string appendString:random_form(&piece)], range = NSMakeRange(model.length, 0); break;
        case 1: [string insertString:random_form(&piece) atIndex:range.location], range.length = 0; break;
        case 2: [string deleteCharactersInRange:range], piece.length = 0; break;
        case 3: [string replaceCharactersInRange:range withString:string], piece = model; break;
        default: [string replaceCharactersInRange:range withString:random_form(&piece)];
      }
      splice(&model, range, &piece);
      check_reading(string, &model, variety);
    }
  }
}
