//! `NSUUID`, which also serves as CFUUID.

use std::cell::Cell;
use std::ffi::c_void;

use ironstep_runtime::prelude::*;
use uuid::Uuid;
use uuid::fmt::Hyphenated;

use super::value::copy_out;
use crate::text::NSString;

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSUUID {
    uuid: Cell<Uuid>,
}

fn parse(text: &NSString) -> Option<Uuid> {
    text.with_str(|text| if text.len() == Hyphenated::LENGTH { Uuid::try_parse(text).ok() } else { None })
}

#[methods]
impl NSUUID {
    pub fn new(bytes: [u8; 16]) -> Id<NSUUID> {
        NSUUID::create(NSUUIDData { uuid: Uuid::from_bytes(bytes).into() })
    }

    pub fn to_bytes(&self) -> [u8; 16] {
        self.data().uuid.get().into_bytes()
    }

    #[method("UUID")]
    pub fn random(class: Class) -> Id<Self> {
        NSUUID::init(class.alloc())
    }

    #[method("init")]
    fn init(this: Id<Self>) -> Id<Self> {
        this.data().uuid.set(Uuid::new_v4());
        this
    }

    #[method("initWithUUIDString:")]
    fn init_with_string(this: Id<Self>, text: Option<&NSString>) -> Option<Id<Self>> {
        this.data().uuid.set(parse(text?)?);
        Some(this)
    }

    #[method("initWithUUIDBytes:")]
    pub fn init_with_bytes(this: Id<Self>, bytes: *const std::ffi::c_char) -> Id<Self> {
        // SAFETY: the sender passes sixteen bytes, or NULL for the UUID of zeros.
        let bytes = unsafe { bytes.cast::<[u8; 16]>().as_ref() };
        this.data().uuid.set(Uuid::from_bytes(bytes.copied().unwrap_or_default()));
        this
    }

    #[method("getUUIDBytes:")]
    fn get_bytes(&self, buffer: *mut std::ffi::c_char) {
        copy_out(&self.to_bytes(), buffer.cast());
    }

    #[method("UUIDString", "description")]
    pub fn uuid_string(&self) -> Id<NSString> {
        NSString::new(self.data().uuid.get().hyphenated().encode_upper(&mut [0; Hyphenated::LENGTH]))
    }

    #[method("compare:")]
    fn compare(&self, other: &NSUUID) -> isize {
        self.to_bytes().cmp(&other.to_bytes()) as isize
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<NSUUID>()).is_some_and(|other| self.to_bytes() == other.to_bytes())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        let (high, low) = self.data().uuid.get().as_u64_pair();
        (high ^ low) as usize
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

#[derive(Clone, Copy, Encode)]
#[repr(C)]
struct CFUUIDBytes {
    bytes: [u8; 16],
}

#[export("CFUUIDCreate", retained)]
fn cf_create(_allocator: *const c_void) -> Id<NSUUID> {
    NSUUID::new(Uuid::new_v4().into_bytes())
}

#[export("CFUUIDCreateFromString", retained)]
fn cf_from_string(_allocator: *const c_void, text: Option<&NSString>) -> Option<Id<NSUUID>> {
    Some(NSUUID::new(parse(text?)?.into_bytes()))
}

#[export("CFUUIDCreateFromUUIDBytes", retained)]
fn cf_from_bytes(_allocator: *const c_void, bytes: CFUUIDBytes) -> Id<NSUUID> {
    NSUUID::new(bytes.bytes)
}

#[export("CFUUIDCreateString", retained)]
fn cf_string(_allocator: *const c_void, uuid: &NSUUID) -> Id<NSString> {
    uuid.uuid_string()
}

#[export("CFUUIDGetUUIDBytes")]
fn cf_bytes(uuid: &NSUUID) -> CFUUIDBytes {
    CFUUIDBytes { bytes: uuid.to_bytes() }
}
