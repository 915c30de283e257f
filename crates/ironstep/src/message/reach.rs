//! Which of the library's methods safe code may send, override or reach by key.
//!
//! Matching types are not enough: `release` has harmless ones. So a method of the library is closed unless it is
//! listed here, and a program's own methods are open.

use std::sync::LazyLock;

use foldhash::HashSet;
use ironstep_runtime::prelude::{self as rt, ClassType as _, Sel};
use ironstep_runtime::selector::Family;

use super::Route;
use crate::{Error, Result};

/// Classes with no state that their instances share, and no hold on threads or pools. Their subclasses count too.
const VALUE_CLASSES: [&str; 15] = [
    "NSString",
    "NSValue",
    "NSData",
    "NSDate",
    "NSURL",
    "NSUUID",
    "NSNull",
    "NSError",
    "NSArray",
    "NSDictionary",
    "NSSet",
    "NSOrderedSet",
    "NSIndexSet",
    "NSCharacterSet",
    "NSIndexPath",
];

/// The library's classes that programs extend.
const BASE_CLASSES: [&str; 4] = ["NSObject", "NSProxy", "IRSResponder", "IRSControl"];

/// What any object or class may be sent.
const UNIVERSAL: &str = "new copy mutableCopy class superclass hash isEqual: description debugDescription \
                         isKindOfClass: isMemberOfClass: isSubclassOfClass: isProxy";

/// What the value classes may be sent. None is variadic, takes a pointer, a selector or a block, or sends the
/// members of a collection anything but `hash`, `isEqual:`, `description` and `copy`.
const OF_VALUES: &str = include_str!("open_selectors.txt");

const OVERRIDABLE: [&str; 5] = ["init", "hash", "isEqual:", "description", "debugDescription"];

/// Starts of selectors that the library sends to any object that has them, with types of its own choosing.
const CONVENTIONS: [&str; 9] = [
    "_",
    ".",
    "copyWithZone:",
    "mutableCopyWithZone:",
    "descriptionWithLocale:",
    "countOf",
    "keyPathsForValuesAffecting",
    "automaticallyNotifiesObserversOf",
    "allocWithZone:",
];

/// `-[Class selector]`.
pub fn title(class: rt::Class, selector: Sel) -> String {
    format!("{}[{class} {selector}]", if class.is_metaclass() { '+' } else { '-' })
}

fn library_ancestors(class: rt::Class) -> impl Iterator<Item = &'static str> {
    class.instance_side().ancestry().filter(|class| class.is_library()).map(rt::Class::name)
}

/// Whether it is one of Foundation's values or collections.
pub fn is_value(class: rt::Class) -> bool {
    library_ancestors(class).any(|name| VALUE_CLASSES.contains(&name))
}

/// Whether the class owes nothing to the library but its base.
pub fn is_programs(class: rt::Class) -> bool {
    library_ancestors(class).all(|name| BASE_CLASSES.contains(&name))
}

/// Whether safe code may look the class up.
pub fn is_open(class: rt::Class) -> bool {
    !class.is_library() || is_programs(class) || is_value(class)
}

fn is_universal(name: &str) -> bool {
    UNIVERSAL.split_whitespace().any(|open| open == name)
}

fn makes_objects(selector: Sel) -> bool {
    let after_alloc = selector.name().trim_start_matches('_').strip_prefix("alloc");
    selector.family() == Family::Init || after_alloc.is_some_and(|rest| !rest.starts_with(char::is_lowercase))
}

pub fn check_send(class: rt::Class, selector: Sel) -> Result<Route> {
    static OPEN: LazyLock<HashSet<&str>> = LazyLock::new(|| OF_VALUES.split_whitespace().collect());
    let (name, is_librarys) = (selector.name(), class.has_library_method(selector));
    let is_open = is_universal(name) || is_value(class) && OPEN.contains(name);
    if makes_objects(selector) || name.starts_with('.') || is_librarys && !is_open {
        return Err(Error::refused(format!("{} is not open to checked sends", title(class, selector))));
    }
    Ok(if is_librarys { Route::Library } else { Route::Program })
}

/// Foundation sends `length` to what it takes for a string, and a program's `length` may have any types. So a
/// program's object goes only where any object is expected.
pub fn check_arguments(class: rt::Class, selector: Sel, objects: &[Option<&rt::Object>]) -> Result<()> {
    for (keyword, object) in selector.name().split(':').zip(objects) {
        let takes_any = keyword.ends_with("Object") || keyword.ends_with("Key") || keyword == "isEqual";
        if let Some(object) = object.filter(|object| !takes_any && !is_value(object.isa())) {
            let reason = format!("`{keyword}:` takes a Foundation value, but got {}", object.reported_class());
            return Err(Error::wrong_type(reason).within(title(class, selector)));
        }
    }
    Ok(())
}

fn is_convention(selector: Sel) -> bool {
    CONVENTIONS.iter().any(|start| selector.name().starts_with(start))
}

pub fn check_definition(class: rt::Class, selector: Sel, returns_text: bool) -> Result<()> {
    let may_override = OVERRIDABLE.contains(&selector.name()) && !class.is_library() && !class.is_metaclass();
    if is_convention(selector) {
        Err(Error::refused("Foundation gives that name a meaning of its own"))
    } else if !may_override && class.has_library_method(selector) {
        Err(Error::refused(format!("of Foundation's methods, a subclass may override {}", OVERRIDABLE.join(", "))))
    } else if may_override && selector.name().ends_with("escription") && !returns_text {
        Err(Error::wrong_type("it must return a `String`"))
    } else {
        Ok(())
    }
}

/// For swizzling, interception and forwarding, which can change a message's arguments and result.
pub fn check_tampering(class: rt::Class, selector: Sel) -> Result<()> {
    let problem = if class.has_library_method(selector) || is_convention(selector) {
        "Foundation relies on what it does"
    } else if selector.family() != Family::Plain {
        "it hands over the ownership of an object"
    } else {
        return Ok(());
    };
    Err(Error::refused(format!("{} cannot be replaced: {problem}", title(class, selector))))
}

/// Key-value coding calls whichever method a key names, on objects that cannot be known yet.
pub fn check_key(key: &str) -> Result<()> {
    let root = rt::NSObject::class().metaclass();
    let names = [key.into(), format!("_{key}"), format!("get{}", capitalized(key)), setter_name(key)];
    let is_librarys = |name: &String| Sel::existing(name.as_bytes()).is_some_and(|name| root.has_library_method(name));
    let is_closed = !["description", "hash", "@count"].contains(&key)
        && (key.is_empty()
            || key == "isa"
            || key.starts_with(['_', '@'])
            || key.contains([':', '\0'])
            || makes_objects(Sel::register(key))
            || names.iter().any(is_librarys));
    if is_closed { Err(Error::refused(format!("{key:?} cannot be used as a key"))) } else { Ok(()) }
}

fn capitalized(key: &str) -> String {
    let mut letters = key.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

pub fn setter_name(key: &str) -> String {
    format!("set{}:", capitalized(key))
}
