// Keyed archives: Foundation's classes, graphs, substitution, secure coding, refusals and limits.
#include "scratch.h"

static int boxes_made;

@interface Box : NSObject <NSSecureCoding>
@property (strong) id content;
@property (weak) id owner;
@end

@implementation Box
+ (BOOL)supportsSecureCoding { return YES; }
+ (instancetype)allocWithZone:(NSZone *)zone { boxes_made++; return [super allocWithZone:zone]; }
- (void)encodeWithCoder:(NSCoder *)coder {
  [coder encodeConditionalObject:_owner forKey:@"owner"];
  [coder encodeObject:_content forKey:@"content"];
}
- (instancetype)initWithCoder:(NSCoder *)coder {
  self = [super init];
  _owner = [coder decodeObjectOfClass:Box.class forKey:@"owner"];
  _content = [coder decodeObjectOfClasses:[NSSet setWithObjects:Box.class, NSArray.class, NSDictionary.class, nil] forKey:@"content"];
  return self;
}
@end

@interface Crate : Box
@end
@implementation Crate
+ (NSArray *)classFallbacksForKeyedArchiver { return @[ @"Box" ]; }
@end

// Redefines initWithCoder: without renewing the promise of secure coding.
@interface Careless : Box
@end
@implementation Careless
- (instancetype)initWithCoder:(NSCoder *)coder { return [super initWithCoder:coder]; }
@end

@interface Legacy : NSObject <NSCoding> {
 @public
  int number;
  double pair[2];
  id name;
}
@end
@implementation Legacy
- (void)encodeWithCoder:(NSCoder *)coder {
  [coder encodeValueOfObjCType:@encode(int) at:&number];
  [coder encodeObject:name];
  [coder encodeArrayOfObjCType:@encode(double) count:2 at:pair];
}
- (instancetype)initWithCoder:(NSCoder *)coder {
  self = [super init];
  [coder decodeValueOfObjCType:@encode(int) at:&number size:sizeof number];
  name = [coder decodeObject];
  [coder decodeArrayOfObjCType:@encode(double) count:2 at:pair];
  return self;
}
@end

@interface Rescuer : NSObject <NSKeyedArchiverDelegate, NSKeyedUnarchiverDelegate>
@end
@implementation Rescuer
- (id)archiver:(NSKeyedArchiver *)archiver willEncodeObject:(id)object { return [object isEqual:@"secret"] ? @"hidden" : object; }
- (id)unarchiver:(NSKeyedUnarchiver *)unarchiver didDecodeObject:(id)NS_RELEASES_ARGUMENT object NS_RETURNS_RETAINED { return [object isEqual:@"hidden"] ? @"found" : object; }
- (Class)unarchiver:(NSKeyedUnarchiver *)unarchiver cannotDecodeObjectOfClassName:(NSString *)name originalClasses:(NSArray *)names { return NSClassFromString(names[1]); }
@end

static NSData *archive(id root, NSError **error) { return [NSKeyedArchiver archivedDataWithRootObject:root requiringSecureCoding:YES error:error]; }
static id restore(NSData *data, NSArray *classes, NSError **error) { return [NSKeyedUnarchiver unarchivedObjectOfClasses:[NSSet setWithArray:classes] fromData:data error:error]; }
static id copied(id root) { return [NSKeyedUnarchiver unarchiveObjectWithData:[NSKeyedArchiver archivedDataWithRootObject:root]]; }
static Box *box(Class kind, id content) { Box *made = [kind new]; made.content = content; return made; }

