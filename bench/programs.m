// Two whole programs, since single operations can mislead. Each row is the cost for one record or one update.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

#include "harness.h"

#pragma mark JSON mapped to model objects through key-value coding, and back

@interface Model : NSObject
@end

@implementation Model

// The class of the objects under a key, for keys that hold models or arrays of them.
+ (NSDictionary<NSString *, Class> *)nestedClasses { return nil; }

+ (NSArray<NSString *> *)propertyKeys {
  NSArray *keys = objc_getAssociatedObject(self, "keys");
  if (keys) return keys;
  unsigned count;
  objc_property_t *properties = class_copyPropertyList(self, &count);
  NSMutableArray *names = [NSMutableArray array];
  for (unsigned i = 0; i < count; i++) [names addObject:@(property_getName(properties[i]))];
  free(properties);
  objc_setAssociatedObject(self, "keys", names, OBJC_ASSOCIATION_RETAIN);
  return names;
}

+ (id)modelFrom:(id)json {
  if ([json isKindOfClass:[NSArray class]]) {
    NSMutableArray *models = [NSMutableArray array];
    for (id element in json) [models addObject:[self modelFrom:element]];
    return models;
  }
  Model *model = [self new];
  NSDictionary *nested = [self nestedClasses];
  for (NSString *key in [self propertyKeys]) {
    id value = json[key];
    if (value && value != [NSNull null]) [model setValue:nested[key] ? [nested[key] modelFrom:value] : value forKey:key];
  }
  return model;
}

+ (id)jsonFrom:(id)value {
  if ([value isKindOfClass:[Model class]]) {
    NSMutableDictionary *json = [NSMutableDictionary dictionary];
    for (NSString *key in [[value class] propertyKeys]) json[key] = [self jsonFrom:[value valueForKey:key]];
    return json;
  }
  if (![value isKindOfClass:[NSArray class]]) return value ?: [NSNull null];
  NSMutableArray *json = [NSMutableArray array];
  for (id element in value) [json addObject:[self jsonFrom:element]];
  return json;
}

@end

@interface Customer : Model
@property(nonatomic, copy) NSString *name, *email;
@property(nonatomic) BOOL verified;
@end
@implementation Customer
@end

@interface Line : Model
@property(nonatomic, copy) NSString *product;
@property(nonatomic) long quantity;
@property(nonatomic) double price;
@end
@implementation Line
@end

@interface Order : Model
@property(nonatomic) long number;
@property(nonatomic, copy) NSString *note;
@property(nonatomic, strong) Customer *customer;
@property(nonatomic, copy) NSArray<Line *> *lines;
@end

@implementation Order
+ (NSDictionary<NSString *, Class> *)nestedClasses {
  static NSDictionary *classes;
  return classes = classes ?: @{@"customer" : [Customer class], @"lines" : [Line class]};
}
@end

static void measure_mapping(void) {
  enum { ORDERS = 500 };
  NSMutableArray *orders = [NSMutableArray array];
  for (int i = 0; i < ORDERS; i++) {
    NSMutableArray *lines = [NSMutableArray array];
    for (int j = 0; j <= i % 5; j++)
      [lines addObject:@{@"product" : [NSString stringWithFormat:@"Product number %d", i * j], @"quantity" : @(j + 1), @"price" : @(i + 0.25)}];
    NSString *email = [NSString stringWithFormat:@"customer%d@example.com", i];
    [orders addObject:@{
      @"number" : @(i), @"note" : i % 2 ? @"Leave it at the café" : [NSNull null], @"lines" : lines,
      @"customer" : @{@"name" : [email substringToIndex:9], @"email" : email, @"verified" : @(i % 2)},
    }];
  }
  NSData *text = [NSJSONSerialization dataWithJSONObject:orders options:0 error:NULL];
  NSData * (^round_trip)(void) = ^{
    NSArray<Order *> *models = [Order modelFrom:[NSJSONSerialization JSONObjectWithData:text options:0 error:NULL]];
    CHECK(models.lastObject.lines.lastObject.quantity == 5);
    return [NSJSONSerialization dataWithJSONObject:[Model jsonFrom:models] options:0 error:NULL];
  };
  NSArray *back = [NSJSONSerialization JSONObjectWithData:round_trip() options:0 error:NULL];
  CHECK([[back valueForKey:@"lines"] isEqual:[orders valueForKey:@"lines"]]);
  measure("program.json_to_models_and_back", ORDERS, ^(long n) {
    while (n--) @autoreleasepool { CHECK(round_trip().length > ORDERS * 100); }
  });
}

