//! `IRONSTEP_STORED`. The macro leaves a class method in its category that returns the properties' names. When the
//! image loads, they get accessors, and a place in a block of fields that an object gains at its first write.

mod accessors;
mod fields;

use accessors::Accessors;
use fields::{Group, Ownership, Place};
use ironstep_runtime::abi;
use ironstep_runtime::call::{Kind, Signature, Type};
use ironstep_runtime::exception::warn;
use ironstep_runtime::loader::{Image, ON_LOAD};
use ironstep_runtime::prelude::*;
use std::ffi::{CStr, CString, c_char};

const INSTANCE_MARKER: &[u8] = b"ironstep_stored_";
const CLASS_MARKER: &[u8] = b"ironstep_storedClass_";

#[on_start]
fn watch_images() {
    static NEXT: Hook<fn(Image)> = Hook::new();
    NEXT.replace(ON_LOAD.replace(Some(|image| {
        image.categories().iter().for_each(|category| add_storage(category));
        NEXT.get().into_iter().for_each(|next| next(image));
    })));
}

fn add_storage(category: &abi::Category) {
    for marker in category.class_methods.entries() {
        let name = marker.name.or_empty().to_bytes();
        let is_shared = name.starts_with(CLASS_MARKER);
        let Some((imp, class)) = marker.imp.zip(category.class) else { continue };
        if is_shared || name.starts_with(INSTANCE_MARKER) {
            // SAFETY: the macro's method returns a literal, and uses neither of its arguments.
            let names = unsafe {
                CStr::from_ptr(std::mem::transmute::<Imp, unsafe extern "C-unwind" fn() -> *const c_char>(imp)())
            };
            let class = if is_shared { class.realized().metaclass() } else { class.realized() };
            add_group(category, class, &names.to_string_lossy());
        }
    }
}

fn add_group(category: &abi::Category, class: Class, names: &str) {
    let declare = |name| {
        let declared = Declared::find(category, class, name);
        if declared.is_none() {
            warn(format_args!("IRONSTEP_STORED cannot store {class}.{name}: its type has no complete encoding"));
        }
        declared
    };
    let properties: Vec<_> = names.split(',').map(str::trim).filter_map(declare).collect();
    let group =
        Group::new(properties.iter().map(|property| (property.ownership, property.ty.size)), class.is_metaclass());
    let written = if class.is_metaclass() { &category.class_methods } else { &category.instance_methods };
    for (property, place) in properties.iter().zip(group.places()) {
        for (selector, imp, types) in property.methods(place) {
            let is_written = written.entries().iter().any(|method| method.name.or_empty() == selector.as_c_str());
            let is_supplied = category.is_backfill() && class.find_method(selector).is_some();
            if !is_written && !is_supplied {
                // SAFETY: the implementation was made for these types, which are those of the declaration.
                unsafe { class.replace_method(selector, imp, &types) };
            }
        }
    }
}

/// What a property's declaration says.
struct Declared<'a> {
    name: &'a str,
    property: &'static Property,
    ty: Type,
    ownership: Ownership,
    getter_types: CString,
    setter_types: CString,
}

impl<'a> Declared<'a> {
    fn find(category: &abi::Category, class: Class, name: &'a str) -> Option<Declared<'a>> {
        let own = if class.is_metaclass() { &category.class_properties } else { &category.instance_properties };
        let own = own.entries().iter().map(Property::compiled).find(|found| found.name().to_bytes() == name.as_bytes());
        let property = own.or_else(|| class.find_property(name))?;
        // A method's encoding does not name classes, as a property's does in quotes.
        let encoding = property.attribute("T")?.split(|&byte| byte == b'"').step_by(2).collect::<Vec<_>>().concat();
        let encoding = String::from_utf8(encoding).ok().filter(|encoding| !encoding.is_empty())?;
        let getter_types = CString::new(format!("{encoding}16@0:8")).ok()?;
        let ty = Signature::parse(getter_types.to_bytes()).ok()?.result.ty;
        let setter_types = CString::new(format!("v{}@0:8{encoding}16", 16 + ty.size.max(4))).ok()?;
        let has = |attribute| property.attribute(attribute).is_some();
        let ownership = match () {
            _ if has("W") => Ownership::Weak,
            _ if has("C") || has("&") && ty.kind == Kind::Block => Ownership::Copy,
            // A read-only declaration need not say how its object is held.
            _ if has("&") || has("R") && ty.is_object() => Ownership::Strong,
            _ => Ownership::None,
        };
        Some(Declared { name, property, ty, ownership, getter_types, setter_types })
    }

    /// Key-value coding finds a synthesized property's variable when it does not find an accessor. In its place a
    /// stored one has `_name` and `_setName:`.
    fn methods(&self, place: Place) -> Vec<(Sel, Imp, CString)> {
        let is_atomic = self.property.attribute("N").is_none();
        let Accessors { getter, setter } =
            Accessors::new(place, &self.ty, is_atomic, &self.getter_types, &self.setter_types);
        let custom = |attribute| self.property.attribute(attribute).map(String::from_utf8_lossy);
        let mut capitalized = self.name.to_owned();
        capitalized.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        let reads = |name: &str| (Sel::register(name), getter, self.getter_types.clone());
        let writes = |name: &str, imp| (Sel::register(name), imp, self.setter_types.clone());
        let (usual_setter, private_setter) = (format!("set{capitalized}:"), format!("_set{capitalized}:"));

        let getter_name = custom("G").unwrap_or(self.name.into());
        let mut methods = vec![reads(&getter_name)];
        if ![self.name.into(), format!("is{capitalized}"), format!("get{capitalized}")].contains(&getter_name.into()) {
            methods.push(reads(&format!("_{}", self.name)));
        }
        match custom("S").filter(|name| *name != usual_setter && *name != private_setter) {
            _ if self.property.attribute("R").is_some() => methods.push(writes(&private_setter, setter)),
            // It goes through the private setter, which is the one that observation wraps.
            Some(name) => methods.extend([
                writes(&private_setter, setter),
                writes(&name, accessors::redirection(Sel::register(&private_setter))),
            ]),
            None => methods.push(writes(&custom("S").unwrap_or(usual_setter.as_str().into()), setter)),
        }
        methods
    }
}
