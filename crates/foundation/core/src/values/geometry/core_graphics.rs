//! Core Graphics' geometry functions, which accept negative sizes and know a null rectangle.

use ironstep_runtime::prelude::*;

use super::{NSPoint, NSRect, NSSize};

#[unsafe(export_name = "CGPointZero")]
static ZERO_POINT: NSPoint = NSRect::ZERO.origin;
#[unsafe(export_name = "CGSizeZero")]
static ZERO_SIZE: NSSize = NSRect::ZERO.size;
#[unsafe(export_name = "CGRectZero")]
static ZERO: NSRect = NSRect::ZERO;
#[unsafe(export_name = "CGRectNull")]
static NULL: NSRect = NSRect::new(f64::INFINITY, f64::INFINITY, 0.0, 0.0);
#[unsafe(export_name = "CGRectInfinite")]
static INFINITE: NSRect = NSRect::new(f64::MIN / 2.0, f64::MIN / 2.0, f64::MAX, f64::MAX);

fn unless_inverted(rect: NSRect) -> NSRect {
    if rect.size.width >= 0.0 && rect.size.height >= 0.0 { rect } else { NULL }
}

#[export("CGRectStandardize")]
fn standard(rect: NSRect) -> NSRect {
    let NSRect { origin: NSPoint { x, y }, size: NSSize { width, height } } = rect;
    if is_null(rect) { NULL } else { NSRect::new(x + width.min(0.0), y + height.min(0.0), width.abs(), height.abs()) }
}

#[export("CGRectGetMinX")]
fn min_x(rect: NSRect) -> f64 {
    standard(rect).origin.x
}

#[export("CGRectGetMinY")]
fn min_y(rect: NSRect) -> f64 {
    standard(rect).origin.y
}

#[export("CGRectGetMidX")]
fn mid_x(rect: NSRect) -> f64 {
    rect.origin.x + rect.size.width / 2.0
}

#[export("CGRectGetMidY")]
fn mid_y(rect: NSRect) -> f64 {
    rect.origin.y + rect.size.height / 2.0
}

#[export("CGRectGetMaxX")]
fn max_x(rect: NSRect) -> f64 {
    min_x(rect) + width(rect)
}

#[export("CGRectGetMaxY")]
fn max_y(rect: NSRect) -> f64 {
    min_y(rect) + height(rect)
}

#[export("CGRectGetWidth")]
fn width(rect: NSRect) -> f64 {
    rect.size.width.abs()
}

#[export("CGRectGetHeight")]
fn height(rect: NSRect) -> f64 {
    rect.size.height.abs()
}

#[export("CGRectIsNull")]
pub(super) fn is_null(rect: NSRect) -> bool {
    rect.origin.x == f64::INFINITY || rect.origin.y == f64::INFINITY
}

#[export("CGRectIsEmpty")]
fn is_empty(rect: NSRect) -> bool {
    !standard(rect).has_area()
}

#[export("CGRectIsInfinite")]
fn is_infinite(rect: NSRect) -> bool {
    rect == INFINITE
}

#[export("CGRectEqualToRect")]
fn equal(a: NSRect, b: NSRect) -> bool {
    standard(a) == standard(b)
}

#[export("CGRectContainsPoint")]
fn contains_point(rect: NSRect, point: NSPoint) -> bool {
    standard(rect).holds(point)
}

#[export("CGRectContainsRect")]
fn contains_rect(a: NSRect, b: NSRect) -> bool {
    is_null(b) || standard(a).encloses(standard(b))
}

#[export("CGRectIntersectsRect")]
fn intersects(a: NSRect, b: NSRect) -> bool {
    let (a, b) = (standard(a), standard(b));
    let shared = a.overlap(b);
    // A line or a point may meet a rectangle; two rectangles that only touch do not.
    if a.has_area() && b.has_area() { shared.has_area() } else { !is_null(unless_inverted(shared)) }
}

#[export("CGRectIntersection")]
fn intersection(a: NSRect, b: NSRect) -> NSRect {
    unless_inverted(standard(a).overlap(standard(b)))
}

#[export("CGRectUnion")]
fn union(a: NSRect, b: NSRect) -> NSRect {
    [a, b].into_iter().filter(|&rect| !is_null(rect)).map(standard).reduce(NSRect::hull).unwrap_or(NULL)
}

#[export("CGRectIntegral")]
fn integral(rect: NSRect) -> NSRect {
    if is_null(rect) { NULL } else { standard(rect).rounded_outward() }
}

#[export("CGRectInset")]
fn inset(rect: NSRect, dx: f64, dy: f64) -> NSRect {
    if is_null(rect) { NULL } else { unless_inverted(standard(rect).shrunk(dx, dy)) }
}

#[export("CGRectOffset")]
fn offset(rect: NSRect, dx: f64, dy: f64) -> NSRect {
    standard(rect).moved(dx, dy)
}

#[export("CGRectDivide")]
fn divide(rect: NSRect, slice: Out<NSRect>, remainder: Out<NSRect>, amount: f64, edge: u32) {
    let parts = if is_null(rect) { (NULL, NULL) } else { standard(rect).split(amount, edge as usize) };
    slice.set(parts.0);
    remainder.set(parts.1);
}
