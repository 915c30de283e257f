// check: zombie -[Reader finish] zombie-delegate.m:18 zombie-delegate.m:19
#import <Foundation/Foundation.h>

@interface Reader : NSObject
@property(nonatomic, assign) Reader *delegate;
@end

@implementation Reader
- (void)finish {}
- (void)dealloc {}
@end

int main(void) {
  Reader *reader = [Reader new];
  {
    Reader *delegate = [Reader new];
    reader.delegate = delegate;
  }
  [reader.delegate finish];
}
