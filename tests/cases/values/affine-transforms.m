// CGAffineTransform.
#include "../expect.h"
#include <CoreGraphics/CoreGraphics.h>

int main(void) {
  CGAffineTransform moved = CGAffineTransformMakeTranslation(10, 20), doubled = CGAffineTransformMakeScale(2, 4);
  CGAffineTransform both = CGAffineTransformConcat(moved, doubled);
  EXPECT(CGAffineTransformEqualToTransform(both, CGAffineTransformMake(2, 0, 0, 4, 20, 80)));
  EXPECT(CGAffineTransformEqualToTransform(both, CGAffineTransformTranslate(doubled, 10, 20)));
  EXPECT(CGAffineTransformEqualToTransform(CGAffineTransformScale(moved, 2, 4), CGAffineTransformMake(2, 0, 0, 4, 10, 20)));
  EXPECT(CGPointEqualToPoint(CGPointApplyAffineTransform(CGPointMake(1, 1), both), CGPointMake(22, 84)));
  EXPECT(CGSizeEqualToSize(CGSizeApplyAffineTransform(CGSizeMake(1, 1), both), CGSizeMake(2, 4)));

  CGAffineTransform skewed = CGAffineTransformMake(1, 2, 3, 4, 5, 6), flat = CGAffineTransformMakeScale(0, 1);
  EXPECT(CGAffineTransformIsIdentity(CGAffineTransformConcat(skewed, CGAffineTransformInvert(skewed))));
  EXPECT(CGAffineTransformEqualToTransform(CGAffineTransformInvert(flat), flat) && !CGAffineTransformIsIdentity(flat));

  CGPoint turned = CGPointApplyAffineTransform(CGPointMake(1, 0), CGAffineTransformRotate(moved, M_PI_2));
  EXPECT(fabs(turned.x - 10) < 1e-12 && fabs(turned.y - 21) < 1e-12);
  CGRect box = CGRectApplyAffineTransform(CGRectMake(1, 2, 3, 4), CGAffineTransformMake(0, 1, -1, 0, 0, 0));
  EXPECT(CGRectEqualToRect(box, CGRectMake(-6, 1, 4, 3)));
  EXPECT(CGRectIsNull(CGRectApplyAffineTransform(CGRectNull, CGAffineTransformIdentity)));
}