static NSArray *foundation_values(void) {
  NSMutableIndexSet *scattered = [NSMutableIndexSet indexSetWithIndexesInRange:NSMakeRange(3, 4)];
  [scattered addIndex:70000];
  struct { unsigned u; int i; } custom;
  memset(&custom, 1, sizeof custom);
  return @[
    @"é", @"$null", [@"text" mutableCopy], @YES, @(ULLONG_MAX), @2.5f, [NSDecimalNumber decimalNumberWithString:@"-12345678901234567890.123"], NSDecimalNumber.notANumber,
    utf8(@"ab"), [utf8(@"cd") mutableCopy], NSNull.null, [NSDate dateWithTimeIntervalSinceReferenceDate:0.1234567890123], [NSUUID UUID],
    [NSURL URLWithString:@"b?c" relativeToURL:[NSURL URLWithString:@"https://example.org/a/"]], [NSURL fileURLWithPath:@"/a b"],
    [NSError errorWithDomain:@"Test" code:-7 userInfo:@{ @"why" : @[ @1 ] }], [NSValue valueWithRange:NSMakeRange(1, NSNotFound)],
    [NSValue valueWithPoint:NSMakePoint(0.1, 2)], [NSValue valueWithSize:NSMakeSize(3, 4)], [NSValue valueWithRect:NSMakeRect(1, 2, 3, 4.5)],
    [NSValue valueWithBytes:&custom objCType:@encode(typeof(custom))], @[], [@[ @1 ] mutableCopy], @{ @1 : @"a" }, [@{ @"b" : @2 } mutableCopy],
    [NSSet setWithObject:@1], [NSMutableSet setWithObject:@2], [NSCountedSet setWithArray:@[ @1, @1, @2 ]], [NSOrderedSet orderedSetWithArray:@[ @2, @1 ]],
    [NSMutableOrderedSet orderedSetWithObject:@3], [NSIndexSet indexSet], [NSIndexSet indexSetWithIndex:5], scattered, [NSIndexPath indexPathWithIndex:4],
    [[NSIndexPath indexPathWithIndex:300] indexPathByAddingIndex:2], [NSSortDescriptor sortDescriptorWithKey:@"name" ascending:NO selector:@selector(caseInsensitiveCompare:)],
    NSCharacterSet.whitespaceCharacterSet, [NSCharacterSet characterSetWithCharactersInString:@"a🍓"].invertedSet,
    [NSRegularExpression regularExpressionWithPattern:@"a+" options:NSRegularExpressionCaseInsensitive error:NULL],
    [[NSAttributedString alloc] initWithString:@"plain"], [[NSAttributedString alloc] initWithString:@"bold" attributes:@{ @"weight" : @7 }],
    [NSTimeZone timeZoneWithName:@"Europe/Paris"], [NSLocale localeWithLocaleIdentifier:@"en_US_POSIX"],
  ];
}

static void foundation(void) {
  for (id value in foundation_values()) {
    NSError *error = nil;
    id restored = restore(archive(value, &error), @[ [value classForCoder], NSDictionary.class, NSArray.class ], &error);
    EXPECT_EQUAL(error ?: restored, value);
    EXPECT([restored classForCoder] == [value classForCoder]);
  }
  EXPECT([copied([NSCountedSet setWithArray:@[ @1, @1 ]]) countForObject:@1] == 2);
  EXPECT_EQUAL([copied([NSException exceptionWithName:@"Odd" reason:@"why" userInfo:nil]) reason], @"why");
  EXPECT_EQUAL([copied([NSNotification notificationWithName:@"Note" object:@"sender"]) object], @"sender");
  NSMutableAttributedString *styled = [[NSMutableAttributedString alloc] initWithString:@"one two"];
  [styled addAttribute:@"weight" value:@7 range:NSMakeRange(2, 3)];
  EXPECT_EQUAL(copied(styled), styled);
}

static void graphs(void) {
  Box *parent = [Box new], *child = [Box new];
  for (int kind = 0; kind < 3; kind++) {
    id members = kind == 0 ? @[ child ] : kind == 1 ? [@[ child ] mutableCopy] : @{ @"only" : child };
    child.content = members;
    id restored = copied(members);
    EXPECT([[restored objectEnumerator].nextObject content] == restored);
    [[restored objectEnumerator].nextObject setContent:nil];
  }
  child.content = nil;
  child.owner = parent;
  NSArray *later = copied(@[ child, parent ]);
  EXPECT([later[0] owner] == later[1]);

  Legacy *legacy = [Legacy new];
  legacy->number = -4, legacy->pair[1] = 2.5, legacy->name = @"old";
  legacy = copied(legacy);
  EXPECT(legacy->number == -4 && legacy->pair[1] == 2.5 && [legacy->name isEqual:@"old"]);
}

