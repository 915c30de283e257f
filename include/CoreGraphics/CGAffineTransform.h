#pragma once
#include <CoreGraphics/CGGeometry.h>

// Takes (x, y) to (a x + c y + tx, b x + d y + ty).
typedef struct __attribute__((objc_boxable)) CGAffineTransform { CGFloat a, b, c, d, tx, ty; } CGAffineTransform;

CF_EXPORT const CGAffineTransform CGAffineTransformIdentity;

CF_INLINE CGAffineTransform CGAffineTransformMake(CGFloat a, CGFloat b, CGFloat c, CGFloat d, CGFloat tx, CGFloat ty) {
  CGAffineTransform transform = {a, b, c, d, tx, ty};
  return transform;
}
CF_EXPORT CGAffineTransform CGAffineTransformMakeTranslation(CGFloat tx, CGFloat ty);
CF_EXPORT CGAffineTransform CGAffineTransformMakeScale(CGFloat sx, CGFloat sy);
CF_EXPORT CGAffineTransform CGAffineTransformMakeRotation(CGFloat radians);

// These three put their step before the given transform.
CF_EXPORT CGAffineTransform CGAffineTransformTranslate(CGAffineTransform transform, CGFloat tx, CGFloat ty);
CF_EXPORT CGAffineTransform CGAffineTransformScale(CGAffineTransform transform, CGFloat sx, CGFloat sy);
CF_EXPORT CGAffineTransform CGAffineTransformRotate(CGAffineTransform transform, CGFloat radians);

CF_EXPORT CGAffineTransform CGAffineTransformConcat(CGAffineTransform first, CGAffineTransform second);
CF_EXPORT CGAffineTransform CGAffineTransformInvert(CGAffineTransform transform);
CF_EXPORT bool CGAffineTransformIsIdentity(CGAffineTransform transform);
CF_EXPORT bool CGAffineTransformEqualToTransform(CGAffineTransform a, CGAffineTransform b);

CF_EXPORT CGPoint CGPointApplyAffineTransform(CGPoint point, CGAffineTransform transform);
CF_EXPORT CGSize CGSizeApplyAffineTransform(CGSize size, CGAffineTransform transform);
CF_EXPORT CGRect CGRectApplyAffineTransform(CGRect rect, CGAffineTransform transform);
