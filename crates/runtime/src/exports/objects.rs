//! Functions on instances.

use std::ffi::{CStr, c_void};

use crate::class::IvarOwnership;
use crate::object::association::Holding;
use crate::object::weak::Variable;
use crate::object::{lifetime, memory};
use crate::prelude::*;

#[export("object_getClass")]
fn class_of(object: Option<&Object>) -> Option<Class> {
    object.map(Object::isa)
}

#[export("object_getClassName")]
fn class_name(object: Option<&Object>) -> &'static CStr {
    object.map_or(c"nil", |object| object.isa().c_name())
}

#[export("object_setClass")]
fn set_class(object: Option<&Object>, class: Option<Class>) -> Option<Class> {
    // SAFETY: the caller vouches for the layout.
    unsafe { object?.set_isa(class?) }
}

#[export("object_isClass")]
fn is_class(object: Option<&Object>) -> bool {
    object.is_some_and(|object| object.isa().is_metaclass())
}

#[export("object_getIndexedIvars")]
fn indexed_ivars(object: Option<&Object>) -> *mut c_void {
    let in_memory = object.filter(|object| !object.is_tagged());
    in_memory
        .map_or(std::ptr::null_mut(), |object| object.as_ptr().wrapping_byte_add(object.isa().instance_size()).cast())
}

#[export("class_createInstance", retained)]
fn create_instance(class: Option<Class>, extra_bytes: usize) -> Option<Id<Object>> {
    memory::instantiate(class?, extra_bytes)
}

#[export("objc_constructInstance")]
fn construct_instance(class: Option<Class>, bytes: Option<&Object>) -> Option<&Object> {
    // SAFETY: the caller vouches for the memory.
    unsafe { memory::construct_in(bytes?, class.filter(|&class| memory::is_instantiable(class))?) };
    bytes
}

#[export("objc_destructInstance")]
fn destruct_instance(object: Option<&Object>) -> Option<&Object> {
    // SAFETY: the caller is done with it.
    object.filter(|object| !object.is_immortal()).map(|object| unsafe { memory::destruct(object) });
    object
}

#[export("object_dispose")]
fn dispose(object: Option<&Object>) -> *mut Object {
    // SAFETY: the caller is done with it.
    object.into_iter().for_each(|object| unsafe { memory::dispose(object) });
    std::ptr::null_mut()
}

#[export("object_copy", retained)]
fn copy(object: Option<&Object>, extra_bytes: usize) -> Option<Id<Object>> {
    let (original, class) = (object?, object?.isa());
    if original.is_immortal() {
        return Some(original.retain());
    }
    let copy = memory::instantiate(class, extra_bytes)?;
    // The data of classes defined in Rust cannot be copied by the byte, and keeps its new value.
    let start = class.rust_data_end().max(size_of::<usize>());
    let (source, destination) = (original.as_ptr().cast::<u8>(), copy.as_ptr().cast::<u8>());
    // SAFETY: both have this size, and the offsets are those of strong and weak variables.
    unsafe {
        destination.add(start).copy_from(source.add(start), class.instance_size() + extra_bytes - start);
        class
            .reference_offsets(false)
            .into_iter()
            .for_each(|offset| _ = lifetime::retain(destination.add(offset).cast::<*mut Object>().read()));
        for offset in class.reference_offsets(true) {
            let target = Id::<Object>::from_raw((*source.add(offset).cast::<Variable>()).load_retained());
            destination.add(offset).cast::<Variable>().write(Variable::new(target.as_deref()));
        }
    }
    Some(copy)
}

fn with_ivar<'a>(
    object: Option<&'a Object>,
    ivar: Option<&'static Ivar>,
) -> Option<(&'a Object, &'static Ivar, IvarOwnership)> {
    let object = object.filter(|object| !object.is_tagged())?;
    Some((object, ivar?, object.isa().ivar_ownership(ivar?)))
}