static void by_hand(void) {
  Rescuer *rescuer = [Rescuer new];
  NSMutableData *data = [NSMutableData data];
  NSKeyedArchiver *archiver = [[NSKeyedArchiver alloc] initForWritingWithMutableData:data];
  archiver.outputFormat = NSPropertyListXMLFormat_v1_0;
  archiver.delegate = rescuer;
  [archiver setClassName:@"Gone" forClass:Crate.class];
  [archiver encodeObject:box(Crate.class, @"secret") forKey:@"crate"];
  [archiver encodeInt64:1LL << 40 forKey:@"$class"];
  [archiver encodeBytes:(const uint8_t *)"abc" length:3 forKey:@"bytes"];
  [archiver finishEncoding];
  EXPECT([text(data) containsString:@"<key>CF$UID</key>"] && [text(data) containsString:@"<string>Gone</string>"]);
  EXPECT_RAISES(NSInvalidArchiveOperationException, "already finished", [archiver encodeInt:1 forKey:@"late"]);

  NSKeyedUnarchiver *reader = [[NSKeyedUnarchiver alloc] initForReadingWithData:data];
  NSUInteger length;
  EXPECT(memcmp([reader decodeBytesForKey:@"bytes" returnedLength:&length], "abc", 3) == 0 && length == 3);
  EXPECT([reader decodeInt64ForKey:@"$class"] == 1LL << 40);
  EXPECT_RAISES(NSRangeException, "too large", [reader decodeInt32ForKey:@"$class"]);
  EXPECT_RAISES(NSInvalidUnarchiveOperationException, "is not a boolean", [reader decodeBoolForKey:@"bytes"]);
  EXPECT([[reader decodeObjectForKey:@"crate"] class] == Box.class);

  NSData *renamed = utf8([text(data) stringByReplacingOccurrencesOfString:@"$classhints" withString:@"unused"]);
  reader = [[NSKeyedUnarchiver alloc] initForReadingWithData:renamed];
  EXPECT_RAISES(NSInvalidUnarchiveOperationException, "cannot decode object of class (Gone)", [reader decodeObjectForKey:@"crate"]);
  EXPECT_FAILS(4864, "(Gone)", [reader decodeTopLevelObjectForKey:@"crate" error:&error]);
  reader.delegate = rescuer;
  EXPECT_EQUAL([[reader decodeObjectForKey:@"crate"] content], @"found");
  [NSKeyedUnarchiver setClass:Crate.class forClassName:@"Gone"];
  EXPECT([[[[NSKeyedUnarchiver alloc] initForReadingWithData:renamed] decodeObjectForKey:@"crate"] class] == Crate.class);

  EXPECT([NSKeyedArchiver archiveRootObject:@[ @1 ] toFile:scratch(@"archive")]);
  EXPECT_EQUAL([NSKeyedUnarchiver unarchiveObjectWithFile:scratch(@"archive")], @[ @1 ]);
  EXPECT([NSKeyedUnarchiver unarchiveObjectWithFile:scratch(@"absent")] == nil);
}

