// Key paths, protocols and back-fills, at their edges.
#include "../expect.h"
#import <Ironstep/Ironstep.h>
#pragma clang diagnostic ignored "-Wobjc-protocol-method-implementation"

@protocol Maker
+ (id)make;
@end
@protocol Shaped <Maker, NSObject>
@property(readonly) int sides;
@end

@interface Part : NSObject {
  Part *_spare;
}
@property(nonatomic, copy) NSString *name;
@property(nonatomic, strong) Part *whole;
@end
@implementation Part
- (int)sides { return 3; }
- (id)faulty { @throw [NSException exceptionWithName:@"Faulty" reason:nil userInfo:nil]; }
@end

@interface Gear : Part
@property(nonatomic) int teeth;
@property(nonatomic, strong) id extra;
@end
@implementation Gear
+ (id)make { return [self new]; }
@end

@interface Gear (Filled)
@property(nonatomic) int weight;
@property(nonatomic, copy) NSString *name;
- (int)later;
+ (int)edition;
@end
@implementation Gear (Filled)
IRONSTEP_BACKFILL
IRONSTEP_STORED(weight, name)
- (int)sides { return -1; }
- (int)later { return -1; }
+ (id)make { return nil; }
+ (int)edition { return 2; }
@end

@implementation Part (Later)
- (int)later { return 1; }
@end

@interface NSString (Filled)
- (BOOL)isShouted;
@end
@implementation NSString (Filled)
IRONSTEP_BACKFILL
- (BOOL)containsString:(NSString *)text { return NO; }
- (BOOL)isShouted { return [self isEqual:self.uppercaseString]; }
@end

int main(void) {
  @autoreleasepool {
    Gear *gear = [Gear make];
    gear.weight = 4, gear.name = @"cog";
    EXPECT(gear.sides == 3 && gear.later == 1 && Gear.edition == 2 && gear.weight == 4);
    EXPECT_EQUAL(object_getIvar(gear, class_getInstanceVariable(Part.class, "_name")), @"cog");
    EXPECT([@"ABC" containsString:@"B"] && @"ABC".isShouted);

    EXPECT(class_implementsProtocol_np(Gear.class, @protocol(Shaped)) && !class_implementsProtocol_np(Part.class, @protocol(Shaped)));
    EXPECT(!class_implementsProtocol_np(Nil, @protocol(Shaped)) && !class_implementsProtocol_np(Gear.class, nil));

    for (NSString *path in @[ @"teeth.stringValue", @"spare.whole.name", @"whole.sides.intValue", @"extra.anything", @"weight", @"self" ])
      EXPECT([gear irs_hasKeyPath:path]);
    for (NSString *path in @[ @"whole.teeth", @"spare.x", @"teeth.x", @"whole.sides.x", @"name.", @".name", @"extra.", @"faulty.name" ])
      EXPECT(![gear irs_hasKeyPath:path]);
    EXPECT(![gear irs_hasKeyPath:nil] && ![gear irs_hasKeyPath:[@"" stringByPaddingToLength:5 * 999 - 1 withString:@"self." startingAtIndex:0]]);
    gear.whole = [Gear new];
    gear.extra = @{@"parts" : @[ gear.whole ]};
    for (NSString *path in @[ @"whole.teeth", @"extra.absent.x", @"extra.parts.teeth", @"extra.parts.@sum.teeth", @"extra.@count" ])
      EXPECT([gear irs_hasKeyPath:path]);
    for (NSString *path in @[ @"extra.parts.x", @"extra.parts.@total.teeth" ]) EXPECT(![gear irs_hasKeyPath:path]);

    EXPECT_EQUAL([Part irs_keyPathsToDepth:0], @[]);
    EXPECT_EQUAL([Gear irs_keyPathsToDepth:1], @[ @"extra", @"name", @"teeth", @"weight", @"whole" ]);
    EXPECT_EQUAL([Part irs_keyPathsToDepth:2], @[ @"name", @"whole", @"whole.name", @"whole.whole" ]);
    EXPECT([Part irs_keyPathsToDepth:NSUIntegerMax].count == 512);
  }
}
