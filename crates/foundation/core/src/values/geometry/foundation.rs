//! Foundation's geometry functions, for which a rectangle without a positive size is empty.

use ironstep_runtime::prelude::*;

use super::{NSEdgeInsets, NSPoint, NSRect, NSSize};
use crate::text::NSString;

#[unsafe(export_name = "NSZeroPoint")]
static ZERO_POINT: NSPoint = NSRect::ZERO.origin;
#[unsafe(export_name = "NSZeroSize")]
static ZERO_SIZE: NSSize = NSRect::ZERO.size;
#[unsafe(export_name = "NSZeroRect")]
static ZERO_RECT: NSRect = NSRect::ZERO;
#[unsafe(export_name = "NSEdgeInsetsZero")]
static ZERO_INSETS: NSEdgeInsets = NSEdgeInsets { top: 0.0, left: 0.0, bottom: 0.0, right: 0.0 };

/// The first numbers in `text`, whatever stands between them; missing ones are zero.
fn numbers_in<const N: usize>(text: Option<&NSString>) -> [f64; N] {
    let text = text.map(NSString::to_string).unwrap_or_default();
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !".+-".contains(c));
    let mut numbers = words.filter_map(|word| word.parse().ok());
    std::array::from_fn(|_| numbers.next().unwrap_or(0.0))
}

#[export("NSPointFromString")]
pub fn point_from_string(text: Option<&NSString>) -> NSPoint {
    let [x, y] = numbers_in(text);
    NSPoint { x, y }
}

#[export("NSSizeFromString")]
pub fn size_from_string(text: Option<&NSString>) -> NSSize {
    let [width, height] = numbers_in(text);
    NSSize { width, height }
}

#[export("NSRectFromString")]
pub fn rect_from_string(text: Option<&NSString>) -> NSRect {
    let [x, y, width, height] = numbers_in(text);
    NSRect::new(x, y, width, height)
}

#[export("NSStringFromPoint")]
fn string_from_point(point: NSPoint) -> Id<NSString> {
    NSString::new(&point.to_string())
}

#[export("NSStringFromSize")]
fn string_from_size(size: NSSize) -> Id<NSString> {
    NSString::new(&size.to_string())
}

#[export("NSStringFromRect")]
fn string_from_rect(rect: NSRect) -> Id<NSString> {
    NSString::new(&rect.to_string())
}

#[export("NSEqualPoints")]
fn equal_points(a: NSPoint, b: NSPoint) -> bool {
    a == b
}

#[export("NSEqualSizes")]
fn equal_sizes(a: NSSize, b: NSSize) -> bool {
    a == b
}

#[export("NSEqualRects")]
fn equal_rects(a: NSRect, b: NSRect) -> bool {
    a == b
}

#[export("NSEdgeInsetsEqual")]
fn equal_insets(a: NSEdgeInsets, b: NSEdgeInsets) -> bool {
    a == b
}

#[export("NSIsEmptyRect")]
fn is_empty(rect: NSRect) -> bool {
    !rect.has_area()
}

#[export("NSContainsRect")]
fn contains(a: NSRect, b: NSRect) -> bool {
    b.has_area() && a.encloses(b)
}

#[export("NSIntersectsRect")]
fn intersects(a: NSRect, b: NSRect) -> bool {
    a.overlap(b).has_area()
}

#[export("NSPointInRect")]
fn point_in(point: NSPoint, rect: NSRect) -> bool {
    rect.holds(point)
}

#[export("NSMouseInRect")]
fn mouse_in(point: NSPoint, rect: NSRect, flipped: bool) -> bool {
    let [min_x, min_y, max_x, max_y] = rect.edges();
    if flipped { rect.holds(point) } else { (min_x..max_x).contains(&point.x) && point.y > min_y && point.y <= max_y }
}

#[export("NSInsetRect")]
fn inset(rect: NSRect, dx: f64, dy: f64) -> NSRect {
    rect.shrunk(dx, dy)
}

#[export("NSOffsetRect")]
fn offset(rect: NSRect, dx: f64, dy: f64) -> NSRect {
    rect.moved(dx, dy)
}

#[export("NSIntegralRect")]
fn integral(rect: NSRect) -> NSRect {
    if rect.has_area() { rect.rounded_outward() } else { NSRect::ZERO }
}

#[export("NSUnionRect")]
fn union(a: NSRect, b: NSRect) -> NSRect {
    [a, b].into_iter().filter(|rect| rect.has_area()).reduce(NSRect::hull).unwrap_or_default()
}

#[export("NSIntersectionRect")]
fn intersection(a: NSRect, b: NSRect) -> NSRect {
    Some(a.overlap(b)).filter(|shared| shared.has_area()).unwrap_or_default()
}

#[export("NSDivideRect")]
fn divide(rect: NSRect, slice: Out<NSRect>, remainder: Out<NSRect>, amount: f64, edge: usize) {
    let parts = if rect.has_area() { rect.split(amount, edge) } else { Default::default() };
    slice.set(parts.0);
    remainder.set(parts.1);
}
