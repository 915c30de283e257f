//! The fewest removals and insertions between two sequences, by Myers' method in linear space.
//!
//! The comparison is the caller's code, so an inconsistent one must only give a longer list of edits.

use std::ops::Range;

/// The indexes removed from the old sequence, and those inserted into the new, both ascending.
pub fn between(old: usize, new: usize, same: &dyn Fn(usize, usize) -> bool) -> [Vec<usize>; 2] {
    let (mut removed, mut inserted, mut pending) = (Vec::new(), Vec::new(), vec![(0..old, 0..new)]);
    while let Some((mut old, mut new)) = pending.pop() {
        while !old.is_empty() && !new.is_empty() && same(old.start, new.start) {
            (old.start, new.start) = (old.start + 1, new.start + 1);
        }
        while !old.is_empty() && !new.is_empty() && same(old.end - 1, new.end - 1) {
            (old.end, new.end) = (old.end - 1, new.end - 1);
        }
        let divides = |&point: &(usize, usize)| point != (old.start, new.start) && point != (old.end, new.end);
        if let Some((x, y)) = midpoint(&old, &new, same).filter(divides) {
            pending.extend([(x..old.end, y..new.end), (old.start..x, new.start..y)]);
        } else {
            removed.extend(old);
            inserted.extend(new);
        }
    }
    [removed, inserted]
}

/// A point halfway along a shortest path of edits, where searches from both ends meet.
fn midpoint(old: &Range<usize>, new: &Range<usize>, same: &dyn Fn(usize, usize) -> bool) -> Option<(usize, usize)> {
    if old.is_empty() || new.is_empty() {
        return None;
    }
    let (width, height) = (old.len() as isize, new.len() as isize);
    // For each end and each diagonal `x - y`, the furthest `x` reached.
    let mut furthest = [(); 2].map(|()| vec![None::<isize>; old.len() + new.len() + 3]);
    let slot = |diagonal: isize| (diagonal + height + 1) as usize;
    for edits in 0..=width + height {
        for end in 0..2 {
            let point = |x: isize, y: isize| match end {
                0 => (old.start + x as usize, new.start + y as usize),
                _ => (old.end - x as usize, new.end - y as usize),
            };
            let first = (-edits).max(-height + (edits + height) % 2);
            for diagonal in (first..=edits.min(width)).step_by(2) {
                let down = furthest[end][slot(diagonal + 1)].filter(|x| x - diagonal <= height);
                let across = furthest[end][slot(diagonal - 1)].map(|x| x + 1).filter(|&x| x <= width);
                let Some(mut x) = down.max(across).or((edits == 0).then_some(0)) else { continue };
                while x < width && x - diagonal < height {
                    let (in_old, in_new) = point(x, x - diagonal);
                    if !same(in_old - end, in_new - end) {
                        break;
                    }
                    x += 1;
                }
                furthest[end][slot(diagonal)] = Some(x);
                if furthest[1 - end][slot(width - height - diagonal)].is_some_and(|other| x + other >= width) {
                    return Some(point(x, x - diagonal));
                }
            }
        }
    }
    None
}
