//! Hints, checks, tracing and inspection. `docs/diagnostics.md` describes them.
//!
//! All of it hangs from hooks in the lower layers. Hints fill theirs in always, but run only once something has
//! failed. The rest fill in nothing unless their switch is on.

mod callers;
mod checks;
mod hints;
mod inspect;
mod probe;
mod source;
mod spelling;
mod trace;

use ironstep_runtime::loader::{Image, ON_LOAD};
use ironstep_runtime::prelude::*;
use ironstep_switches as switches;

#[on_start]
fn start() {
    hints::install();
    if switches::HELP.is_on() {
        print_error(&switches::help());
    }
    if switches::INSPECT.get().is_some() {
        return inspect::install();
    }
    if let Some(patterns) = switches::TRACE.text() {
        trace::install(&patterns);
    }
    if switches::CHECK.is_on() {
        checks::install();
    }
}

/// Has a function told of each image, after any that another layer has asked to be. It may be called once.
fn watch_images(watcher: fn(Image)) {
    static WATCHERS: [Hook<fn(Image)>; 2] = [Hook::new(), Hook::new()];
    WATCHERS[1].set(watcher);
    WATCHERS[0]
        .replace(ON_LOAD.replace(Some(|image| WATCHERS.iter().filter_map(Hook::get).for_each(|watch| watch(image)))));
}

/// One write, so that threads do not mix their reports, and no lock, so that a signal handler may call it.
fn print_error(text: &str) {
    use std::io::Write;
    use std::os::fd::FromRawFd;
    // SAFETY: the file is never closed.
    let mut error = std::mem::ManuallyDrop::new(unsafe { std::fs::File::from_raw_fd(libc::STDERR_FILENO) });
    _ = error.write_all(text.as_bytes());
}

/// Ends the process at once, without the program's exit handlers.
fn exit_now(status: i32) -> ! {
    // SAFETY: it only ends the process.
    unsafe { libc::_exit(status) }
}

/// Refuses a switch's value, with the status of a wrong option.
fn refuse(switch: switches::Switch, problem: &str) -> ! {
    print_error(&format!("ironstep: error: {}: {problem}\n", switch.name));
    exit_now(2)
}
