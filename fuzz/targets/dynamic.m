// Type encodings, key paths and predicates.
#import "../fuzz.h"

SEEDS(type_encoding) {
  return @[ @"{a=\"x\"i\"y\"[3^{b}](u=cD)b3}24@0:8@?<v@?i>16", @"Vv@:r*n^@@\"NSString\"jdAq![16,16f]" ];
}

TARGET(type_encoding) {
  NSData *terminated = ({ NSMutableData *data = input.mutableCopy; data.length += 1; data; });
  __block NSUInteger size = 0, alignment = 0;
  BOOL is_type = attempt(^{
    const char *start = terminated.bytes, *rest = NSGetSizeAndAlignment(start, &size, &alignment);
    REQUIRE(rest > start && rest <= start + strlen(start));
  });
  if (!is_type) return;
  static const char zeros[4096];
  if (size <= sizeof zeros) attempt(^{ [[NSValue valueWithBytes:zeros objCType:terminated.bytes] description]; });
  // Signatures are never freed, so a long run would fill the memory with them.
  if (input.length > 64 || input.hash % 8) return;
  attempt(^{
    NSMethodSignature *signature = [NSMethodSignature signatureWithObjCTypes:terminated.bytes];
    NSInvocation *invocation = [NSInvocation invocationWithMethodSignature:signature];
    [invocation retainArguments];
    for (NSUInteger index = 0; index < signature.numberOfArguments; index++) {
      NSGetSizeAndAlignment([signature getArgumentTypeAtIndex:index], &size, NULL);
      if (size <= sizeof zeros) [invocation setArgument:(void *)zeros atIndex:index];
    }
  });
}

@interface Person : NSObject
@property(copy) NSString *name;
@property int age;
@property NSRange span;
@property NSDate *born;
@property Person *friend;
@property NSMutableArray *items;
@property NSSet *tags;
@end

@implementation Person
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
  REQUIRE(change[NSKeyValueChangeKindKey]);
}
@end

static Person *person(int depth) {
  Person *person = [Person new];
  person.name = @"Zo\u00eb";
  person.age = 30 * depth;
  person.born = [NSDate dateWithTimeIntervalSince1970:depth];
  person.tags = [NSSet setWithObjects:@1, @2.5, @(LLONG_MIN), nil];
  return person;
}

static Person *family(void) {
  Person *root = person(1);
  root.friend = person(2);
  root.items = @[ person(3), @{@"age" : @4, @"items" : @[ @5, NSNull.null ]} ].mutableCopy;
  return root;
}

// A key may name any method. These would break the rules of ownership, or reach classes and through them the machine.
static BOOL names_unsafe_method(NSData *input) {
  const char *text = text_of(input).UTF8String ?: "", *words[] = {"alloc", "release", "retain", "init", "cxx", "class", "isa"};
  for (size_t index = 0; index < sizeof words / sizeof *words; index++)
    if (strcasestr(text, words[index])) return YES;
  return NO;
}

SEEDS(key_path) {
  return @[ @"friend.name.length", @"items.@sum.age", @"tags.@avg.self", @"items.@distinctUnionOfArrays.items", @"span",
            @"items.@max.born", @"tags.@count", @"items.@unionOfObjects.name", @"items.@distinctUnionOfSets.tags" ];
}

TARGET(key_path) {
  if (names_unsafe_method(input)) return;
  NSString *path = text_of(input);
  Person *root = family(), *observer = [Person new];
  __block id value;
  attempt(^{ value = [root valueForKeyPath:path]; });
  attempt(^{ [[root mutableArrayValueForKeyPath:path] count]; });
  BOOL is_observed = attempt(^{ [root addObserver:observer forKeyPath:path options:input.length % 16 context:NULL]; });
  attempt(^{ [root setValue:value forKeyPath:path]; });
  attempt(^{ root.friend = person(4); });
  if (is_observed) [root removeObserver:observer forKeyPath:path];
}

SEEDS(predicate) {
  return @[ @"name LIKE[cd] 'z*?' AND NOT (age BETWEEN {1, $limit} OR ANY tags > 2 ** 3)", @"%K IN %@ || items[FIRST] != nil",
            @"SUBQUERY(items, $x, $x.age > 3).@count == sum:({1, 0x2, -3e1}) / modulus:by:(age, 2)",
            @"TERNARY(name MATCHES '.+', tags UNION {1}, CAST(1, 'NSDate')) CONTAINS FUNCTION(name, 'uppercaseString')" ];
}

TARGET(predicate) {
  __block NSPredicate *predicate;
  attempt(^{ predicate = [NSPredicate predicateWithFormat:text_of(input) argumentArray:@[ @"age", @[ @30 ], @2, @"name" ]]; });
  if (!predicate) return;
  NSString *printed = predicate.predicateFormat;
  REQUIRE(printed && [predicate isEqual:predicate.copy]);
  // FUNCTION can call any method, such as one that writes a file.
  if (names_unsafe_method(input) || [printed containsString:@"FUNCTION"]) return;
  attempt(^{ [[predicate predicateWithSubstitutionVariables:@{@"limit" : @40}] evaluateWithObject:family()]; });
}
