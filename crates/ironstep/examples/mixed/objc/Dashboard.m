#import <Foundation/Foundation.h>
#import <Ironstep/Ironstep.h>

// Defined in Rust.
@interface Sensor : NSObject
@property double reading;
- (instancetype)initWithReading:(double)reading;
- (NSString *)unit;
- (NSString *)formatUsing:(NSString *(^)(double reading))format;
- (void)calibrateAgainst:(Sensor *)other;
@end

// An Objective-C subclass of a Rust class.
@interface Barometer : Sensor
@end

@implementation Barometer
- (instancetype)init {
  return [self initWithReading:1013];
}

- (NSString *)unit {
  return [@"h" stringByAppendingString:super.unit];
}
@end

// Rust extends and observes this class.
@interface Dashboard : NSObject
@property(copy) NSString *text;
@end

@implementation Dashboard
- (NSString *)prefix {
  return @"now";
}

- (void)watch:(Sensor *)sensor {
  __weak Sensor *weakSensor = sensor;
  [self irs_observe:sensor keyPath:@"reading" options:0 block:^(Dashboard *owner, NSDictionary *change) {
    owner.text = [weakSensor formatUsing:^(double reading) {
      return [NSString stringWithFormat:@"%@ %g", owner.prefix, reading];
    }];
  }];
}

- (NSString *)problemCalibrating:(Sensor *)sensor against:(id)other {
  @try {
    [sensor calibrateAgainst:other];
    return nil;
  } @catch (NSException *exception) {
    return exception.reason;
  }
}
@end

// Nothing refers to a category, yet it is linked.
@implementation Sensor (Reports)
- (NSString *)report {
  NSData *json = [NSJSONSerialization dataWithJSONObject:@{self.unit : @(self.reading)} options:0 error:NULL];
  return [[NSString alloc] initWithData:json encoding:NSUTF8StringEncoding];
}
@end
