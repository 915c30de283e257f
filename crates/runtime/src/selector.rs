//! Selectors. A `Sel` is the address of the one copy of its name, which also serves to find the class and the
//! protocol of that name, and to keep strings for good.

use std::ffi::{CStr, c_char};
use std::fmt;
use std::hash::BuildHasher;
use std::ptr::{self, NonNull};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicPtr, AtomicU32};

use crate::class::object::ClassObject;
use crate::protocol::Protocol;
use crate::sync::{Lock, Rank};

/// The name of a method. There is one for each name, so they compare by address.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Sel(NonNull<c_char>);

// SAFETY: a selector is never freed, and what changes in it is atomic.
unsafe impl Send for Sel {}
// SAFETY: as above.
unsafe impl Sync for Sel {}

/// Who owns a method's result and receiver, by the convention on its name.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Family {
    /// Nothing changes hands.
    Plain,
    /// `alloc`, `new`, `copy` and `mutableCopy`: the caller owns the result.
    Retained,
    /// `init`: the caller owns the result, and gives up the receiver.
    Init,
}

impl Family {
    fn of(name: &[u8]) -> Self {
        let word = &name[name.iter().take_while(|&&byte| byte == b'_').count()..];
        let starts = |prefix: &str| {
            word.strip_prefix(prefix.as_bytes()).is_some_and(|rest| !rest.first().is_some_and(u8::is_ascii_lowercase))
        };
        if starts("init") {
            Self::Init
        } else if ["alloc", "new", "copy", "mutableCopy"].into_iter().any(starts) {
            Self::Retained
        } else {
            Self::Plain
        }
    }
}

/// What lies just before a selector's name.
#[repr(C)]
pub(crate) struct Prefix {
    pub class: AtomicPtr<ClassObject>,
    pub protocol: AtomicPtr<Protocol>,
    length: usize,
    family: Family,
    /// Where method caches start to look for this selector; zero until one holds it.
    pub cache_hint: AtomicU32,
}

impl Sel {
    /// The selector with this name, which ends at its first NUL if it has one.
    pub fn register(name: &str) -> Self {
        Self::from_bytes(name.split('\0').next().unwrap_or_default().as_bytes())
    }

    /// The selector with this name.
    pub fn from_c_str(name: &CStr) -> Self {
        Self::from_bytes(name.to_bytes())
    }

    pub(crate) fn from_bytes(name: &[u8]) -> Self {
        Self::existing(name).unwrap_or_else(|| NAMES.lock().insert(name))
    }

    /// The selector with this name if there is one. It takes no lock.
    #[inline(always)]
    pub fn existing(name: &[u8]) -> Option<Self> {
        Table::current()?.find(name).ok()
    }

    /// The name, with a replacement character if it is not UTF-8.
    pub fn name(self) -> &'static str {
        std::str::from_utf8(self.bytes()).unwrap_or("\u{fffd}")
    }

    /// The name as C sees it.
    pub fn as_c_str(self) -> &'static CStr {
        // SAFETY: the name has this length, holds no NUL and is followed by one.
        unsafe {
            CStr::from_bytes_with_nul_unchecked(std::slice::from_raw_parts(
                self.0.as_ptr().cast(),
                self.prefix().length + 1,
            ))
        }
    }

    /// What the name says about ownership.
    #[inline]
    pub fn family(self) -> Family {
        self.prefix().family
    }

    #[inline]
    pub(crate) fn as_ptr(self) -> *mut c_char {
        self.0.as_ptr()
    }

    fn bytes(self) -> &'static [u8] {
        self.as_c_str().to_bytes()
    }

    #[inline]
    pub(crate) fn prefix(self) -> &'static Prefix {
        // SAFETY: `Names::store` wrote one there.
        unsafe { self.0.cast::<Prefix>().sub(1).as_ref() }
    }
}

impl fmt::Display for Sel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&self.as_c_str().to_string_lossy())
    }
}

impl fmt::Debug for Sel {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

/// A copy of the text that is never freed, and is shared with every equal one.
pub fn intern(text: &CStr) -> &'static CStr {
    Sel::from_c_str(text).as_c_str()
}

/// Most names are short, and these comparisons of their two ends need no call.
#[inline(always)]
fn are_equal(first: &[u8], second: &[u8]) -> bool {
    fn at_both_ends<const SIZE: usize>(first: &[u8], second: &[u8]) -> bool {
        first.first_chunk::<SIZE>() == second.first_chunk() && first.last_chunk::<SIZE>() == second.last_chunk()
    }
    first.len() == second.len()
        && match first.len() {
            4..8 => at_both_ends::<4>(first, second),
            8..=16 => at_both_ends::<8>(first, second),
            _ => first == second,
        }
}

