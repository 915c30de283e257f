//! Points, sizes and rectangles, which Foundation and Core Graphics share.

mod affine;
mod core_graphics;
mod foundation;

pub use foundation::{point_from_string, rect_from_string, size_from_string};

use std::fmt;

use ironstep_runtime::prelude::*;

use super::number::General;

#[derive(Clone, Copy, Debug, Default, PartialEq, Encode)]
#[repr(C)]
#[encode(name = "CGPoint")]
pub struct NSPoint {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Encode)]
#[repr(C)]
#[encode(name = "CGSize")]
pub struct NSSize {
    pub width: f64,
    pub height: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Encode)]
#[repr(C)]
#[encode(name = "CGRect")]
pub struct NSRect {
    pub origin: NSPoint,
    pub size: NSSize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Encode)]
#[repr(C)]
#[encode(name = "NSEdgeInsets")]
pub struct NSEdgeInsets {
    pub top: f64,
    pub left: f64,
    pub bottom: f64,
    pub right: f64,
}

impl NSRect {
    const ZERO: NSRect = NSRect::new(0.0, 0.0, 0.0, 0.0);

    pub const fn new(x: f64, y: f64, width: f64, height: f64) -> NSRect {
        NSRect { origin: NSPoint { x, y }, size: NSSize { width, height } }
    }

    fn from_edges([min_x, min_y, max_x, max_y]: [f64; 4]) -> NSRect {
        NSRect::new(min_x, min_y, max_x - min_x, max_y - min_y)
    }

    fn edges(self) -> [f64; 4] {
        let NSPoint { x, y } = self.origin;
        [x, y, x + self.size.width, y + self.size.height]
    }

    fn has_area(self) -> bool {
        self.size.width > 0.0 && self.size.height > 0.0
    }

    fn holds(self, NSPoint { x, y }: NSPoint) -> bool {
        let [min_x, min_y, max_x, max_y] = self.edges();
        (min_x..max_x).contains(&x) && (min_y..max_y).contains(&y)
    }

    fn encloses(self, other: NSRect) -> bool {
        let (a, b) = (self.edges(), other.edges());
        a[0] <= b[0] && a[1] <= b[1] && a[2] >= b[2] && a[3] >= b[3]
    }

    fn hull(self, other: NSRect) -> NSRect {
        let (a, b) = (self.edges(), other.edges());
        NSRect::from_edges([a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
    }

    /// The shared part; its size is negative if there is none.
    fn overlap(self, other: NSRect) -> NSRect {
        let (a, b) = (self.edges(), other.edges());
        NSRect::from_edges([a[0].max(b[0]), a[1].max(b[1]), a[2].min(b[2]), a[3].min(b[3])])
    }

    fn rounded_outward(self) -> NSRect {
        let [min_x, min_y, max_x, max_y] = self.edges();
        NSRect::from_edges([min_x.floor(), min_y.floor(), max_x.ceil(), max_y.ceil()])
    }

    fn moved(self, dx: f64, dy: f64) -> NSRect {
        NSRect { origin: NSPoint { x: self.origin.x + dx, y: self.origin.y + dy }, ..self }
    }

    fn shrunk(self, dx: f64, dy: f64) -> NSRect {
        let size = NSSize { width: self.size.width - 2.0 * dx, height: self.size.height - 2.0 * dy };
        NSRect { size, ..self.moved(dx, dy) }
    }

    /// The slice along `edge` (an index into `edges`) and the remainder.
    fn split(self, amount: f64, edge: usize) -> (NSRect, NSRect) {
        let (edge, edges) = (edge % 4, self.edges());
        let opposite = edge ^ 2;
        let cut = match edge {
            0 | 1 => (edges[edge] + amount.max(0.0)).min(edges[opposite]),
            _ => (edges[edge] - amount.max(0.0)).max(edges[opposite]),
        };
        let (mut slice, mut remainder) = (edges, edges);
        slice[opposite] = cut;
        remainder[edge] = cut;
        (NSRect::from_edges(slice), NSRect::from_edges(remainder))
    }
}

fn write_braced(out: &mut fmt::Formatter, numbers: &[f64]) -> fmt::Result {
    let numbers: Vec<_> = numbers.iter().map(|&number| General(number, 17).to_string()).collect();
    write!(out, "{{{}}}", numbers.join(", "))
}

impl fmt::Display for NSPoint {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write_braced(out, &[self.x, self.y])
    }
}

impl fmt::Display for NSSize {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write_braced(out, &[self.width, self.height])
    }
}

impl fmt::Display for NSRect {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{{{}, {}}}", self.origin, self.size)
    }
}

impl fmt::Display for NSEdgeInsets {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write_braced(out, &[self.top, self.left, self.bottom, self.right])
    }
}
