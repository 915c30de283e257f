//! Finds the program's innermost frame, quickly enough to do it for every object.
//!
//! The unwinder takes microseconds. But the frame that belongs to a return address nearly always has the same size, so
//! each size is learnt from the unwinder once, and later walks only add them up.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use ironstep_runtime::exception::stack;
use ironstep_runtime::thread::stack_bounds;

const WORD: usize = size_of::<usize>();
/// The most system frames that are passed in search of one of the program's.
const MAX_FRAMES: usize = 64;

/// What is known of a return address: the size of its frame in words, or one of these.
const IN_PROGRAM: u16 = u16::MAX;
const OUTERMOST: u16 = u16::MAX - 1;
const IRREGULAR: u16 = u16::MAX - 2;

/// Each entry is a return address, above sixteen bits that say what is known of it.
static KNOWN: [AtomicU64; 1 << 15] = [const { AtomicU64::new(0) }; _];
/// From a local of `program_caller` to the top of its frame; zero until it is learnt.
static OWN_FRAME: AtomicUsize = AtomicUsize::new(0);

#[inline]
fn entries_for(address: usize) -> &'static [AtomicU64] {
    const PROBES: usize = 4;
    let bucket = (address.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) % (KNOWN.len() / PROBES);
    &KNOWN[bucket * PROBES..][..PROBES]
}

#[inline]
fn known(address: usize) -> Option<u16> {
    let mut entries = entries_for(address).iter().map(|entry| entry.load(Relaxed));
    entries.find(|entry| entry >> 16 == address as u64 && address != 0).map(|entry| entry as u16)
}

fn learn(address: usize, fact: u16) {
    let entries = entries_for(address);
    let fits = |entry: &&AtomicU64| [0, address as u64].contains(&(entry.load(Relaxed) >> 16));
    let fact = if known(address).is_some_and(|old| old != fact) { IRREGULAR } else { fact };
    entries.iter().find(fits).unwrap_or(&entries[0]).store((address as u64) << 16 | u64::from(fact), Relaxed);
}

/// Whether a return address is in the program's own code.
pub fn is_in_program(address: usize) -> bool {
    known(address).map_or_else(|| !stack::is_system(address), |fact| fact == IN_PROGRAM)
}

/// The innermost return address in the program's own code, or zero.
#[inline(never)]
pub fn program_caller() -> usize {
    let local = 0_u8;
    let local = std::hint::black_box(&raw const local).addr();
    std::hint::black_box(add_up_frames(local).unwrap_or_else(|| unwind(local)))
}

#[inline]
fn add_up_frames(local: usize) -> Option<usize> {
    let bounds = stack_bounds();
    let mut top = local + Some(OWN_FRAME.load(Relaxed)).filter(|&size| size != 0 && bounds.contains(&local))?;
    for _ in 0..MAX_FRAMES {
        // SAFETY: the word is in the part of this thread's stack that is in use.
        let address = (top <= bounds.end).then(|| unsafe { ((top - WORD) as *const usize).read_volatile() })?;
        match known(address)? {
            IN_PROGRAM => return Some(address),
            OUTERMOST => break,
            IRREGULAR => return None,
            words => top += usize::from(words) * WORD,
        }
    }
    Some(0)
}

/// Visits the return address and the stack pointer of each frame above an address, until `visit` answers false.
fn visit_frames_above(place: usize, mut visit: impl FnMut(usize, usize) -> bool) {
    // SAFETY: on Linux it only calls the unwinder, which is thread-safe.
    unsafe {
        backtrace::trace_unsynchronized(|frame| {
            frame.sp().addr() <= place || visit(frame.ip().addr(), frame.sp().addr())
        });
    }
}

#[cold]
fn unwind(local: usize) -> usize {
    let mut frames: Vec<(usize, usize)> = Vec::new();
    visit_frames_above(local, |address, top| {
        frames.extend((address != 0).then_some((address, top)));
        frames.len() <= MAX_FRAMES && !is_in_program(address)
    });
    let Some((&(_, first_top), &(last, _))) = frames.first().zip(frames.last()) else { return 0 };
    OWN_FRAME.store(first_top - local, Relaxed);
    for (&(address, top), &(_, next_top)) in frames.iter().zip(&frames[1..]) {
        learn(address, (next_top.wrapping_sub(top) / WORD).min(IRREGULAR.into()) as u16);
    }
    let is_found = is_in_program(last);
    if is_found || frames.len() <= MAX_FRAMES {
        learn(last, if is_found { IN_PROGRAM } else { OUTERMOST });
    }
    if is_found { last } else { 0 }
}

/// Where the frame that holds an address ends.
pub fn end_of_frame(address: usize) -> Option<usize> {
    let mut end = None;
    visit_frames_above(address, |_, top| end.replace(top).is_some());
    end
}
