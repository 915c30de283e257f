//! Hints for a selector that is spelt rightly, but whose method is not there.

use std::path::Path;

use ironstep_runtime::prelude::*;
use ironstep_switches::STATIC_LIBRARIES;

use crate::source::{self, declarations};
use crate::spelling::{method_name, sign};

const LINK_ALL: &str = "link with `--all-load`, or with `-Wl,--whole-archive` before the library";

/// Where the method is promised: a static library, a protocol, a property or an `@interface`.
pub fn declared(class: Class, selector: Sel, stack: &[usize]) -> Option<String> {
    let libraries = STATIC_LIBRARIES.get().unwrap_or_default();
    let unlinked = std::env::split_paths(&libraries).find_map(|library| in_library(&library, class, selector));
    unlinked.or_else(|| in_protocol(class, selector)).or_else(|| in_source(class, selector, stack)).or_else(|| {
        let property = class.ancestry().flat_map(Class::properties).find(|property| is_accessor(property, selector))?;
        let name = property.name().to_string_lossy();
        Some(match property.attribute("R") {
            Some(_) if selector.name().ends_with(':') => format!("the property `{name}` is read-only"),
            _ => format!("the property `{name}` is declared, but its accessors are never implemented"),
        })
    })
}

fn is_accessor(property: &Property, selector: Sel) -> bool {
    let (name, selector) = (property.name().to_bytes(), selector.name());
    let setter_of = selector.strip_prefix("set").and_then(|rest| rest.strip_suffix(':'));
    setter_of.map_or(selector.as_bytes() == name, |rest| rest.as_bytes().eq_ignore_ascii_case(name))
}

/// A category's method has a symbol such as `-[Class(Category) selector]`.
fn in_library(library: &Path, class: Class, selector: Sel) -> Option<String> {
    let (contents, ending) = (std::fs::read(library).ok()?, format!(") {selector}]\0"));
    memchr::memmem::find_iter(&contents, &ending).find_map(|end| {
        let start = memchr::memrchr(b'[', &contents[..end])?;
        let (owner, category) = str::from_utf8(&contents[start + 1..end]).ok()?.split_once('(')?;
        let has_sign = contents[..start].ends_with(&[sign(class) as u8]);
        class.ancestry().find(|ancestor| has_sign && ancestor.name() == owner)?;
        let library = library.file_name()?.display();
        Some(format!(
            "the category {owner} ({category}) in the static library {library} has it, but was not linked; {LINK_ALL}"
        ))
    })
}

fn in_protocol(class: Class, selector: Sel) -> Option<String> {
    let mut protocols = class.ancestry().flat_map(Class::protocols);
    protocols.find_map(|protocol| {
        let declares = |is_required| protocol.method_types(selector, is_required, !class.is_metaclass());
        let name = protocol.name();
        let required = declares(true).map(|_| format!("<{name}> declares it, but it is never implemented in {class}"));
        required.or(declares(false).map(|_| format!("it is optional in <{name}>; ask `respondsToSelector:` first")))
    })
}

fn in_source(class: Class, selector: Sel, stack: &[usize]) -> Option<String> {
    let classes: Vec<_> = class.ancestry().map(Class::name).collect();
    let is_read_only = |property: &Property| is_accessor(property, selector) && property.attribute("R").is_some();
    if selector.name().ends_with(':') && class.ancestry().flat_map(Class::properties).any(is_read_only) {
        return None;
    }
    let found = declarations::of_selector(stack, &classes, sign(class), selector.name())?;
    let (line, owner, category) = (source::short(&found.line), found.class, found.category);
    Some(match category.is_empty() {
        true => format!("it is declared at {line}, but never implemented in {owner}"),
        false => format!(
            "it is declared at {line}, but the category {owner} ({category}) never implemented it or was not linked; \
             for one in a static library, {LINK_ALL}"
        ),
    })
}

/// Names the classes that do have the method, if any do.
pub fn elsewhere(class: Class, selector: Sel) -> String {
    let side = |other: Class| if class.is_metaclass() { other.metaclass() } else { other };
    let methods = Class::all().into_iter().filter_map(|other| side(other).find_method(selector));
    let is_first = |owner: Class| {
        !owner.name().starts_with('_') && owner.superclass().is_none_or(|above| above.find_method(selector).is_none())
    };
    let mut owners: Vec<_> = methods.map(Method::owner).filter(|owner| is_first(*owner)).collect();
    owners.sort_by_cached_key(|&owner| (!crate::probe::is_programs(owner), owner.name()));
    owners.dedup();
    let names: Vec<_> = owners.iter().take(5).map(|&owner| method_name(owner, selector)).collect();
    match names.is_empty() {
        true => format!(
            "no class has it: it was declared but never implemented, or its category is in a static library and was \
             not linked; for that, {LINK_ALL}"
        ),
        false => format!("the receiver is not of the class that was expected; there is {}", names.join(", ")),
    }
}
