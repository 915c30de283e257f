//! The memory of a checked run. Each object has a history before it, and stays for a while after it is freed.

mod quarantine;
mod shadow;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ironstep_runtime::object::memory::{self, ON_ALLOCATE, ON_DEALLOC, ON_FREE};
use ironstep_runtime::prelude::*;
use ironstep_switches::Kind;

use super::{is_checked, protocols, zombies};
use crate::callers::program_caller;

const WORD: usize = size_of::<usize>();

/// What precedes the runtime's own block.
#[repr(C, align(16))]
pub struct History {
    /// The bytes taken from `malloc`.
    size: usize,
    /// The program's return address when the object was made, or zero.
    pub made: usize,
    /// The same at its last release.
    pub freed: AtomicUsize,
    /// The address of the class that it had when it was freed; zero until then.
    pub class: AtomicUsize,
}

impl History {
    pub fn is_freed(&self) -> bool {
        self.class.load(Relaxed) != 0
    }

    /// The history of the object at an address, if there is one that is alive or was freed lately.
    ///
    /// # Safety
    /// It must not be kept beyond the object's time in quarantine.
    pub unsafe fn of<'a>(address: usize) -> Option<&'a Self> {
        let start = (address.checked_sub(size_of::<Self>() + WORD)?) & !15;
        // SAFETY: the mark says that it is there.
        (address.is_multiple_of(WORD) && shadow::is_marked(start)).then(|| unsafe { &*(start as *const Self) })
    }

    /// A wide object starts a word later, and leaves the first word of its block unused.
    fn object(&self) -> *mut Object {
        let block = std::ptr::from_ref(self).addr() + size_of::<Self>();
        // SAFETY: `allocate` wrote the word, which is a header if it is not zero.
        let is_wide = unsafe { (block as *const usize).read() } == 0;
        (block + if is_wide { 2 * WORD } else { WORD }) as *mut Object
    }
}

pub fn install() {
    if [Kind::Zombie, Kind::RetainCycle, Kind::DanglingAssociation, Kind::UnmetProtocol].into_iter().any(is_checked) {
        quarantine::configure();
        memory::stop_keeping_spares();
        ON_ALLOCATE.set(allocate);
        ON_DEALLOC.set(note_last_release);
        ON_FREE.set(free);
    }
}

fn allocate(class: Class, size: usize) -> *mut u8 {
    let made = program_caller();
    protocols::note_instance(class, made);
    let size = size.saturating_add(size_of::<History>());
    // SAFETY: there is room for the history and the block, which has at least two words.
    unsafe {
        let history = libc::malloc(size).cast::<History>();
        if history.is_null() {
            return history.cast();
        }
        history.write(History { size, made, freed: AtomicUsize::new(0), class: AtomicUsize::new(0) });
        history.add(1).cast::<[usize; 2]>().write([0; 2]);
        shadow::mark(history.expose_provenance(), true);
        history.add(1).cast()
    }
}

/// By the time that it is freed, the innermost frame of the program is only its own `dealloc`.
fn note_last_release(object: &Object) {
    // SAFETY: the object is not freed yet.
    if let Some(history) = unsafe { History::of(object.address()) } {
        history.freed.store(program_caller(), Relaxed);
    }
}

unsafe fn free(object: &Object, block: *mut u8) {
    // SAFETY: the block came from `allocate`, and the object is destroyed.
    unsafe {
        let history = &*block.cast::<History>().sub(1);
        if history.freed.load(Relaxed) == 0 {
            history.freed.store(program_caller(), Relaxed);
        }
        history.class.store(object.isa().as_object().address(), Relaxed);
        zombies::make(object);
        quarantine::hold(std::ptr::from_ref(history).addr(), history.size);
    }
}

/// # Safety
/// It must be the history of a freed object, which nothing else will forget.
unsafe fn forget(history: usize) {
    shadow::mark(history, false);
    // SAFETY: the caller's promise.
    unsafe { libc::free(history as *mut _) };
}

/// Every object that is alive, with the return address at which it was made.
///
/// # Safety
/// No other thread may be running.
pub unsafe fn live_objects() -> Vec<(&'static Object, usize)> {
    // SAFETY: a marked address has a history. One whose thread stopped before it wrote the header is left out.
    unsafe {
        let histories =
            shadow::marked().map(|address| &*(address as *const History)).filter(|history| !history.is_freed());
        let objects = histories.map(|history| (&*history.object(), history.made));
        objects.filter(|(object, _)| object.as_ptr().cast::<usize>().sub(1).read() != 0).collect()
    }
}