#[export("object_getIvar")]
fn get_ivar(object: Option<&Object>, ivar: Option<&'static Ivar>) -> *mut Object {
    // SAFETY: the caller vouches that the object has the ivar.
    with_ivar(object, ivar).map(|(object, ivar, ownership)| unsafe { ivar.load(object, ownership) }).unwrap_or_default()
}

#[export("object_setIvar")]
fn set_ivar(object: Option<&Object>, ivar: Option<&'static Ivar>, value: *mut Object) {
    if let Some((object, ivar, ownership)) = with_ivar(object, ivar) {
        // SAFETY: as above.
        unsafe { ivar.store(object, value, ownership) }
    }
}

#[export("object_setIvarWithStrongDefault")]
fn set_ivar_strongly(object: Option<&Object>, ivar: Option<&'static Ivar>, value: *mut Object) {
    if let Some((object, ivar, ownership)) = with_ivar(object, ivar) {
        // SAFETY: as above.
        unsafe { ivar.store(object, value, ownership.or_strong()) }
    }
}

fn ivar_named(object: Option<&Object>, name: Option<&CStr>) -> Option<&'static Ivar> {
    object?.isa().find_ivar(name?.to_bytes())
}

#[export("object_getInstanceVariable")]
fn get_variable(object: Option<&Object>, name: Option<&CStr>, value: Out<*mut Object>) -> Option<&'static Ivar> {
    let ivar = ivar_named(object, name);
    value.set(get_ivar(object, ivar));
    ivar
}

#[export("object_setInstanceVariable")]
fn set_variable(object: Option<&Object>, name: Option<&CStr>, value: *mut Object) -> Option<&'static Ivar> {
    ivar_named(object, name).inspect(|&ivar| set_ivar(object, Some(ivar), value))
}

#[export("object_setInstanceVariableWithStrongDefault")]
fn set_variable_strongly(object: Option<&Object>, name: Option<&CStr>, value: *mut Object) -> Option<&'static Ivar> {
    ivar_named(object, name).inspect(|&ivar| set_ivar_strongly(object, Some(ivar), value))
}

/// The bits of `objc_AssociationPolicy`. The weak one is `OBJC_ASSOCIATION_WEAK_NP` of `<Ironstep/Ironstep.h>`.
const RETAINS: usize = 1;
const COPIES: usize = 2;
const ATOMIC: usize = 0o1400;
const WEAK: usize = 1 << 16;

#[export("objc_setAssociatedObject")]
fn set_associated(object: Option<&Object>, key: *const c_void, value: *mut Object, policy: usize) -> Result<()> {
    let holding = match policy & !COPIES {
        0 => Holding::Assign,
        RETAINS => Holding::Strong,
        WEAK => Holding::Weak,
        other if other == ATOMIC | RETAINS => Holding::Atomic,
        _ => {
            return Err(Exception::invalid_argument(format!(
                "objc_setAssociatedObject(): {policy:#o} is not a policy"
            )));
        }
    };
    let Some(object) = object else { return Ok(()) };
    let holding = crate::object::association::ON_SET.get().map_or(holding, |hook| hook(object, key, value, holding));
    // SAFETY: the value is alive or nil, and this is the method's signature.
    unsafe {
        let original = if policy & COPIES != 0 { value.as_ref() } else { None };
        match original.map(|original| send::<_, Option<Id<Object>>>(original, sel!("copy"), ())) {
            Some(copy) => object.associate(key, Value::to_abi(&copy), holding),
            None => object.associate(key, value, holding),
        }
    }
    Ok(())
}

#[export("objc_getAssociatedObject")]
fn get_associated(object: Option<&Object>, key: *const c_void) -> *mut Object {
    object.map_or(std::ptr::null_mut(), |object| object.associated_pointer(key))
}

#[export("objc_removeAssociatedObjects")]
fn remove_associated(object: Option<&Object>) {
    object.into_iter().for_each(Object::remove_associations);
}
