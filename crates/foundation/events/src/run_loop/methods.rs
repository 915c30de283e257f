//! The methods of `NSRunLoop`. Like Apple's, those that run a loop run the calling thread's, whatever the receiver.

use ironstep_core::collections::NSArray;
use ironstep_core::text::NSString;
use ironstep_core::values::NSDate;
use ironstep_dispatch::{Deadline, Job};
use ironstep_runtime::prelude::*;

use super::port::NSPort;
use super::{Mode, NSRunLoop, Timing};
use crate::NSTimer;
use crate::action::{WorkBlock, escaping};
use crate::clock::{deadline_of, reference_seconds};

/// `CFRunLoopRef` points to this.
#[derive(Clone, Copy, Encode)]
#[repr(C)]
#[encode(name = "__CFRunLoop")]
pub struct CFRunLoop {}

/// False if the mode is empty.
fn run_once(mode: Mode, deadline: Deadline) -> bool {
    NSRunLoop::current().run_unless_empty(mode, deadline, true).is_some()
}

#[methods]
impl NSRunLoop {
    #[method("currentRunLoop")]
    fn current_run_loop(_class: Class) -> Id<NSRunLoop> {
        NSRunLoop::current().into_id()
    }

    #[method("mainRunLoop")]
    fn main_run_loop(_class: Class) -> &'static NSRunLoop {
        NSRunLoop::main()
    }

    #[method("currentMode")]
    fn current_mode(&self) -> Option<&'static NSString> {
        self.mode().map(Mode::name)
    }

    #[method("getCFRunLoop")]
    fn cf_run_loop(&self) -> *mut CFRunLoop {
        std::ptr::from_ref(self).cast_mut().cast()
    }

    #[method("addTimer:forMode:")]
    fn add_timer(&self, timer: &NSTimer, mode: &NSString) {
        timer.add_to(self, Mode::of(mode));
    }

    #[method("addPort:forMode:")]
    fn add_port(&self, port: &NSPort, mode: &NSString) {
        port.schedule(self, mode);
    }

    #[method("removePort:forMode:")]
    fn remove_port(&self, port: &NSPort, mode: &NSString) {
        port.unschedule(self, mode);
    }

    #[method("run")]
    fn run(&self) {
        while run_once(Mode::DEFAULT, Deadline::NEVER) {}
    }

    #[method("runUntilDate:")]
    fn run_until(&self, date: Option<&NSDate>) {
        let deadline = deadline_of(date);
        while run_once(Mode::DEFAULT, deadline) && !deadline.has_passed() {}
    }

    #[method("runMode:beforeDate:")]
    fn run_mode(&self, mode: &NSString, date: Option<&NSDate>) -> bool {
        run_once(Mode::of(mode), deadline_of(date))
    }

    #[method("acceptInputForMode:beforeDate:")]
    fn accept_input(&self, mode: &NSString, date: Option<&NSDate>) {
        run_once(Mode::of(mode), deadline_of(date));
    }

    #[method("limitDateForMode:")]
    fn limit_date(&self, mode: &NSString) -> Option<Id<NSDate>> {
        let mode = Mode::of(mode);
        run_once(mode, Deadline::PASSED);
        let is_empty = self.is_empty(&self.state(), mode);
        (!is_empty).then(|| NSDate::at(reference_seconds(self.next_deadline(mode).unwrap_or(Deadline::NEVER))))
    }

    #[method("performBlock:")]
    fn perform_block(&self, block: &WorkBlock) {
        self.add_errand(&[Mode::DEFAULT], Timing::Soon, Job::new(escaping(block)));
    }

    #[method("performInModes:block:")]
    fn perform_block_in_modes(&self, modes: &NSArray, block: &WorkBlock) -> Result<()> {
        self.add_errand(&Mode::list(Some(modes), Mode::DEFAULT)?, Timing::Soon, Job::new(escaping(block)));
        Ok(())
    }

    #[method("performSelector:target:argument:order:modes:")]
    fn perform_in_order(
        &self,
        selector: Sel,
        target: &Object,
        argument: Option<&Object>,
        order: usize,
        modes: &NSArray,
    ) -> Result<()> {
        let order = i64::try_from(order).unwrap_or(i64::MAX);
        self.add_ordered(Mode::list(Some(modes), Mode::DEFAULT)?, order, target, selector, argument);
        Ok(())
    }

    #[method("cancelPerformSelector:target:argument:")]
    fn cancel_perform(&self, selector: Sel, target: &Object, argument: Option<&Object>) {
        let wanted = (target.address(), selector, argument.map_or(0, |argument| argument.address()));
        self.cancel_ordered(|request| request == wanted);
    }

    #[method("cancelPerformSelectorsWithTarget:")]
    fn cancel_performs(&self, target: &Object) {
        self.cancel_ordered(|(address, ..)| address == target.address());
    }
}
