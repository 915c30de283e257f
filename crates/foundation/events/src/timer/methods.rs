//! The methods of `NSTimer`.

use ironstep_core::values::NSDate;
use ironstep_runtime::prelude::*;

use super::{Callout, NSTimer, TimerBlock, positive, scheduled};
use crate::action::send_action;

fn for_invocation(seconds: f64, invocation: &Object, repeats: bool) -> Id<NSTimer> {
    send_action(invocation, sel!("retainArguments"), None);
    NSTimer::after(seconds, repeats, Callout::Invocation, invocation.retain(), None)
}

fn for_block(seconds: f64, repeats: bool, block: &TimerBlock) -> Id<NSTimer> {
    NSTimer::after(seconds, repeats, Callout::Block, block.copied().into_object(), None)
}

#[methods]
impl NSTimer {
    #[method("timerWithTimeInterval:invocation:repeats:")]
    fn with_invocation(_class: Class, seconds: f64, invocation: &Object, repeats: bool) -> Id<NSTimer> {
        for_invocation(seconds, invocation, repeats)
    }

    #[method("scheduledTimerWithTimeInterval:invocation:repeats:")]
    fn scheduled_with_invocation(_class: Class, seconds: f64, invocation: &Object, repeats: bool) -> Id<NSTimer> {
        scheduled(for_invocation(seconds, invocation, repeats))
    }

    #[method("timerWithTimeInterval:target:selector:userInfo:repeats:")]
    fn with_target(
        _class: Class,
        seconds: f64,
        target: &Object,
        selector: Sel,
        info: Option<&Object>,
        repeats: bool,
    ) -> Id<NSTimer> {
        NSTimer::after(seconds, repeats, Callout::Selector(selector), target.retain(), info)
    }

    #[method("scheduledTimerWithTimeInterval:target:selector:userInfo:repeats:")]
    fn scheduled_with_target(
        _class: Class,
        seconds: f64,
        target: &Object,
        selector: Sel,
        info: Option<&Object>,
        repeats: bool,
    ) -> Id<NSTimer> {
        scheduled(NSTimer::after(seconds, repeats, Callout::Selector(selector), target.retain(), info))
    }

    #[method("timerWithTimeInterval:repeats:block:")]
    fn with_block(_class: Class, seconds: f64, repeats: bool, block: &TimerBlock) -> Id<NSTimer> {
        for_block(seconds, repeats, block)
    }

    #[method("scheduledTimerWithTimeInterval:repeats:block:")]
    fn scheduled_with_block(_class: Class, seconds: f64, repeats: bool, block: &TimerBlock) -> Id<NSTimer> {
        scheduled(for_block(seconds, repeats, block))
    }

    #[method("initWithFireDate:interval:target:selector:userInfo:repeats:")]
    fn init_with_target(
        this: Id<Self>,
        date: &NSDate,
        seconds: f64,
        target: &Object,
        selector: Sel,
        info: Option<&Object>,
        repeats: bool,
    ) -> Id<Self> {
        this.data().user_info.set(info.map(|info| info.retain()));
        this.set_up(date.seconds(), repeats.then_some(seconds), Callout::Selector(selector), target.retain());
        this
    }

    #[method("initWithFireDate:interval:repeats:block:")]
    fn init_with_block(this: Id<Self>, date: &NSDate, seconds: f64, repeats: bool, block: &TimerBlock) -> Id<Self> {
        this.set_up(date.seconds(), repeats.then_some(seconds), Callout::Block, block.copied().into_object());
        this
    }

    pub(super) fn set_up(&self, date: f64, interval: Option<f64>, callout: Callout, target: Id<Object>) {
        let data = self.data();
        data.callout.set(callout);
        data.interval.set(interval.map_or(0.0, positive));
        data.target.set(Some(target));
        self.locked().valid = true;
        self.move_to_date(date);
    }

    #[method("fire")]
    pub fn fire(&self) {
        let this = self.retain();
        this.call_out(this.target().as_deref());
        if this.data().interval.get() == 0.0 {
            this.expire();
        }
    }

    #[method("invalidate")]
    pub fn invalidate(&self) {
        self.retain().expire();
    }

    #[method("isValid")]
    pub fn is_valid(&self) -> bool {
        self.locked().valid
    }

    #[method("fireDate")]
    pub fn fire_date(&self) -> Id<NSDate> {
        NSDate::at(self.date())
    }

    #[method("setFireDate:")]
    pub fn set_fire_date(&self, date: &NSDate) {
        self.move_to_date(date.seconds());
    }

    #[method("timeInterval")]
    pub fn time_interval(&self) -> f64 {
        self.data().interval.get()
    }

    #[method("tolerance")]
    pub fn tolerance(&self) -> f64 {
        self.locked().tolerance
    }

    /// Timers fire as soon as they can, which any tolerance allows.
    #[method("setTolerance:")]
    pub fn set_tolerance(&self, tolerance: f64) {
        self.locked().tolerance = tolerance.max(0.0);
    }

    #[method("userInfo")]
    pub fn user_info(&self) -> Option<Id<Object>> {
        self.data().user_info.get()
    }
}
