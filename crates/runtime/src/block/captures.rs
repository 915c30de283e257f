//! What a block owns, read from the layout that clang puts after its signature.

use std::ffi::{CStr, c_char};
use std::sync::atomic::Ordering::Relaxed;

use super::{HeapBlock, literal, shared_variable};
use crate::abi::{BlockLiteral, SharedVariable};
use crate::object::Object;
use crate::typed::ObjectType;

const WORD: usize = size_of::<usize>();
const HAS_LAYOUT: u32 = 1 << 31;

/// The kinds of run in a layout.
const BYTES: u8 = 1;
const STRONG: u8 = 3;
const SHARED: u8 = 4;

/// Something that a block keeps alive.
pub enum Capture {
    Object(*mut Object),
    /// A `__block` variable. Its value is null unless it owns an object.
    Variable {
        address: usize,
        owners: usize,
        value: *mut Object,
    },
}

/// Each run's kind and length. A layout is either three counts of four bits, or a string with a byte for each run.
unsafe fn runs(layout: *const c_char) -> Vec<(u8, usize)> {
    match layout.addr() {
        counts @ ..0x1000 => vec![(STRONG, counts >> 8), (SHARED, counts >> 4 & 15)],
        // SAFETY: the caller passes a layout.
        _ => unsafe { CStr::from_ptr(layout) }
            .to_bytes()
            .iter()
            .map(|run| (run >> 4, usize::from(run & 15) + 1))
            .collect(),
    }
}

unsafe fn variable(variable: *mut SharedVariable) -> Capture {
    // SAFETY: the caller passes a variable on the heap, whose flags say what follows it.
    unsafe {
        let is_strong = (*variable).flags.load(Relaxed) >> 28 == u32::from(STRONG);
        let value = variable.add(1).byte_add(shared_variable::helpers(variable).map_or(0, size_of_val));
        let value = if is_strong { value.cast::<*mut Object>().read() } else { std::ptr::null_mut() };
        Capture::Variable { address: variable.addr(), owners: shared_variable::count(variable).load(Relaxed), value }
    }
}

/// What the object owns, if it is a block on the heap. No other thread may be running it.
pub fn captures(object: &Object) -> Vec<Capture> {
    // SAFETY: it is a block.
    let block = object.exact::<HeapBlock>().map(|block| unsafe { literal(block) });
    let Some(block) = block.filter(|block| block.flags & HAS_LAYOUT != 0) else { return Vec::new() };
    let Some(helpers) = block.helpers() else { return Vec::new() };
    let (mut found, mut offset) = (Vec::new(), size_of::<BlockLiteral>());
    // SAFETY: the helpers are followed by the signature and the layout, which describes what follows the literal.
    unsafe {
        let layout = block.descriptor.add(1).byte_add(size_of_val(helpers) + WORD).cast::<*const c_char>().read();
        for kind in runs(layout).into_iter().flat_map(|(kind, length)| std::iter::repeat_n(kind, length)) {
            let word = object.as_ptr().wrapping_byte_add(offset);
            match kind {
                STRONG => found.push(Capture::Object(word.cast::<*mut Object>().read_unaligned())),
                SHARED => found.push(variable(word.cast::<*mut SharedVariable>().read_unaligned())),
                _ => {}
            }
            offset += if kind == BYTES { 1 } else { WORD };
        }
    }
    found
}
