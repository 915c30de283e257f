//! `performSelector:withObject:afterDelay:` and its cancellation.

use ironstep_core::collections::NSArray;
use ironstep_dispatch::{Deadline, Shared, ThreadSafe};
use ironstep_runtime::prelude::*;

use super::{Callout, NSTimer};
use crate::action::same_argument;
use crate::{Mode, NSRunLoop};

fn perform_later(target: &Object, selector: Sel, argument: Option<&Object>, delay: f64, modes: &[Mode]) {
    let run_loop = NSRunLoop::current();
    if modes.is_empty() || run_loop.state().closed {
        return;
    }
    let deadline = Deadline::after_seconds(delay.max(0.0));
    let timer = NSTimer::at(deadline, 0.0, Callout::DelayedPerform(selector), target.retain(), argument);
    run_loop.state().delayed_performs.insert((target.address(), timer.address()), timer.share());
    modes.iter().for_each(|&mode| timer.add_to(&run_loop, mode));
}

fn cancel(target: Option<&Object>, matches: impl Fn(&NSTimer) -> bool) {
    let Some(target) = target.map(|target| target.address()) else { return };
    let run_loop = NSRunLoop::current();
    let state = run_loop.state();
    let pending = state.delayed_performs.range((target, 0)..=(target, usize::MAX));
    let pending: Vec<Shared<NSTimer>> = pending.map(|(_, timer)| timer.clone()).collect();
    drop(state);
    pending.iter().filter(|timer| matches(timer)).for_each(|timer| timer.expire());
}

impl NSTimer {
    pub(super) fn forget_delayed_perform(&self, home: &NSRunLoop) {
        if let Some(target) = self.target() {
            let _this = home.state().delayed_performs.remove(&(target.address(), self.address()));
        }
    }

    fn performs(&self, selector: Sel, argument: Option<&Object>) -> bool {
        matches!(self.data().callout.get(), Callout::DelayedPerform(own) if own == selector)
            && same_argument(argument, self.data().user_info.get().as_deref())
    }
}

#[methods]
impl DelayedPerforming for NSObject {
    #[method("performSelector:withObject:afterDelay:")]
    fn perform_after_delay(&self, selector: Sel, argument: Option<&Object>, delay: f64) {
        perform_later(self.as_object(), selector, argument, delay, &[Mode::DEFAULT]);
    }

    #[method("performSelector:withObject:afterDelay:inModes:")]
    fn perform_after_delay_in(
        &self,
        selector: Sel,
        argument: Option<&Object>,
        delay: f64,
        modes: Option<&NSArray>,
    ) -> Result<()> {
        perform_later(self.as_object(), selector, argument, delay, &Mode::list(modes, Mode::DEFAULT)?);
        Ok(())
    }

    #[method("cancelPreviousPerformRequestsWithTarget:")]
    fn cancel_performs(_class: Class, target: Option<&Object>) {
        cancel(target, |_| true);
    }

    #[method("cancelPreviousPerformRequestsWithTarget:selector:object:")]
    fn cancel_perform(_class: Class, target: Option<&Object>, selector: Sel, argument: Option<&Object>) {
        cancel(target, |timer| timer.performs(selector, argument));
    }
}
