//! The concrete classes of data, and the memory behind them.

use std::alloc::{Layout, alloc_zeroed};
use std::ffi::c_void;
use std::slice;

use ironstep_runtime::prelude::*;

use super::{NSData, NSMutableData};

pub type Deallocator = Block<(*mut c_void, usize), ()>;

/// Who frees a caller's buffer.
pub enum Owner {
    Caller,
    Malloc,
    Block(Id<Deallocator>),
}

/// A caller's buffer, used without a copy.
pub struct Lent {
    pub start: *mut c_void,
    pub length: usize,
    pub owner: Owner,
}

impl Drop for Lent {
    fn drop(&mut self) {
        match &self.owner {
            Owner::Caller => {}
            // SAFETY: the caller handed over a buffer from malloc.
            Owner::Malloc => unsafe { libc::free(self.start) },
            Owner::Block(deallocator) => deallocator.call((self.start, self.length)),
        }
    }
}

pub enum Buffer {
    Owned(Vec<u8>),
    Lent(Lent),
}

#[class(extends = NSData, name = "NSConcreteData", create_only)]
pub struct Frozen {
    buffer: Buffer,
}

#[class(extends = NSMutableData, name = "NSConcreteMutableData")]
pub struct Growable {
    bytes: DataCell<Vec<u8>>,
}

pub fn too_large(length: usize) -> Exception {
    Exception::new("NSMallocException", format!("*** NSData: unable to allocate memory for length ({length})"))
}

/// The bytes that the sender of a message passed. They must stay unchanged while the slice is in use.
pub fn passed<'a>(start: *const c_void, length: usize) -> Result<&'a [u8]> {
    match length {
        0 => Ok(&[]),
        _ if length > isize::MAX as usize => {
            Err(Exception::invalid_argument(format!("*** NSData: absurd length: {length}")))
        }
        _ if start.is_null() => Err(Exception::invalid_argument(format!("*** NSData: NULL bytes of length {length}"))),
        // SAFETY: each method's contract makes its sender pass this many readable bytes.
        _ => Ok(unsafe { slice::from_raw_parts(start.cast(), length) }),
    }
}

pub fn copy_of(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(bytes.len()).map_err(|_| too_large(bytes.len()))?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// Zeros whose pages stay untouched until they are used.
pub fn zeros(length: usize) -> Option<Vec<u8>> {
    if length == 0 {
        return Some(Vec::new());
    }
    // SAFETY: the layout is not empty, and the vector takes over an allocation with that very layout.
    unsafe {
        let start = alloc_zeroed(Layout::array::<u8>(length).ok()?);
        (!start.is_null()).then(|| Vec::from_raw_parts(start, length, length))
    }
}

#[methods]
impl Frozen {
    pub fn holding(buffer: Buffer) -> Id<NSData> {
        Frozen::create(FrozenData { buffer }).upcast()
    }

    pub fn contents(&self) -> (*const c_void, usize) {
        match &self.data().buffer {
            Buffer::Owned(bytes) if bytes.is_empty() => (std::ptr::null(), 0),
            Buffer::Owned(bytes) => (bytes.as_ptr().cast(), bytes.len()),
            Buffer::Lent(lent) => (lent.start, lent.length),
        }
    }

    #[method("bytes")]
    fn bytes(&self) -> *const c_void {
        self.contents().0
    }

    #[method("length")]
    fn length(&self) -> usize {
        self.contents().1
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Result<Id<NSData>> {
        match &self.data().buffer {
            // The copy may outlive a buffer that the caller still owns.
            Buffer::Lent(Lent { owner: Owner::Caller, .. }) => copy_of(self.as_bytes()).map(NSData::from_vec),
            _ => Ok(self.retain().upcast()),
        }
    }
}

#[methods]
impl Growable {
    pub fn holding(bytes: Vec<u8>) -> Id<NSMutableData> {
        Growable::create(GrowableData { bytes: DataCell::new(bytes) }).upcast()
    }

    pub fn contents(&self) -> (*const c_void, usize) {
        self.data()
            .bytes
            .read(|bytes| (if bytes.capacity() == 0 { std::ptr::null() } else { bytes.as_ptr().cast() }, bytes.len()))
    }

    pub fn resize(&self, length: usize) -> Result<()> {
        self.data()
            .bytes
            .write(|bytes| {
                bytes.try_reserve(length.saturating_sub(bytes.len())).ok()?;
                bytes.resize(length, 0);
                Some(())
            })
            .ok_or_else(|| too_large(length))
    }

    #[method("bytes")]
    fn bytes(&self) -> *const c_void {
        self.contents().0
    }

    #[method("mutableBytes")]
    fn mutable_bytes(&self) -> *mut c_void {
        self.contents().0.cast_mut()
    }

    #[method("length")]
    fn length(&self) -> usize {
        self.contents().1
    }

    #[method("setLength:")]
    fn set_length(&self, length: usize) -> Result<()> {
        self.resize(length)
    }
}
