//! Adds a program's methods to their classes, before `main`.
//!
//! A typed send reaches whichever method the receiver's class has, so all methods of one name in one family of classes
//! must have the same types. A program that breaks this rule is stopped before it can send anything.

use std::any::TypeId;
use std::collections::BTreeMap;
use std::ffi::CString;
use std::sync::{LazyLock, Mutex};

use ironstep_runtime::exception::fatal;
use ironstep_runtime::prelude::{self as rt, Sel};
use ironstep_runtime::sync::lock;

use super::boundary::Returned;
use crate::message::encoding::{self, Encoder};
use crate::message::reach;
use crate::{ClassType, Error, Protocol, Result};

/// A method of a `#[methods]` block.
pub struct NewMethod {
    selector: &'static str,
    on_class: bool,
    encoder: Encoder,
    entry: *const (),
    returns_text: bool,
}

impl NewMethod {
    /// Describes a method that returns `R`.
    pub fn new<R: Returned>(selector: &'static str, on_class: bool, encoder: Encoder, entry: *const ()) -> Self {
        Self { selector, on_class, encoder, entry, returns_text: TypeId::of::<R::Value>() == TypeId::of::<String>() }
    }
}

/// For each selector, the classes that were given it, and whether by a category.
static INSTALLED: Mutex<BTreeMap<&str, Vec<(rt::Class, bool)>>> = Mutex::new(BTreeMap::new());

/// Both sides of every class. Listing them realizes them, so only a category on a class of the library does.
static ALL_CLASSES: LazyLock<Vec<rt::Class>> =
    LazyLock::new(|| rt::Class::all().into_iter().flat_map(|class| [class, class.metaclass()]).collect());

/// # Safety
/// Each entry must be a function for a method of `T`, with the types that its encoder writes.
pub unsafe fn install<T: ClassType>(is_category: bool, methods: &[NewMethod]) {
    for method in methods {
        let class = if method.on_class { T::class().0.metaclass() } else { T::class().0 };
        let (selector, types) = (Sel::register(method.selector), encoding::text(method.encoder));
        if let Err(error) = check(class, is_category, method, &types) {
            fatal(format_args!("cannot define {}: {error}", reach::title(class, selector)));
        }
        let types = CString::new(types).unwrap_or_default();
        // SAFETY: the caller's promise, and senders of the selector expect these types.
        unsafe {
            let entry = std::mem::transmute::<*const (), rt::Imp>(method.entry);
            // A category wins whether it comes before the class's own methods or after them.
            if is_category {
                class.replace_method(selector, entry, &types);
            } else {
                class.add_method(selector, entry, &types);
            }
        }
    }
}

fn check(class: rt::Class, is_category: bool, method: &NewMethod, types: &str) -> Result<()> {
    let selector = Sel::register(method.selector);
    reach::check_definition(class, selector, method.returns_text)?;
    let mut installed = lock(&INSTALLED);
    let owners = installed.entry(method.selector).or_default();
    if owners.contains(&(class, is_category)) {
        return Err(Error::refused("it is defined twice"));
    }
    let mut others: Vec<_> = owners.iter().map(|&(owner, _)| owner).collect();
    owners.push((class, is_category));
    if class.is_library() {
        let has_it = |other: &&rt::Class| other.find_method(selector).is_some() && other.has_library_method(selector);
        if let Some(&holder) = ALL_CLASSES.iter().find(has_it) {
            return Err(Error::refused(format!("Foundation has {}; add a prefix", reach::title(holder, selector))));
        }
        others.clone_from(&ALL_CLASSES);
    }
    let relatives = class.ancestry().chain(others.into_iter().filter(|other| other.is_subclass_of(class)));
    for relative in relatives.filter_map(|relative| relative.find_method(selector)) {
        if !encoding::agree(relative.types().to_bytes(), types.as_bytes()) {
            let (title, theirs) = (reach::title(relative.owner(), selector), relative.types().to_bytes());
            let (ours, theirs) = (encoding::spell(types.as_bytes()), encoding::spell(theirs));
            return Err(Error::wrong_type(format!("it is {ours}, but {title} is {theirs}")));
        }
    }
    Ok(())
}

/// Says that the class conforms to the protocol.
pub fn adopt<T: ClassType>(protocol: Protocol) {
    T::class().0.add_protocol(protocol.0);
}

/// Stops the program if a `foreign` class is not what it was declared to be.
pub fn check_foreign<T: ClassType, Superclass: ClassType>() {
    if T::class().0.is_library() {
        fatal(format_args!("{} is Foundation's, so it cannot be declared as a foreign class", T::NAME));
    } else if !T::class().is_subclass_of(Superclass::class()) {
        fatal(format_args!("the foreign class {} does not inherit from {}", T::NAME, Superclass::NAME));
    }
}
