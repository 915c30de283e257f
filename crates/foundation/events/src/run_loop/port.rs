//! `NSPort`, as far as programs use it to keep a run loop alive.

use std::sync::OnceLock;

use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_dispatch::Shared;
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_runtime::prelude::*;

use super::member::Member;
use super::source::Source;
use super::{Mode, NSRunLoop};

string_constant!(NSPortDidBecomeInvalidNotification = "NSPortDidBecomeInvalidNotification");

#[class(extends = NSObject, export, protocols = ["NSCopying"])]
pub struct NSPort {
    source: OnceLock<Shared<Source>>,
}

#[class(extends = NSPort, export)]
pub struct NSMachPort;

#[methods]
impl NSPort {
    #[method("port")]
    fn port(class: Class) -> Option<Id<NSPort>> {
        class.new_instance()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<NSPort> {
        self.retain()
    }

    #[method("isValid")]
    fn is_valid(&self) -> bool {
        self.source().is_valid()
    }

    #[method("invalidate")]
    fn invalidate(&self) {
        if self.source().is_valid() {
            self.source().invalidate();
            NSNotificationCenter::shared().post_name(
                NSPortDidBecomeInvalidNotification.get(),
                Some(self.as_object()),
                None,
            );
        }
    }

    #[method("scheduleInRunLoop:forMode:")]
    pub(super) fn schedule(&self, run_loop: &NSRunLoop, mode: &NSString) {
        self.source().join(run_loop, Mode::of(mode));
    }

    #[method("removeFromRunLoop:forMode:")]
    pub(super) fn unschedule(&self, run_loop: &NSRunLoop, mode: &NSString) {
        self.source().leave(run_loop, Mode::of(mode));
    }

    fn source(&self) -> &Source {
        self.data().source.get_or_init(|| Source::inert().into())
    }
}
