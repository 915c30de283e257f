//! Hints for an unrecognized selector.

use std::cell::Cell;

use ironstep_runtime::prelude::*;

use super::{absent, all_methods, nearest};
use crate::probe;
use crate::spelling::method_name;

/// A selector, and where the classes of its first arguments would be if they were objects.
type Refusal = (Sel, [Option<usize>; 2]);

thread_local!(static LAST_REFUSAL: Cell<Option<Refusal>> = const { Cell::new(None) });

/// The arguments may be gone by the time of a report.
pub fn note_refusal(_receiver: &Object, selector: Sel, arguments: [u64; 2]) {
    LAST_REFUSAL.set(Some((selector, arguments.map(|word| probe::isa_of(word as usize)))));
}

/// The class or metaclass, and the selector, that an exception's reason names.
fn message(reason: &str) -> Option<(Class, Sel)> {
    let (message, _) = reason.trim_start_matches(['*', ' ']).split_once("]: unrecognized selector sent to ")?;
    let (sign, names) = message.split_once('[')?;
    let (class, selector) = names.split_once(' ')?;
    let class = Class::named(class)?;
    Some((if sign == "+" { class.metaclass() } else { class }, Sel::register(selector)))
}

pub fn hint(reason: &str, stack: &[usize]) -> Option<String> {
    let (class, selector) = message(reason)?;
    other_side(class, selector)
        .or_else(|| immutable(class, selector))
        .or_else(|| in_argument(selector))
        .or_else(|| absent::declared(class, selector, stack))
        .or_else(|| near_selector(class, selector))
        .or_else(|| Some(absent::elsewhere(class, selector)))
}

fn other_side(class: Class, selector: Sel) -> Option<String> {
    let other = if class.is_metaclass() { class.instance_side() } else { class.metaclass() };
    let name = method_name(other.find_method(selector)?.owner(), selector);
    Some(match class.is_metaclass() {
        true => format!("{name} is an instance method; send it to an instance, not to the class"),
        false => format!("{name} is a class method; send it to the class, not to an instance"),
    })
}

fn immutable(class: Class, selector: Sel) -> Option<String> {
    class.ancestry().find_map(|ancestor| {
        let mutable = Class::named(&format!("NSMutable{}", ancestor.name().strip_prefix("NS")?))?;
        mutable.find_method(selector).filter(|_| !class.is_metaclass())?;
        Some(format!(
            "this {ancestor} is not an {mutable}; `copy` and a `copy` property give an immutable one, so use `mutableCopy`"
        ))
    })
}

/// `performSelector:withObject:` passes its object even if the selector takes none.
fn in_argument(selector: Sel) -> Option<String> {
    let (_, classes) = LAST_REFUSAL.get().filter(|refusal| refusal.0 == selector)?;
    let candidates = classes.into_iter().take(selector.name().matches(':').count().max(1));
    let class = candidates.flatten().filter_map(probe::class_at).find(|class| class.find_method(selector).is_some())?;
    Some(format!("the argument has {}; are the receiver and the argument swapped?", method_name(class, selector)))
}

/// A method whose name differs by its colons, or by a slip of spelling.
pub fn near_selector(class: Class, selector: Sel) -> Option<String> {
    let name = selector.name();
    let bare = |name: &str| name.replace(':', "");
    if let Some(method) = all_methods(class).find(|method| bare(method.selector().name()) == bare(name)) {
        let slip = if method.selector().name().len() > name.len() { "lacks a colon" } else { "has a colon too many" };
        return Some(format!("`{name}` {slip}; did you mean {}?", method_name(method.owner(), method.selector())));
    }
    let near = nearest(name, all_methods(class), |method| method.selector().name())?;
    Some(format!("did you mean {}?", method_name(near.owner(), near.selector())))
}
