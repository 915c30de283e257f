// An observer that keeps a line for each change that it hears of.
#pragma once
#include "../expect.h"

enum { OldAndNew = NSKeyValueObservingOptionOld | NSKeyValueObservingOptionNew };

@interface Recorder : NSObject
@property(nonatomic, copy) void (^reaction)(NSDictionary *change, void *context);
@end

static NSString *brief(id value) {
  if ([value isKindOfClass:[NSSet class]]) value = [[value allObjects] sortedArrayUsingSelector:@selector(compare:)];
  if ([value isKindOfClass:[NSArray class]]) return [NSString stringWithFormat:@"[%@]", [value componentsJoinedByString:@","]];
  // The padding of these was never written, and a memory checker objects to its being read.
  if ([value isKindOfClass:[NSValue class]] && strpbrk([value objCType], "D?")) return @([value objCType]);
  return value ? [value description] : @"-";
}

@implementation Recorder {
  NSMutableArray *_lines;
}
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
  static const char *kinds[] = {"?", "set", "insert", "remove", "replace"};
  NSMutableString *line = [NSMutableString stringWithString:change[NSKeyValueChangeNotificationIsPriorKey] ? @"will " : @""];
  [line appendFormat:@"%s %@ %@>%@", kinds[[change[NSKeyValueChangeKindKey] intValue]], path,
                     brief(change[NSKeyValueChangeOldKey]), brief(change[NSKeyValueChangeNewKey])];
  [change[NSKeyValueChangeIndexesKey] enumerateIndexesUsingBlock:^(NSUInteger index, BOOL *stop) { [line appendFormat:@" @%lu", index]; }];
  [_lines = _lines ?: [NSMutableArray array] addObject:line];
  if (_reaction) _reaction(change, context);
}
- (Recorder *)watch:(id)object path:(NSString *)path {
  [object addObserver:self forKeyPath:path options:(NSUInteger)OldAndNew context:NULL];
  return self;
}
// What was heard since the last call.
- (NSString *)heard {
  NSString *text = [_lines componentsJoinedByString:@"; "] ?: @"";
  _lines = nil;
  return text;
}
@end
