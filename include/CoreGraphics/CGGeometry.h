#pragma once
#include <CoreGraphics/CGBase.h>

typedef struct __attribute__((objc_boxable)) CGPoint { CGFloat x, y; } CGPoint;
typedef struct __attribute__((objc_boxable)) CGSize { CGFloat width, height; } CGSize;
typedef struct __attribute__((objc_boxable)) CGVector { CGFloat dx, dy; } CGVector;
typedef struct __attribute__((objc_boxable)) CGRect { CGPoint origin; CGSize size; } CGRect;
typedef CF_ENUM(uint32_t, CGRectEdge) { CGRectMinXEdge, CGRectMinYEdge, CGRectMaxXEdge, CGRectMaxYEdge };

CF_EXPORT const CGPoint CGPointZero;
CF_EXPORT const CGSize CGSizeZero;
CF_EXPORT const CGRect CGRectZero;
CF_EXPORT const CGRect CGRectNull;
CF_EXPORT const CGRect CGRectInfinite;

CF_INLINE CGPoint CGPointMake(CGFloat x, CGFloat y) { CGPoint point = {x, y}; return point; }
CF_INLINE CGSize CGSizeMake(CGFloat width, CGFloat height) { CGSize size = {width, height}; return size; }
CF_INLINE CGVector CGVectorMake(CGFloat dx, CGFloat dy) { CGVector vector = {dx, dy}; return vector; }
CF_INLINE CGRect CGRectMake(CGFloat x, CGFloat y, CGFloat width, CGFloat height) {
  CGRect rect = {{x, y}, {width, height}};
  return rect;
}
CF_INLINE bool CGPointEqualToPoint(CGPoint a, CGPoint b) { return a.x == b.x && a.y == b.y; }
CF_INLINE bool CGSizeEqualToSize(CGSize a, CGSize b) { return a.width == b.width && a.height == b.height; }

CF_EXPORT CGFloat CGRectGetMinX(CGRect rect);
CF_EXPORT CGFloat CGRectGetMidX(CGRect rect);
CF_EXPORT CGFloat CGRectGetMaxX(CGRect rect);
CF_EXPORT CGFloat CGRectGetMinY(CGRect rect);
CF_EXPORT CGFloat CGRectGetMidY(CGRect rect);
CF_EXPORT CGFloat CGRectGetMaxY(CGRect rect);
CF_EXPORT CGFloat CGRectGetWidth(CGRect rect);
CF_EXPORT CGFloat CGRectGetHeight(CGRect rect);
CF_EXPORT bool CGRectIsEmpty(CGRect rect);
CF_EXPORT bool CGRectIsNull(CGRect rect);
CF_EXPORT bool CGRectIsInfinite(CGRect rect);
CF_EXPORT bool CGRectEqualToRect(CGRect a, CGRect b);
CF_EXPORT bool CGRectContainsRect(CGRect a, CGRect b);
CF_EXPORT bool CGRectIntersectsRect(CGRect a, CGRect b);
CF_EXPORT bool CGRectContainsPoint(CGRect rect, CGPoint point);
CF_EXPORT CGRect CGRectStandardize(CGRect rect);
CF_EXPORT CGRect CGRectIntegral(CGRect rect);
CF_EXPORT CGRect CGRectInset(CGRect rect, CGFloat dx, CGFloat dy);
CF_EXPORT CGRect CGRectOffset(CGRect rect, CGFloat dx, CGFloat dy);
CF_EXPORT CGRect CGRectUnion(CGRect a, CGRect b);
CF_EXPORT CGRect CGRectIntersection(CGRect a, CGRect b);
CF_EXPORT void CGRectDivide(CGRect rect, CGRect *slice, CGRect *remainder, CGFloat amount, CGRectEdge edge);
