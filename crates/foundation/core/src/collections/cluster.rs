//! What the class clusters share: reading arguments, and initialising callers' subclasses.

use super::errors::{invalid, undefined_primitive};
use ironstep_runtime::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};

/// A C array of objects that the caller keeps alive.
pub type ObjectList = *const *mut Object;
/// A C array to fill with objects that are not retained.
pub type ObjectBuffer = *mut *mut Object;

/// A capacity is only a hint, so an absurd one must not exhaust memory.
pub const MAX_RESERVED: usize = 1 << 16;

#[messages]
unsafe impl Collection for Object {
    #[method("initWithObjects:count:")]
    fn send_init_with_objects(this: Id<Object>, objects: ObjectList, count: usize) -> Id<Object>;
    #[method("initWithCapacity:")]
    fn send_init_with_capacity(this: Id<Object>, capacity: usize) -> Id<Object>;
    #[method("init")]
    fn send_init(this: Id<Object>) -> Id<Object>;
    #[method("count")]
    fn send_count(&self) -> usize;
    #[method("objectAtIndex:")]
    fn send_object_at(&self, index: usize) -> Id<Object>;
    #[method("addObject:")]
    fn send_add(&self, object: &Object);
}

/// The objects of a C array, none of them nil.
///
/// # Safety
/// `objects` must be null or hold `count` objects or nils for `'a`.
#[inline]
pub unsafe fn listed<'a>(method: &str, objects: ObjectList, count: usize) -> &'a [Id<Object>] {
    if count == 0 {
        return &[];
    }
    if objects.is_null() {
        invalid(method, format!("pointer to objects array is NULL but length is {count}"));
    }
    // SAFETY: the caller's promise.
    if let Some(at) = unsafe { std::slice::from_raw_parts(objects, count) }.iter().position(|object| object.is_null()) {
        invalid(method, format!("attempt to insert nil object from objects[{at}]"));
    }
    // SAFETY: as above, and an `Id` is a pointer that is not null.
    unsafe { std::slice::from_raw_parts(objects.cast(), count) }
}

/// The arguments before the first nil.
///
/// # Safety
/// `first` and `rest` must be objects that end with a nil.
pub unsafe fn until_nil(first: Option<&Object>, rest: Variadic) -> Vec<Id<Object>> {
    // SAFETY: the caller's promise; nothing is read after a nil.
    std::iter::successors(first, |_| unsafe { rest.next::<*const Object>().as_ref() }).map(Object::retain).collect()
}

/// Writes objects to a caller's C array, unless that is null.
///
/// # Safety
/// `buffer` must be null or have room for all the objects.
pub unsafe fn write_objects(buffer: ObjectBuffer, objects: impl IntoIterator<Item = *const Object>) {
    if buffer.is_null() {
        return;
    }
    for (at, object) in objects.into_iter().enumerate() {
        // SAFETY: the caller's promise.
        unsafe { buffer.cast::<*const Object>().add(at).write(object) };
    }
}

pub fn copied_if(copy: bool, objects: Vec<Id<Object>>) -> Vec<Id<Object>> {
    if copy { objects.iter().map(|object| object.copied()).collect() } else { objects }
}

/// The argument of an initialiser that takes one object.
pub fn only(method: &str, object: Option<&Object>) -> impl Iterator<Item = Id<Object>> {
    let object = object.unwrap_or_else(|| invalid(method, "attempt to insert nil object from objects[0]"));
    std::iter::once(object.retain())
}

/// Runs initialisers that are declared for any object.
fn as_object<T: ObjectType>(this: Id<T>, init: impl FnOnce(Id<Object>) -> Id<Object>) -> Id<T> {
    // SAFETY: an initialiser returns an object of its receiver's kind.
    unsafe { Id::cast(init(this.into_object())) }
}

/// Sends `initWithObjects:count:`, which all other initialisers of a caller's subclass go through.
pub fn init_subclass<T: ObjectType>(this: Id<T>, objects: &[Id<Object>]) -> Id<T> {
    as_object(this, |this| Object::send_init_with_objects(this, objects.as_ptr().cast(), objects.len()))
}

pub fn init_with_capacity<T: ObjectType>(this: Id<T>, capacity: usize) -> Id<T> {
    as_object(this, |this| Object::send_init_with_capacity(this, capacity))
}

/// `initWithObjects:count:` for a mutable subclass.
pub fn init_by_adding<T: ObjectType>(this: Id<T>, objects: &[Id<Object>]) -> Id<T> {
    let this = init_with_capacity(this, objects.len());
    objects.iter().for_each(|object| this.as_object().send_add(object));
    this
}

/// An initialiser with contents of the face `T`, reached by an immutable subclass, which alone could store them.
pub fn init_without_storage<T: ClassType>(this: Id<T>, selector: &'static str, count: usize) -> Id<T> {
    if count > 0 && !overrides(this.as_object(), T::class(), Sel::register(selector)) {
        undefined_primitive(this.as_object(), T::class().name(), selector);
    }
    init_plainly(this, selector)
}

/// Sends `init` on behalf of an initialiser of the face `T`, unless the subclass got here through `super`.
pub fn init_plainly<T: ClassType>(this: Id<T>, selector: &str) -> Id<T> {
    /// Marks an object whose `init` has been sent, since that may call the initialiser again.
    #[derive(Default)]
    struct InitSent(AtomicBool);

    let overridden = |selector| overrides(this.as_object(), T::class(), selector);
    let needed = overridden(sel!("init")) && !overridden(Sel::register(selector));
    if needed && !this.as_object().attachment_or_init(InitSent::default).0.swap(true, Ordering::Relaxed) {
        return as_object(this, Object::send_init);
    }
    this
}

fn overrides(object: &Object, face: Class, selector: Sel) -> bool {
    object.isa().find_method(selector) != face.find_method(selector)
}

/// `makeObjectsPerformSelector:`. As with `performSelector:`, any result is ignored.
pub fn perform(object: &Object, selector: Sel, argument: Option<&Object>) {
    // SAFETY: the caller of `makeObjectsPerformSelector:` promises a method that takes one object or nothing.
    unsafe { send::<_, ()>(object, selector, (argument,)) }
}

/// Calls a block that takes a `stop` flag, and returns its result and the flag.
#[inline]
pub fn with_stop<R>(call: impl FnOnce(*mut Bool) -> R) -> (R, bool) {
    let mut stop = Bool::NO;
    let result = call(&raw mut stop);
    (result, stop.into())
}

/// Whether `NSEnumerationOptions` ask for reverse order. Concurrency is only ever a hint.
pub fn is_reverse(options: usize) -> bool {
    options & 2 != 0
}
