//! Registrations that end when they are dropped.

use ironstep_extensions::IRSToken;
use ironstep_runtime::prelude as rt;

/// Ends an observation, a timer, an interception or a swizzle when it is dropped.
///
/// A callback that another thread has already entered runs to its end.
#[must_use = "dropping a guard ends its registration at once; call `detach` to keep it"]
pub struct Guard(Option<Box<dyn FnOnce() + Send + Sync>>);

impl Guard {
    pub(crate) fn new(undo: impl FnOnce() + Send + Sync + 'static) -> Self {
        Self(Some(Box::new(undo)))
    }

    pub(crate) fn of_token(token: rt::Id<IRSToken>) -> Self {
        // A token's state is locked, and its callback is `Send` and `Sync`.
        let token = rt::AnyThread(token);
        Self::new(move || rt::autoreleasepool(|| token.cancel()))
    }

    /// Lets the registration last as long as its source.
    pub fn detach(mut self) {
        self.0 = None;
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        if let Some(undo) = self.0.take() {
            undo();
        }
    }
}

impl std::fmt::Debug for Guard {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Guard")
    }
}
