//! Reads on another thread, and posts the result from the run loop of the thread that asked.

use std::io;

use ironstep_core::collections::{NSArray, NSDictionary, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSNumber};
use ironstep_core::{ns_string, string_constant};
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_events::{Mode, NSPort, NSRunLoop, NSThread};
use ironstep_runtime::prelude::*;

use super::{NSFileHandle, owning, raising};
use crate::descriptor::Descriptor;
use crate::paths::dictionary_of;

string_constant!(NSFileHandleReadCompletionNotification = "NSFileHandleReadCompletionNotification");
string_constant!(
    NSFileHandleReadToEndOfFileCompletionNotification = "NSFileHandleReadToEndOfFileCompletionNotification"
);
string_constant!(NSFileHandleDataAvailableNotification = "NSFileHandleDataAvailableNotification");
string_constant!(NSFileHandleNotificationDataItem = "NSFileHandleNotificationDataItem");

#[messages]
unsafe impl Scheduling for Object {
    #[method("currentThread")]
    fn this_thread(&self) -> Id<Object>;
    #[method("currentRunLoop")]
    fn this_run_loop(&self) -> Id<Object>;
    #[method("addPort:forMode:")]
    fn keep_running_for(&self, port: &Object, mode: &Object);
    #[method("removePort:forMode:")]
    fn stop_running_for(&self, port: &Object, mode: &Object);
    #[method("performSelector:onThread:withObject:waitUntilDone:modes:")]
    fn perform_on(&self, selector: Sel, thread: &Object, argument: Option<&NSDictionary>, waits: bool, modes: &NSArray);
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Readiness,
    Available,
    End,
}

#[class(extends = NSObject, name = "_NSFileHandleBackgroundRead", create_only)]
struct BackgroundRead {
    handle: Id<NSFileHandle>,
    goal: Goal,
    modes: Id<NSArray>,
    /// Keeps the run loop from returning meanwhile.
    port: Id<Object>,
}

#[methods]
impl BackgroundRead {
    /// Gives the notification's details, or `None` if the read was stopped.
    fn run(&self, stopped: Descriptor) -> Option<Id<NSDictionary>> {
        let BackgroundReadData { handle, goal, .. } = self.data();
        let mut bytes = Vec::new();
        let failure = loop {
            if !handle.file().wait(libc::POLLIN, stopped) {
                return None;
            }
            if *goal == Goal::Readiness {
                return Some(dictionary_of([]));
            }
            match handle.file().read_some(&mut bytes, usize::MAX) {
                Ok(1..) if *goal == Goal::End => {}
                read => break read.err().map(|error| error.raw_os_error().unwrap_or(libc::ENOMEM)),
            }
        };
        bytes.shrink_to_fit();
        let data = (NSFileHandleNotificationDataItem.get(), NSData::from_vec(bytes).into_object());
        let failure =
            failure.map(|errno| (ns_string!("NSFileHandleError"), NSNumber::from_i64(errno.into()).into_object()));
        Some(dictionary_of([data].into_iter().chain(failure)))
    }

    #[method("finishWithDetails:")]
    fn finish(&self, details: Option<&NSDictionary>) {
        let BackgroundReadData { handle, goal, modes, port } = self.data();
        let run_loop = NSRunLoop::class().as_object().this_run_loop();
        modes.to_vec().iter().for_each(|mode| run_loop.stop_running_for(port, mode));
        let name = match goal {
            Goal::Readiness => NSFileHandleDataAvailableNotification.get(),
            Goal::Available => NSFileHandleReadCompletionNotification.get(),
            Goal::End => NSFileHandleReadToEndOfFileCompletionNotification.get(),
        };
        if let Some(details) = details {
            NSNotificationCenter::shared().post_name(
                name,
                Some(handle),
                Some(details).filter(|details| details.count() > 0),
            );
        }
    }
}

#[methods]
impl NSFileHandle {
    /// Starts a read, in place of any that is still waiting.
    fn start_in_background(&self, goal: Goal, modes: Option<&NSArray>) -> io::Result<()> {
        if self.number() == super::CLOSED {
            return Err(io::Error::from_raw_os_error(libc::EBADF));
        }
        let [stopped, stop] = Descriptor::pipe()?.map(owning);
        self.data().background.set(Some(stop));
        let default_modes = || array_of::<NSString>([Mode::DEFAULT.name().retain()]);
        let modes = modes.filter(|modes| modes.count() > 0).map_or_else(default_modes, |modes| modes.copied());
        let port = NSPort::class().new_instance().ok_or(io::ErrorKind::OutOfMemory)?;
        let read = BackgroundRead::create(BackgroundReadData { handle: self.retain(), goal, modes, port });
        let held = AnyThread((read.clone(), stopped, NSThread::class().as_object().this_thread()));
        std::thread::Builder::new().spawn(move || {
            let (read, stopped, thread) = &*held;
            autoreleasepool(|| {
                let details = read.run(stopped.file());
                read.perform_on(sel!("finishWithDetails:"), thread, details.as_deref(), false, &read.data().modes);
            });
        })?;
        let run_loop = NSRunLoop::class().as_object().this_run_loop();
        read.data().modes.to_vec().iter().for_each(|mode| run_loop.keep_running_for(&read.data().port, mode));
        Ok(())
    }

    #[method("readInBackgroundAndNotify")]
    fn read_later(&self) -> Result<()> {
        self.read_later_in(None)
    }

    #[method("readInBackgroundAndNotifyForModes:")]
    fn read_later_in(&self, cmd: Cmd, modes: Option<&NSArray>) -> Result<()> {
        raising(cmd, self.start_in_background(Goal::Available, modes))
    }

    #[method("readToEndOfFileInBackgroundAndNotify")]
    fn read_all_later(&self) -> Result<()> {
        self.read_all_later_in(None)
    }

    #[method("readToEndOfFileInBackgroundAndNotifyForModes:")]
    fn read_all_later_in(&self, cmd: Cmd, modes: Option<&NSArray>) -> Result<()> {
        raising(cmd, self.start_in_background(Goal::End, modes))
    }

    #[method("waitForDataInBackgroundAndNotify")]
    fn wait_for_data(&self) -> Result<()> {
        self.wait_for_data_in(None)
    }

    #[method("waitForDataInBackgroundAndNotifyForModes:")]
    fn wait_for_data_in(&self, cmd: Cmd, modes: Option<&NSArray>) -> Result<()> {
        raising(cmd, self.start_in_background(Goal::Readiness, modes))
    }
}
