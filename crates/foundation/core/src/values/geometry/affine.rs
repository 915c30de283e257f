//! `CGAffineTransform`.

use ironstep_runtime::prelude::*;

use super::core_graphics::is_null;
use super::{NSPoint, NSRect, NSSize};

#[derive(Clone, Copy, PartialEq, Encode)]
#[repr(C)]
#[encode(name = "CGAffineTransform")]
struct Transform {
    a: f64,
    b: f64,
    c: f64,
    d: f64,
    tx: f64,
    ty: f64,
}

#[unsafe(export_name = "CGAffineTransformIdentity")]
static IDENTITY: Transform = Transform { a: 1.0, b: 0.0, c: 0.0, d: 1.0, tx: 0.0, ty: 0.0 };

#[export("CGAffineTransformMakeTranslation")]
fn translation(tx: f64, ty: f64) -> Transform {
    Transform { tx, ty, ..IDENTITY }
}

#[export("CGAffineTransformMakeScale")]
fn scaling(sx: f64, sy: f64) -> Transform {
    Transform { a: sx, d: sy, ..IDENTITY }
}

#[export("CGAffineTransformMakeRotation")]
fn rotation(radians: f64) -> Transform {
    let (sine, cosine) = radians.sin_cos();
    Transform { a: cosine, b: sine, c: -sine, d: cosine, ..IDENTITY }
}

#[export("CGAffineTransformTranslate")]
fn translate(transform: Transform, tx: f64, ty: f64) -> Transform {
    concat(translation(tx, ty), transform)
}

#[export("CGAffineTransformScale")]
fn scale(transform: Transform, sx: f64, sy: f64) -> Transform {
    concat(scaling(sx, sy), transform)
}

#[export("CGAffineTransformRotate")]
fn rotate(transform: Transform, radians: f64) -> Transform {
    concat(rotation(radians), transform)
}

#[export("CGAffineTransformConcat")]
fn concat(first: Transform, second: Transform) -> Transform {
    let NSSize { width: a, height: b } = apply_to_size(NSSize { width: first.a, height: first.b }, second);
    let NSSize { width: c, height: d } = apply_to_size(NSSize { width: first.c, height: first.d }, second);
    let NSPoint { x: tx, y: ty } = apply_to_point(NSPoint { x: first.tx, y: first.ty }, second);
    Transform { a, b, c, d, tx, ty }
}

/// A transform that has no inverse comes back as it is.
#[export("CGAffineTransformInvert")]
fn invert(transform: Transform) -> Transform {
    let Transform { a, b, c, d, tx, ty } = transform;
    let determinant = a * d - b * c;
    if determinant == 0.0 {
        return transform;
    }
    let [a, b, c, d] = [d, -b, -c, a].map(|entry| entry / determinant);
    translate(Transform { a, b, c, d, ..IDENTITY }, -tx, -ty)
}

#[export("CGAffineTransformIsIdentity")]
fn is_identity(transform: Transform) -> bool {
    transform == IDENTITY
}

#[export("CGAffineTransformEqualToTransform")]
fn are_equal(one: Transform, other: Transform) -> bool {
    one == other
}

#[export("CGSizeApplyAffineTransform")]
fn apply_to_size(size: NSSize, transform: Transform) -> NSSize {
    let Transform { a, b, c, d, .. } = transform;
    NSSize { width: a * size.width + c * size.height, height: b * size.width + d * size.height }
}

#[export("CGPointApplyAffineTransform")]
fn apply_to_point(point: NSPoint, transform: Transform) -> NSPoint {
    let offset = apply_to_size(NSSize { width: point.x, height: point.y }, transform);
    NSPoint { x: offset.width + transform.tx, y: offset.height + transform.ty }
}

/// The smallest rectangle that holds the four corners.
#[export("CGRectApplyAffineTransform")]
fn apply_to_rect(rect: NSRect, transform: Transform) -> NSRect {
    if is_null(rect) {
        return rect;
    }
    let [left, bottom, right, top] = rect.edges();
    let corners = [(left, bottom), (left, top), (right, bottom), (right, top)];
    let moved = corners.map(|(x, y)| apply_to_point(NSPoint { x, y }, transform));
    let nothing = [f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY];
    NSRect::from_edges(moved.into_iter().fold(nothing, |[left, bottom, right, top], NSPoint { x, y }| {
        [left.min(x), bottom.min(y), right.max(x), top.max(y)]
    }))
}
