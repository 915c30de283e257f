//! Implementations that carry a block or a closure. Each is a trampoline in a page that is filled once and then made
//! executable; what differs between them lies in the writable page after it.

use std::collections::BTreeSet;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering};

use crate::abi::BlockLiteral;
use crate::arch::Frame;
use crate::arch::forward::{enter_handler, enter_handler_stret};
use crate::arch::trampoline::{CODE, PAGE_SIZE, enter_block, enter_block_stret};
use crate::class::Imp;
use crate::exception::fatal;
use crate::object::Object;
use crate::sync::{Lock, Rank};
use crate::typed::Id;

pub(crate) struct Trampolines {
    pages: BTreeSet<usize>,
    free: Vec<usize>,
    /// What the trampolines carry, by address. It is here too so that leak checkers see it.
    contexts: std::collections::BTreeMap<usize, usize>,
}

pub(crate) static TRAMPOLINES: Lock<Trampolines> = Lock::new(
    Rank::Trampolines,
    Trampolines { pages: BTreeSet::new(), free: Vec::new(), contexts: std::collections::BTreeMap::new() },
);

impl Trampolines {
    fn add_page(&mut self) -> usize {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: the mapping is new, and is written only within its first page.
        let page = unsafe {
            let page =
                libc::mmap(ptr::null_mut(), 2 * PAGE_SIZE, access, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, -1, 0);
            if page != libc::MAP_FAILED {
                page.cast::<[[u8; CODE.len()]; PAGE_SIZE / CODE.len()]>().write([CODE; _]);
            }
            if page == libc::MAP_FAILED || libc::mprotect(page, PAGE_SIZE, libc::PROT_READ | libc::PROT_EXEC) != 0 {
                fatal(format_args!("cannot map executable memory for a method: {}", std::io::Error::last_os_error()));
            }
            page.expose_provenance()
        };
        self.pages.insert(page);
        self.free.extend((page + CODE.len()..page + PAGE_SIZE).step_by(CODE.len()).rev());
        page
    }

    /// The context and the destination of a trampoline.
    fn words(&self, address: usize) -> Option<&'static [AtomicPtr<()>; 2]> {
        let is_ours = address.is_multiple_of(CODE.len()) && self.pages.contains(&(address & !(PAGE_SIZE - 1)));
        // SAFETY: the page after one of ours is its data, and is never unmapped.
        is_ours.then(|| unsafe { &*ptr::with_exposed_provenance(address + PAGE_SIZE) })
    }

    fn make(&mut self, context: *mut (), destination: Imp) -> Imp {
        let address = self.free.pop().unwrap_or_else(|| self.add_page());
        let words = self.words(address).expect("the trampoline is ours");
        words[0].store(context, Ordering::Relaxed);
        words[1].store(destination as *mut (), Ordering::Release);
        self.contexts.insert(address, context.addr());
        // SAFETY: it is the address of code.
        unsafe { std::mem::transmute::<*const (), Imp>(ptr::with_exposed_provenance(address)) }
    }

    fn block_at(&self, imp: Imp) -> Option<*mut Object> {
        let [context, destination] = self.words(imp as usize)?.each_ref().map(|word| word.load(Ordering::Relaxed));
        [enter_block as *mut (), enter_block_stret as *mut ()].contains(&destination).then_some(context.cast())
    }
}

/// An implementation that calls a copy of the block with the receiver and the arguments.
///
/// # Safety
/// The object must be a block.
pub unsafe fn with_block(block: &Object) -> Imp {
    const IN_MEMORY: u32 = BlockLiteral::RETURNS_IN_MEMORY | BlockLiteral::HAS_SIGNATURE;
    // SAFETY: the caller's promise.
    let (flags, copy) = unsafe { (super::literal(block).flags, super::copy(ptr::from_ref(block).cast_mut())) };
    TRAMPOLINES.lock().make(copy.cast(), if flags & IN_MEMORY == IN_MEMORY { enter_block_stret } else { enter_block })
}

/// The block of an implementation that [`with_block`] made.
pub fn block_of(imp: Imp) -> Option<*mut Object> {
    TRAMPOLINES.lock().block_at(imp)
}

/// Frees an implementation that [`with_block`] made, and returns its block.
///
/// # Safety
/// It must not be called again.
pub unsafe fn remove(imp: Imp) -> Option<Id<Object>> {
    let mut trampolines = TRAMPOLINES.lock();
    let block = trampolines.block_at(imp)?;
    trampolines.words(imp as usize)?.iter().for_each(|word| word.store(ptr::null_mut(), Ordering::Relaxed));
    trampolines.contexts.remove(&(imp as usize));
    trampolines.free.push(imp as usize);
    // SAFETY: the trampoline owned it.
    unsafe { Id::from_raw(block) }
}

/// Handles a call of any signature. It either fills in the frame's results and returns `None`, or names a function
/// to be jumped to with the frame's arguments.
pub type Handler = Box<dyn Fn(&mut Frame) -> Option<Imp> + Send + Sync>;

/// An implementation that saves its registers and calls the handler. It is never freed. `stret` says that the
/// result goes through a hidden first argument.
pub fn with_handler(stret: bool, handler: Handler) -> Imp {
    TRAMPOLINES
        .lock()
        .make(Box::into_raw(Box::new(handler)).cast(), if stret { enter_handler_stret } else { enter_handler })
}

pub(crate) extern "C-unwind" fn run_handler(frame: &mut Frame, _stret: bool, handler: &Handler) -> Option<Imp> {
    handler(frame)
}