static void security(void) {
  NSData *boxed = archive(@[ box(Crate.class, @[ @"a" ]) ], NULL);
  boxes_made = 0;
  EXPECT_FAILS(4864, "was of unexpected class 'Crate'", restore(boxed, @[ NSArray.class ], &error));
  EXPECT(boxes_made == 0);
  EXPECT([NSKeyedUnarchiver unarchivedArrayOfObjectsOfClass:Box.class fromData:boxed error:NULL].count == 1);
  EXPECT_FAILS(4864, "unexpected class", [NSKeyedUnarchiver unarchivedArrayOfObjectsOfClass:Box.class fromData:archive(@[ @[] ], NULL) error:&error]);
  EXPECT_FAILS(4864, "unexpected class 'NSString'", restore(archive(@"text", NULL), @[ Box.class ], &error));
  // An object that was allowed in one place is checked again in the next.
  NSDate *date = [NSDate date];
  EXPECT_FAILS(4864, "unexpected class", restore(archive(@[ date, box(Box.class, date) ], NULL), @[ NSArray.class, NSDate.class, Box.class ], &error));
  EXPECT_FAILS(4866, "NSSecureCoding", archive([Legacy new], &error));
  EXPECT_FAILS(4864, "NSSecureCoding", restore([NSKeyedArchiver archivedDataWithRootObject:[Legacy new]], @[ Legacy.class ], &error));
  EXPECT_FAILS(4864, "+supportsSecureCoding", restore([NSKeyedArchiver archivedDataWithRootObject:[Careless new]], @[ Box.class ], &error));
  EXPECT_FAILS(4865, "", restore([NSKeyedArchiver new].encodedData, @[ Box.class ], &error));
  EXPECT_FAILS(4864, "line 1", restore(utf8(@"not an archive"), @[ Box.class ], &error));
  EXPECT_RAISES(NSInvalidArgumentException, "encodeWithCoder:", [NSKeyedArchiver archivedDataWithRootObject:[NSObject new]]);
}

static void limits(void) {
  EXPECT(restore(archive(nested(800), NULL), @[ NSArray.class ], NULL));
  EXPECT_FAILS(4866, "nest", archive(nested(100000), &error));
  EXPECT_FAILS(4864, "expand", restore(archive(doubling(60), NULL), @[ NSArray.class ], &error));
  NSMutableArray *loop = [NSMutableArray array];
  [loop addObjectsFromArray:@[ loop ]];
  NSMutableArray *restored = copied(loop);
  EXPECT(restored[0] == restored);
  [loop removeAllObjects], [restored removeAllObjects];

  srandom(3);
  NSArray *values = foundation_values();
  for (int round = 0; round < 1500; round++) {
    id value = values[round % values.count];
    if ([value isKindOfClass:NSCharacterSet.class]) continue;
    NSError *error = nil;
    EXPECT(restore(damaged(archive(value, NULL)), @[ [value classForCoder], NSDictionary.class, NSArray.class ], &error) || error);
  }
}

static void transformers(void) {
  NSValueTransformer *secure = [NSValueTransformer valueTransformerForName:NSSecureUnarchiveFromDataTransformerName];
  NSValueTransformer *any = [NSValueTransformer valueTransformerForName:NSKeyedUnarchiveFromDataTransformerName];
  NSIndexSet *unlisted = [NSIndexSet indexSetWithIndex:3];
  EXPECT_EQUAL([secure transformedValue:[secure reverseTransformedValue:@[ @"a", NSNull.null ]]], (@[ @"a", NSNull.null ]));
  EXPECT_EQUAL([any transformedValue:[any reverseTransformedValue:unlisted]], unlisted);
  EXPECT_RAISES(NSInvalidUnarchiveOperationException, "NSIndexSet", [secure transformedValue:[any reverseTransformedValue:unlisted]]);
  EXPECT(![secure transformedValue:nil] && ![secure reverseTransformedValue:nil]);
}

static void matches(void) {
  NSRegularExpression *pattern = [NSRegularExpression regularExpressionWithPattern:@"a(x)?(b)" options:0 error:NULL];
  NSTextCheckingResult *match = copied([pattern firstMatchInString:@" ab" options:0 range:NSMakeRange(0, 3)]);
  EXPECT(match.numberOfRanges == 3 && [match rangeAtIndex:1].location == NSNotFound && [match rangeAtIndex:2].location == 2);
  EXPECT_EQUAL(match.regularExpression, pattern);
}

int main(void) {
  @autoreleasepool {
    foundation();
    graphs();
    by_hand();
    security();
    limits();
    transformers();
    matches();
  }
}
