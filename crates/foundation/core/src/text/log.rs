//! NSLog.

use std::io::Write;
use std::time::SystemTime;

use ironstep_runtime::prelude::*;

use super::{NSString, format};

fn local_time() -> String {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    // SAFETY: zeros are a valid `tm`, and both pointers are to live values.
    let time = unsafe {
        let mut time: libc::tm = std::mem::zeroed();
        libc::localtime_r(&(now.as_secs() as libc::time_t), &mut time);
        time
    };
    let date = format!("{}-{:02}-{:02}", time.tm_year + 1900, time.tm_mon + 1, time.tm_mday);
    format!("{date} {:02}:{:02}:{:02}.{:03}", time.tm_hour, time.tm_min, time.tm_sec, now.subsec_millis())
}

fn program_name() -> String {
    let path = std::path::PathBuf::from(std::env::args_os().next().unwrap_or_default());
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Writes `message` to standard error as NSLog does: after the time, program and thread, and in one piece.
pub fn log(message: &str) {
    // SAFETY: asking for the thread's id has no preconditions.
    let (process, thread) = (std::process::id(), unsafe { libc::gettid() });
    let message = message.strip_suffix('\n').unwrap_or(message);
    let line = format!("{} {}[{process}:{thread}] {message}\n", local_time(), program_name());
    // A log has nowhere to report its own failure.
    let _ = std::io::stderr().write_all(line.as_bytes());
}

#[export("NSLogv")]
fn log_arguments(template: Option<&NSString>, arguments: VaList) {
    let error = std::io::Error::last_os_error().raw_os_error().unwrap_or(0);
    if let Some(template) = template {
        autoreleasepool(|| format(template, arguments).with_str(log));
    }
    // SAFETY: errno is the thread's own. Callers log a failure and then look at it.
    unsafe { *libc::__errno_location() = error };
}

#[export("NSLog")]
fn log_format(template: Option<&NSString>, rest: Variadic) {
    log_arguments(template, rest.list());
}
