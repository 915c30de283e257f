//! Controls: objects that send events.

use ironstep_extensions::IRSControl;
use ironstep_runtime::prelude as rt;

use crate::error::attempt;
use crate::object::foundation::{NSObject, library_class};
use crate::{Error, Events, Extensible, Guard, Object, Result, catch};

library_class! {
    /// `IRSControl`: the superclass of buttons, fields and the like. Each bit of a mask is one kind of event.
    Control(IRSControl): NSObject
}

// SAFETY: its data has a default.
unsafe impl Extensible for Control {}

impl Control {
    fn inner(&self) -> &IRSControl {
        ironstep_runtime::support::view(self.raw())
    }

    /// Runs the actions that have any of these events, and gives them `event`. An exception from one is an `Err`.
    pub fn send_events(&self, mask: usize, event: Option<&Object>) -> Result<()> {
        catch(|| self.inner().send_actions(mask, event.map(Object::raw)))
    }

    /// Calls `callback` with the event object, for any of these events. It fails if the mask is zero.
    pub fn on_events(&self, mask: usize, callback: impl Fn(Option<&Object>) + Send + Sync + 'static) -> Result<Guard> {
        attempt(|| {
            let token = self.inner().add_action(mask, move |_, event| callback(event.map(Object::wrap)));
            token.map(Guard::of_token).map_err(Error::caught)
        })
    }

    /// What `pick` takes from each of these events. The stream ends when the control dies.
    pub fn events<T: Send + 'static>(
        &self,
        mask: usize,
        pick: impl Fn(Option<&Object>) -> Option<T> + Send + Sync + 'static,
    ) -> Result<Events<T>> {
        Events::of_source(|emitter| self.on_events(mask, move |event| emitter.emit_some(pick(event))))
    }
}
