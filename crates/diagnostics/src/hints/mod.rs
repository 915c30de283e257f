//! What the report of an exception adds to Apple's words: the program's line, and a likely cause.

mod absent;
mod key;
mod selector;

use ironstep_runtime::exception::{ADVISE, Description};
use ironstep_runtime::forwarding::ON_UNRECOGNIZED;
use ironstep_runtime::prelude::*;

use crate::source;

pub use selector::near_selector;

pub fn install() {
    ADVISE.set(advise);
    ON_UNRECOGNIZED.set(selector::note_refusal);
}

fn advise(_thrown: &Object, Description { reason, stack, .. }: &Description) -> String {
    let hint = selector::hint(reason, stack).or_else(|| key::hint(reason));
    crate::checks::note_exception(reason, stack);
    source::show("raised", stack) + &hint.map(|hint| format!("  help: {hint}\n")).unwrap_or_default()
}

/// The candidate that is nearest in spelling, if it is near enough to be a slip. The first wins a tie.
pub fn nearest<T>(wrong: &str, candidates: impl IntoIterator<Item = T>, name: impl Fn(&T) -> &str) -> Option<T> {
    let (wrong, allowed) = (wrong.to_lowercase(), (wrong.len() / 4).clamp(1, 4));
    let plausible = candidates.into_iter().filter(|candidate| name(candidate).len().abs_diff(wrong.len()) <= allowed);
    let measured =
        plausible.map(|candidate| (strsim::osa_distance(&wrong, &name(&candidate).to_lowercase()), candidate));
    measured.filter(|found| found.0 <= allowed).min_by_key(|found| found.0).map(|found| found.1)
}

/// The methods that a class has or inherits, its own first.
fn all_methods(class: Class) -> impl Iterator<Item = Method> {
    class.ancestry().flat_map(Class::methods).filter(|method| !method.selector().name().starts_with('.'))
}
