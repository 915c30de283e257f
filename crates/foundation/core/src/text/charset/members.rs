//! A set of code points.

use std::ops::Range;

pub const CODE_SPACE: u32 = 0x11_0000;
const PLANE: u32 = 0x1_0000;
const PLANE_BYTES: usize = PLANE as usize / 8;

/// The code points at which membership flips, in ascending order. The set starts out without zero.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Edges(Vec<u32>);

impl Edges {
    pub fn of_range(range: Range<u32>) -> Self {
        Self(if range.is_empty() { Vec::new() } else { vec![range.start, range.end] })
    }

    pub fn of_points(points: impl Iterator<Item = u32>) -> Self {
        let mut points: Vec<_> = points.collect();
        points.sort_unstable();
        points.dedup();
        Self::of_ascending(points.into_iter())
    }

    pub fn of_ascending(points: impl Iterator<Item = u32>) -> Self {
        let mut edges = Vec::new();
        points.for_each(|point| match edges.last_mut() {
            Some(end) if *end == point => *end += 1,
            _ => edges.extend([point, point + 1]),
        });
        Self(edges)
    }

    #[inline]
    pub fn contains(&self, point: u32) -> bool {
        self.0.partition_point(|&edge| edge <= point) % 2 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn ranges(&self) -> impl Iterator<Item = Range<u32>> {
        self.0.as_chunks().0.iter().map(|&[start, end]| start..end)
    }

    /// The points for which `keep` holds of their membership in the two sets. It must not hold of neither.
    pub fn combine(&self, other: &Edges, keep: impl Fn(bool, bool) -> bool) -> Edges {
        let (mut left, mut right, mut edges) = (0, 0, Vec::new());
        while let Some(&edge) = self.0.get(left).into_iter().chain(other.0.get(right)).min() {
            left += usize::from(self.0.get(left) == Some(&edge));
            right += usize::from(other.0.get(right) == Some(&edge));
            if keep(left % 2 == 1, right % 2 == 1) != (edges.len() % 2 == 1) {
                edges.push(edge);
            }
        }
        Edges(edges)
    }

    /// Puts a range that is not empty in the set, or takes it out.
    fn assign(&mut self, range: Range<u32>, is_member: bool) {
        let first = self.0.partition_point(|&edge| edge < range.start);
        let last = self.0.partition_point(|&edge| edge <= range.end);
        let flips = |edges_before: usize| (edges_before % 2 == 1) != is_member;
        let edges = [flips(first).then_some(range.start), flips(last).then_some(range.end)];
        self.0.splice(first..last, edges.into_iter().flatten());
    }

    pub fn inverted(&self) -> Edges {
        self.combine(&Edges::of_range(0..CODE_SPACE), |is_member, is_point| is_point && !is_member)
    }

    pub fn has_member_in_plane(&self, plane: u32) -> bool {
        self.ranges().any(|range| range.start < (plane + 1) * PLANE && range.end > plane * PLANE)
    }

    /// Apple's format: the bits of the basic plane, then the number and the bits of each other plane that has members.
    pub fn to_bitmap(&self) -> Vec<u8> {
        let mut bits = vec![0; CODE_SPACE as usize / 8];
        self.ranges().flatten().for_each(|point| bits[point as usize / 8] |= 1 << (point % 8));
        let mut bitmap = bits[..PLANE_BYTES].to_vec();
        for (number, plane) in (0..).zip(bits.chunks(PLANE_BYTES)).skip(1) {
            if self.has_member_in_plane(number.into()) {
                bitmap.push(number);
                bitmap.extend(plane);
            }
        }
        bitmap
    }

    pub fn of_bitmap(bitmap: &[u8]) -> Edges {
        let (basic, rest) = bitmap.split_at(bitmap.len().min(PLANE_BYTES));
        let others = rest.chunks(PLANE_BYTES + 1).map(|plane| (u32::from(plane[0]), &plane[1..]));
        let add_plane = |all: Edges, (number, bits): (u32, &[u8])| {
            let offsets =
                (0..bits.len() as u32 * 8).filter(|offset| bits[*offset as usize / 8] >> (offset % 8) & 1 == 1);
            let points = offsets.map(|offset| number * PLANE + offset).filter(|&point| point < CODE_SPACE);
            all.combine(&Edges::of_ascending(points), |one, other| one || other)
        };
        [(0, basic)].into_iter().chain(others).fold(Edges::default(), add_plane)
    }
}

#[derive(Clone)]
enum Rule {
    Listed(Edges),
    /// Listing a standard set takes a pass over all of Unicode, which asking about one character does not need.
    Standard {
        set: super::standard::Standard,
        is_inverted: bool,
    },
}

#[derive(Clone)]
pub struct Members {
    ascii: u128,
    rule: Rule,
}

impl Default for Members {
    fn default() -> Self {
        Edges::default().into()
    }
}

impl From<Edges> for Members {
    fn from(edges: Edges) -> Self {
        let points = edges.ranges().flatten().take_while(|&point| point < 128);
        Self { ascii: points.fold(0, |bits, point| bits | 1 << point), rule: Rule::Listed(edges) }
    }
}

impl From<super::standard::Standard> for Members {
    fn from(set: super::standard::Standard) -> Self {
        let ascii = (0..128).filter(|&point| set.contains(point)).fold(0, |bits, point| bits | 1 << point);
        Self { ascii, rule: Rule::Standard { set, is_inverted: false } }
    }
}

impl Members {
    #[inline]
    pub fn contains(&self, point: u32) -> bool {
        match &self.rule {
            _ if point < 128 => self.ascii >> point & 1 == 1,
            Rule::Listed(edges) => edges.contains(point),
            Rule::Standard { set, is_inverted } => point < CODE_SPACE && set.contains(point) != *is_inverted,
        }
    }

    /// Puts `points` in the set, or takes them out. A few ranges are spliced in, so that a loop of edits stays cheap.
    pub fn assign(&mut self, points: &Edges, is_member: bool) {
        const FEW_EDGES: usize = 32;
        let mut edges = match &mut self.rule {
            Rule::Listed(edges) => std::mem::take(edges),
            Rule::Standard { .. } => self.edges(),
        };
        if points.0.len() <= FEW_EDGES {
            points.ranges().for_each(|range| edges.assign(range, is_member));
        } else {
            edges = edges.combine(points, |here, there| if there { is_member } else { here });
        }
        *self = edges.into();
    }

    pub fn inverted(&self) -> Members {
        let rule = match &self.rule {
            Rule::Listed(edges) => Rule::Listed(edges.inverted()),
            Rule::Standard { set, is_inverted } => Rule::Standard { set: *set, is_inverted: !is_inverted },
        };
        Members { ascii: !self.ascii, rule }
    }

    pub fn edges(&self) -> Edges {
        match &self.rule {
            Rule::Listed(edges) => edges.clone(),
            Rule::Standard { set, is_inverted: false } => set.edges().clone(),
            Rule::Standard { set, is_inverted: true } => set.edges().inverted(),
        }
    }

    pub fn ascii_bits(&self) -> u128 {
        self.ascii
    }
}
