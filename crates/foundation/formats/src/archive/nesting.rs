//! Keeps the recursion of coding within its limit and within the thread's stack.

use ironstep_runtime::thread::stack_bounds;

use crate::limits::MAX_ARCHIVE_NESTING;

/// Room for the next object's own coding, and for raising an exception.
const RESERVE: usize = 128 << 10;

/// Shallower graphs are not worth asking the system about.
const UNCHECKED_DEPTH: usize = 64;

/// Fails with the cause if an object at this depth may not be read.
pub fn check_reading(depth: usize) -> Result<(), String> {
    check(depth, RESERVE)
}

/// Reading takes about twice the stack that writing does, so the writer stops at 45% of what it had at
/// `outermost`, the position of its first object. A thread like its own can then read the archive.
pub fn check_writing(depth: usize, outermost: usize) -> Result<(), String> {
    check(depth, RESERVE + outermost.saturating_sub(stack_position()) / 5 * 6)
}

fn check(depth: usize, reserve: usize) -> Result<(), String> {
    if depth > MAX_ARCHIVE_NESTING {
        Err(format!("objects nest too deeply (the limit is {MAX_ARCHIVE_NESTING})"))
    } else if depth > UNCHECKED_DEPTH && stack_left() < reserve {
        Err(format!("objects nest too deeply for this thread's stack ({depth} levels)"))
    } else {
        Ok(())
    }
}

pub fn stack_position() -> usize {
    let here = 0_u8;
    (&raw const here).addr()
}

fn stack_left() -> usize {
    stack_position().wrapping_sub(stack_bounds().start)
}
