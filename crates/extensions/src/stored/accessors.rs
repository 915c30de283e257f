//! The getter and the setter of a stored property, for each kind of value.

use super::fields::{Ownership, Place};
use ironstep_runtime::arch::Frame;
use ironstep_runtime::arch::send::objc_msgSend;
use ironstep_runtime::block::{Closure, imp};
use ironstep_runtime::call::{Call, Kind, Signature, Type};
use ironstep_runtime::object::{lifetime, property, weak};
use ironstep_runtime::prelude::*;
use ironstep_runtime::typed::Arguments;
use smallvec::{SmallVec, smallvec};
use std::ffi::CStr;
use std::ptr::null_mut;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Release};

pub struct Accessors {
    pub getter: Imp,
    pub setter: Imp,
}

/// A receiver, which is never nil, so it needs no check.
#[derive(Clone, Copy)]
struct This(*mut Object);

// SAFETY: it owns nothing.
unsafe impl Value for This {
    type Abi = *mut Object;

    fn to_abi(value: &Self) -> *mut Object {
        value.0
    }

    #[inline(always)]
    unsafe fn from_abi(abi: *mut Object) -> Option<Self> {
        Some(This(abi))
    }
}

impl This {
    #[inline(always)]
    fn get(&self) -> &Object {
        // SAFETY: it is made only of the receiver of a message in progress.
        unsafe { &*self.0 }
    }
}

fn implementation<A: Arguments + 'static, R: Value + 'static>(body: impl Closure<A, R>) -> Imp {
    // SAFETY: it is a block.
    unsafe { imp::with_block(&Block::new(body)) }
}

impl Accessors {
    pub fn new(place: Place, ty: &Type, is_atomic: bool, getter_types: &CStr, setter_types: &CStr) -> Accessors {
        match (place.ownership, &ty.kind) {
            (Ownership::Weak, _) => Accessors::weak(place),
            (Ownership::Strong | Ownership::Copy, _) => Accessors::strong(place, is_atomic),
            (_, Kind::Float | Kind::Double) => Accessors::register(place, f64::from_bits, f64::to_bits),
            (_, Kind::Struct(_) | Kind::Union(_) | Kind::Complex(_)) => {
                Accessors::bytes(place, getter_types, setter_types)
            }
            _ if ty.size > size_of::<u64>() => Accessors::bytes(place, getter_types, setter_types),
            _ => Accessors::register(place, |word| word, |word| word),
        }
    }

    /// For a value in one register. The register is kept whole, so a narrower value comes back as it was passed.
    fn register<V: Value + 'static>(
        place: Place,
        from_word: impl Fn(u64) -> V + 'static,
        to_word: impl Fn(V) -> u64 + 'static,
    ) -> Accessors {
        // SAFETY: a field is an aligned word that lives as long as the receiver.
        let word = |field| unsafe { AtomicU64::from_ptr(field) };
        Accessors {
            getter: implementation(move |this: This| {
                from_word(place.find(this.get()).map_or(0, |field| word(field).load(Acquire)))
            }),
            setter: implementation(move |this: This, value: V| {
                word(place.ensure(this.get())).store(to_word(value), Release)
            }),
        }
    }

    fn strong(place: Place, is_atomic: bool) -> Accessors {
        // SAFETY: the field is a strong variable that only these write, and the value is an object or nil.
        unsafe {
            let getter = if is_atomic {
                implementation(move |this: This| {
                    Id::<Object>::from_raw(property::load_retained(place.find(this.get())?.cast()))
                })
            } else {
                implementation(move |this: This| {
                    place.find(this.get()).map_or(null_mut(), |field| field.cast::<*mut Object>().read())
                })
            };
            let setter = implementation(move |this: This, value: *mut Object| {
                let owned = match value.as_ref() {
                    Some(value) if place.ownership == Ownership::Copy => {
                        send(value, sel!("copyWithZone:"), (null_mut::<NSZone>(),))
                    }
                    _ => lifetime::retain(value),
                };
                let field = place.ensure(this.get()).cast::<*mut Object>();
                if is_atomic { property::store(field, owned) } else { lifetime::release(field.replace(owned)) }
            });
            Accessors { getter, setter }
        }
    }

    fn weak(place: Place) -> Accessors {
        // SAFETY: the field is a weak variable, and the value is an object or nil.
        unsafe {
            let variable = |field: *mut u64| &*field.cast::<weak::Variable>();
            Accessors {
                getter: implementation(move |this: This| {
                    Id::<Object>::from_raw(variable(place.find(this.get())?).load_retained())
                }),
                setter: implementation(move |this: This, value: *mut Object| {
                    variable(place.ensure(this.get())).store(value.as_ref())
                }),
            }
        }
    }

    /// For any other value. It is always copied under the lock of an atomic property.
    fn bytes(place: Place, getter_types: &CStr, setter_types: &CStr) -> Accessors {
        let [reading, writing] = [getter_types, setter_types]
            .map(|types| Signature::parse(types.to_bytes()).expect("the declaration's type was parsed before"));
        let (size, stret) = (reading.result.ty.size, reading.returns_in_memory());
        let room = move || -> SmallVec<[u8; 64]> { smallvec![0; size] };
        let getter = move |frame: &mut Frame| {
            let (call, mut value) = (Call::new(&reading), room());
            // SAFETY: the frame has this signature, and the field and the buffer have the value's size.
            unsafe {
                if let Some(field) = place.find(frame.message(stret).0) {
                    property::copy_struct(value.as_mut_ptr(), field.cast(), size);
                }
                call.set_result(value.as_ptr());
                call.return_to(frame);
            }
            None
        };
        let setter = move |frame: &mut Frame| {
            let (call, mut value) = (Call::new(&writing), room());
            // SAFETY: as above.
            unsafe {
                call.read_frame(frame);
                call.get_argument(2, value.as_mut_ptr());
                property::copy_struct(place.ensure(frame.message(false).0).cast(), value.as_ptr(), size);
            }
            None
        };
        Accessors {
            getter: imp::with_handler(stret, Box::new(getter)),
            setter: imp::with_handler(false, Box::new(setter)),
        }
    }
}

/// A setter that sends its message again under another name.
pub fn redirection(selector: Sel) -> Imp {
    let resend = move |frame: &mut Frame| {
        frame.integers[1] = selector.as_c_str().as_ptr().expose_provenance() as u64;
        Some(objc_msgSend as Imp)
    };
    imp::with_handler(false, Box::new(resend))
}
