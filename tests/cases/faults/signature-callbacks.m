// check: signature-mismatch setLevel: total move:to: changed: missing:
#import <Foundation/Foundation.h>

@interface Meter : NSObject
@end

@implementation Meter
- (void)setLevel:(int)level {}
- (long)total { return 0; }
- (void)move:(id)item to:(id)place {}
- (void)changed:(NSRange)range {}
@end

int main(void) {
  Meter *meter = [Meter new];
  [meter performSelector:@selector(setLevel:) withObject:nil];
  [meter performSelector:@selector(setLevel:) withObject:@3];
  id total = [meter performSelector:@selector(total)];
  [meter performSelector:@selector(move:to:) withObject:total afterDelay:60];
  [NSNotificationCenter.defaultCenter addObserver:meter selector:@selector(changed:) name:@"A" object:nil];
  [NSNotificationCenter.defaultCenter addObserver:meter selector:@selector(missing:) name:@"B" object:nil];
}
