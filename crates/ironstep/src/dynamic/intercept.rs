//! Running a closure before or after one object's method.

use super::Invocation;
use crate::error::attempt;
use crate::{Error, Events, Guard, Object, Result, without_panics};

/// When an interception's callback runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Moment {
    /// Before the method. It may change the arguments.
    Before,
    /// After the method, unless that raises. It may change the result.
    After,
}

impl Object {
    /// Calls `callback` with each message of this selector that the object gets, until the guard is dropped or the
    /// object dies. Other instances are not affected. An `Err` from the callback is raised in the sender.
    ///
    /// Foundation's methods, and those of the `init`, `new` and `copy` families, are refused.
    pub fn intercept(
        &self,
        selector: &str,
        moment: Moment,
        callback: impl Fn(&Invocation) -> Result<()> + Send + Sync + 'static,
    ) -> Result<Guard> {
        let selector = crate::message::selector(selector)?;
        let moment = match moment {
            Moment::Before => ironstep_extensions::Moment::Before,
            Moment::After => ironstep_extensions::Moment::After,
        };
        attempt(|| {
            super::open_signature(self.raw().isa(), selector)?;
            let token = ironstep_extensions::intercept(self.raw(), selector, moment, move |inner| {
                without_panics(|| callback(&Invocation { inner, selector })).unwrap_or_else(|error| error.throw());
            });
            token.map(Guard::of_token).map_err(Error::caught)
        })
    }

    /// What `pick` takes from each such message, once the method has returned. The stream ends when the object dies.
    pub fn calls<T: Send + 'static>(
        &self,
        selector: &str,
        pick: impl Fn(&Invocation) -> Option<T> + Send + Sync + 'static,
    ) -> Result<Events<T>> {
        Events::of_source(|emitter| {
            self.intercept(selector, Moment::After, move |call| {
                emitter.emit_some(pick(call));
                Ok(())
            })
        })
    }
}
