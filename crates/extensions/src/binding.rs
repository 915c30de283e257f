//! Keeping one key path equal to another.

use crate::key_paths::{Access, require_path};
use crate::observation::observe;
use crate::token::IRSToken;
use ironstep_core::text::NSString;
use ironstep_core::values::same;
use ironstep_dynamic::coding::{KeyValueCoding, receiver};
use ironstep_dynamic::observing::options;
use ironstep_runtime::prelude::*;
use std::cell::Cell;
use std::ptr;

/// How often a binding follows a source that its own write changes again.
const MAX_ROUNDS: usize = 8;

struct Binding {
    key: Id<NSString>,
    source: Weak<Object>,
    path: Id<NSString>,
}

/// A binding whose write is in progress on this thread.
struct Writing {
    binding: *const Binding,
    outer: *const Writing,
}

thread_local!(static INNERMOST: Cell<*const Writing> = const { Cell::new(ptr::null()) });

impl Drop for Writing {
    fn drop(&mut self) {
        INNERMOST.set(self.outer);
    }
}

impl Binding {
    /// Whether the change has come back to this binding through others, or too often through its own write.
    fn has_gone_round(&self) -> bool {
        // SAFETY: each entry is on the stack below this call, and leaves the list before it is dropped.
        let entry = |writing: *const Writing| unsafe { writing.as_ref() };
        let writes = || std::iter::successors(entry(INNERMOST.get()), |writing| entry(writing.outer));
        let is_own = |writing: &Writing| ptr::eq(writing.binding, self);
        match writes().filter(|writing| is_own(writing)).count() {
            0 => false,
            rounds => rounds >= MAX_ROUNDS || !writes().next().is_some_and(is_own),
        }
    }

    fn update(&self, owner: &Object) {
        let Some(source) = self.source.load().filter(|_| !self.has_gone_round()) else { return };
        let (owner, value) = (receiver(owner), receiver(&source).value_for_key_path(&self.path));
        let may_be_an_echo = !INNERMOST.get().is_null();
        let current = || catch(|| owner.value_for_key_path(&self.key));
        if may_be_an_echo && current().is_ok_and(|current| same(current, value.clone())) {
            return;
        }
        let writing = Writing { binding: self, outer: INNERMOST.get() };
        INNERMOST.set(&raw const writing);
        owner.set_value_for_key_path(value.as_deref(), &self.key);
    }
}

/// Sets the owner's `key` to the value at the source's `path`, now and at each change. Bindings may form a loop.
/// It fails if the one cannot be written or the other read.
pub fn bind(owner: &Object, key: &NSString, source: &Object, path: &NSString) -> Result<Id<IRSToken>> {
    require_path(owner, key, Access::Write)?;
    let binding = AnyThread(Binding { key: key.frozen(), source: Weak::new(source), path: path.frozen() });
    observe(owner, source, path, options::INITIAL, move |owner, _| binding.update(owner))
}
