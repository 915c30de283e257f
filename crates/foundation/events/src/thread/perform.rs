//! Sending a message on another thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use ironstep_core::collections::NSArray;
use ironstep_dispatch::Deadline;
use ironstep_dispatch::engine::futex::Bell;
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;

use crate::action::Action;
use crate::{Mode, NSThread};

#[derive(Default)]
struct Receipt {
    delivered: AtomicBool,
    settled: Bell,
}

fn perform_on(thread: &NSThread, action: Action, wait: bool, modes: Option<&NSArray>) -> Result<()> {
    let modes = Mode::list(modes, Mode::COMMON)?;
    if modes.is_empty() {
        return Ok(());
    }
    match (wait, thread.is_current()) {
        (false, _) => thread.run_loop().perform_in(&modes, || action.send()),
        (true, true) => action.send(),
        (true, false) => return perform_and_wait(thread, action, &modes),
    }
    Ok(())
}

fn perform_and_wait(thread: &NSThread, action: Action, modes: &[Mode]) -> Result<()> {
    let receipt = Arc::new(Receipt::default());
    let (theirs, dropped) = (receipt.clone(), receipt.clone());
    // It also rings if the run loop drops the job because its thread has exited.
    let settle = Finally(move || dropped.settled.ring());
    thread.run_loop().perform_in(modes, move || {
        let _settle = settle;
        theirs.delivered.store(true, SeqCst);
        action.send();
    });
    receipt.settled.wait(Deadline::NEVER);
    if receipt.delivered.load(SeqCst) {
        return Ok(());
    }
    Err(Exception::new(
        "NSDestinationInvalidException",
        "*** -[NSObject performSelector:onThread:withObject:waitUntilDone:modes:]: target thread exited while waiting for the perform",
    ))
}

#[methods]
impl ThreadPerforming for NSObject {
    #[method("performSelectorOnMainThread:withObject:waitUntilDone:")]
    fn perform_on_main_thread(&self, selector: Sel, argument: Option<&Object>, wait: bool) -> Result<()> {
        perform_on(NSThread::main(), Action::new(self.as_object(), selector, argument), wait, None)
    }

    #[method("performSelectorOnMainThread:withObject:waitUntilDone:modes:")]
    fn perform_on_main_thread_in(
        &self,
        selector: Sel,
        argument: Option<&Object>,
        wait: bool,
        modes: Option<&NSArray>,
    ) -> Result<()> {
        perform_on(NSThread::main(), Action::new(self.as_object(), selector, argument), wait, modes)
    }

    #[method("performSelector:onThread:withObject:waitUntilDone:")]
    fn perform_on_thread(&self, selector: Sel, thread: &NSThread, argument: Option<&Object>, wait: bool) -> Result<()> {
        perform_on(thread, Action::new(self.as_object(), selector, argument), wait, None)
    }

    #[method("performSelector:onThread:withObject:waitUntilDone:modes:")]
    fn perform_on_thread_in(
        &self,
        selector: Sel,
        thread: &NSThread,
        argument: Option<&Object>,
        wait: bool,
        modes: Option<&NSArray>,
    ) -> Result<()> {
        perform_on(thread, Action::new(self.as_object(), selector, argument), wait, modes)
    }

    #[method("performSelectorInBackground:withObject:")]
    fn perform_in_background(&self, selector: Sel, argument: Option<&Object>) -> Result<()> {
        let action = Action::new(self.as_object(), selector, argument);
        NSThread::spawn(|| action.send()).map(drop)
    }
}