#pragma mark An observed model graph, with notifications and timers

static NSString *const ValueDidChange = @"ValueDidChange";

@interface Stock : NSObject
@property(nonatomic) double price;
@end

@implementation Stock
- (void)tick:(NSTimer *)timer { self.price += 1; }
@end

@interface Holding : NSObject
@property(nonatomic, strong) Stock *stock;
@property(nonatomic) long shares;
@end

@implementation Holding
@end

// Observes its holdings' prices, keeps their total, and announces each change.
@interface Portfolio : NSObject
@property(nonatomic, strong) NSMutableArray<Holding *> *holdings;
@property(nonatomic) double value;
@end

@implementation Portfolio

- (void)add:(Holding *)holding {
  self.holdings = self.holdings ?: [NSMutableArray array];
  [self.holdings addObject:holding];
  [holding addObserver:self forKeyPath:@"stock.price" options:NSKeyValueObservingOptionOld | NSKeyValueObservingOptionNew context:NULL];
}

- (void)close {
  for (Holding *holding in self.holdings) [holding removeObserver:self forKeyPath:@"stock.price"];
}

- (void)observeValueForKeyPath:(NSString *)path ofObject:(Holding *)holding change:(NSDictionary *)change context:(void *)context {
  double gain = holding.shares * ([change[NSKeyValueChangeNewKey] doubleValue] - [change[NSKeyValueChangeOldKey] doubleValue]);
  self.value += gain;
  [[NSNotificationCenter defaultCenter] postNotificationName:ValueDidChange object:self userInfo:@{@"gain" : @(gain)}];
}

@end

@interface Display : NSObject
@property(nonatomic) double shown, gains;
@property(nonatomic) long updates;
@end

@implementation Display
- (void)observeValueForKeyPath:(NSString *)path ofObject:(id)object change:(NSDictionary *)change context:(void *)context {
  self.shown = [change[NSKeyValueChangeNewKey] doubleValue];
}
- (void)hear:(NSNotification *)notification {
  self.gains += [notification.userInfo[@"gain"] doubleValue];
  self.updates++;
}
@end

enum { STOCKS = 50, PORTFOLIOS = 20, HOLDINGS = 10, TICKS = 20, UPDATES = PORTFOLIOS * HOLDINGS * TICKS };

// Builds the graph, drives it by timers, and takes it down.
static void run_market(void) {
  NSNotificationCenter *center = [NSNotificationCenter defaultCenter];
  NSMutableArray<Stock *> *stocks = [NSMutableArray array];
  NSMutableArray<Portfolio *> *portfolios = [NSMutableArray array];
  Display *display = [Display new];
  for (int i = 0; i < STOCKS; i++) [stocks addObject:[Stock new]];
  for (int i = 0; i < PORTFOLIOS; i++) {
    Portfolio *portfolio = [Portfolio new];
    for (int j = 0; j < HOLDINGS; j++) {
      Holding *holding = [Holding new];
      holding.stock = stocks[(i * 7 + j) % STOCKS];
      holding.shares = 2;
      [portfolio add:holding];
    }
    [portfolio addObserver:display forKeyPath:@"value" options:NSKeyValueObservingOptionNew context:NULL];
    [center addObserver:display selector:@selector(hear:) name:ValueDidChange object:portfolio];
    [portfolios addObject:portfolio];
  }
  for (int tick = 1; tick <= TICKS; tick++) @autoreleasepool {
    for (Stock *stock in stocks)
      [NSTimer scheduledTimerWithTimeInterval:0 target:stock selector:@selector(tick:) userInfo:nil repeats:NO];
    while (display.updates < tick * PORTFOLIOS * HOLDINGS)
      [[NSRunLoop currentRunLoop] runMode:NSDefaultRunLoopMode beforeDate:[NSDate date]];
  }
  CHECK(display.gains == 2 * UPDATES && display.shown == 2 * HOLDINGS * TICKS);
  [center removeObserver:display];
  for (Portfolio *portfolio in portfolios) {
    [portfolio removeObserver:display forKeyPath:@"value"];
    [portfolio close];
  }
}

int main(int argc, char **argv) {
  @autoreleasepool {
    start_harness(argc, argv);
    measure_floors();
    measure_mapping();
    measure("program.observed_graph", UPDATES, ^(long n) {
      while (n--) @autoreleasepool { run_market(); }
    });
  }
}