/// An open-addressed set that is read without a lock. An outgrown one is kept, since a reader may still be in it;
/// together they are smaller than the current one.
struct Table {
    slots: Box<[AtomicPtr<c_char>]>,
    _outgrown: Option<&'static Table>,
}

static TABLE: AtomicPtr<Table> = AtomicPtr::new(ptr::null_mut());

impl Table {
    #[inline]
    fn current() -> Option<&'static Self> {
        // SAFETY: tables are never freed.
        unsafe { TABLE.load(Acquire).as_ref() }
    }

    /// The selector, or else the empty slot where it belongs.
    #[inline(always)]
    fn find(&self, name: &[u8]) -> Result<Sel, &AtomicPtr<c_char>> {
        let mut index = foldhash::fast::FixedState::default().hash_one(name) as usize;
        loop {
            let slot = &self.slots[index & (self.slots.len() - 1)];
            let selector = NonNull::new(slot.load(Acquire)).map(Sel).ok_or(slot)?;
            if are_equal(selector.bytes(), name) {
                return Ok(selector);
            }
            index = index.wrapping_add(1);
        }
    }

    fn grow() -> &'static Self {
        let outgrown = Self::current();
        let capacity = outgrown.map_or(1024, |table| table.slots.len() * 4);
        let table = Box::leak(Box::new(Self {
            slots: (0..capacity).map(|_| AtomicPtr::default()).collect(),
            _outgrown: outgrown,
        }));
        for selector in all() {
            if let Err(slot) = table.find(selector.bytes()) {
                slot.store(selector.as_ptr(), Relaxed);
            }
        }
        TABLE.store(table, Release);
        table
    }
}

/// Every name that has been registered, in no order.
pub fn all() -> impl Iterator<Item = Sel> {
    let slots = Table::current().map_or(&[][..], |table| &table.slots);
    slots.iter().filter_map(|slot| NonNull::new(slot.load(Acquire)).map(Sel))
}

pub(crate) struct Names {
    count: usize,
    spare: &'static mut [std::mem::MaybeUninit<u64>],
    /// The starts of the blocks that hold names, so that leak checkers see them.
    blocks: Vec<usize>,
}

pub(crate) static NAMES: Lock<Names> =
    Lock::new(Rank::Selectors, Names { count: 0, spare: &mut [], blocks: Vec::new() });

impl Names {
    fn insert(&mut self, name: &[u8]) -> Sel {
        let table = Table::current().filter(|table| self.count * 2 < table.slots.len()).unwrap_or_else(Table::grow);
        table.find(name).unwrap_or_else(|slot| {
            let selector = self.store(name);
            slot.store(selector.as_ptr(), Release);
            self.count += 1;
            selector
        })
    }

    fn store(&mut self, name: &[u8]) -> Sel {
        let words = (size_of::<Prefix>() + name.len() + 1).div_ceil(8);
        if self.spare.len() < words {
            self.spare = Box::leak(Box::new_uninit_slice(words.max(2048)));
            self.blocks.push(self.spare.as_ptr().addr());
        }
        let (space, rest) = std::mem::take(&mut self.spare).split_at_mut(words);
        self.spare = rest;
        let prefix = NonNull::from(space).cast::<Prefix>();
        // SAFETY: the space has room for the prefix, the name and a NUL.
        unsafe {
            prefix.write(Prefix {
                class: AtomicPtr::default(),
                protocol: AtomicPtr::default(),
                length: name.len(),
                family: Family::of(name),
                cache_hint: AtomicU32::new(0),
            });
            let text = prefix.add(1).cast::<u8>();
            text.as_ptr().copy_from_nonoverlapping(name.as_ptr(), name.len());
            text.add(name.len()).write(0);
            Sel(text.cast())
        }
    }
}

/// The storage behind [`sel!`](crate::sel): it starts as zero, so it costs nothing at load time.
pub struct CachedSel(AtomicPtr<c_char>);

impl CachedSel {
    pub const fn empty() -> Self {
        Self(AtomicPtr::new(ptr::null_mut()))
    }

    #[inline(always)]
    pub fn get(&self, name: &'static str) -> Sel {
        match NonNull::new(self.0.load(Acquire)) {
            Some(selector) => Sel(selector),
            None => self.fill(name),
        }
    }

    #[cold]
    fn fill(&self, name: &str) -> Sel {
        let selector = Sel::register(name);
        self.0.store(selector.as_ptr(), Release);
        selector
    }
}

/// The selector with a literal name, looked up once.
#[macro_export]
macro_rules! sel {
    ($name:literal) => {{
        static CACHED: $crate::support::CachedSel = $crate::support::CachedSel::empty();
        CACHED.get($name)
    }};
}
