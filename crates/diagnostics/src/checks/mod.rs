//! The checks of `--check`. Each module fills in the hooks that it needs, unless its kind is allowed.

mod associations;
mod categories;
mod cycles;
mod finding;
mod heap;
mod intercept;
mod observers;
mod protocols;
mod recursion;
mod signatures;
mod zombies;

use ironstep_runtime::exception::flush_output;
use std::ffi::{c_int, c_void};
use std::sync::LazyLock;

use ironstep_switches::{ALLOW, CHECK, Kind};

use crate::{exit_now, hints, refuse};

static ALLOWED: LazyLock<Vec<Kind>> = LazyLock::new(|| {
    let names = ALLOW.text().unwrap_or_default();
    let kind = |name| {
        Kind::named(name).unwrap_or_else(|| {
            let near = hints::nearest(name, Kind::ALL, |kind| kind.name());
            let advice =
                near.map_or("IRONSTEP_HELP=1 lists them".into(), |near| format!("did you mean `{}`?", near.name()));
            refuse(ALLOW, &format!("`{name}` is not a kind of mistake; {advice}"))
        })
    };
    names.split([',', ' ']).filter(|name| !name.is_empty()).map(kind).collect()
});

fn is_checked(kind: Kind) -> bool {
    !ALLOWED.contains(&kind)
}

pub fn install() {
    unsafe extern "C" {
        fn on_exit(handler: extern "C" fn(c_int, *mut c_void), argument: *mut c_void) -> c_int;
    }
    heap::install();
    let installers: [(Kind, fn()); _] = [
        (Kind::SignatureMismatch, signatures::install),
        (Kind::Recursion, recursion::install),
        (Kind::DeadObserver, observers::install),
    ];
    installers.into_iter().filter(|&(kind, _)| is_checked(kind)).for_each(|(_, install)| install());
    associations::install();
    crate::watch_images(|image| {
        if is_checked(Kind::CategoryCollision) {
            image.categories().iter().for_each(|category| categories::check(category));
        }
        if is_checked(Kind::UnmetProtocol) {
            protocols::note_claims(image);
        }
    });
    // SAFETY: the handler is a function of a library that is never unloaded.
    unsafe { on_exit(at_exit, std::ptr::without_provenance_mut(std::process::id() as usize)) };
}

/// Told of each exception that is being reported.
pub fn note_exception(reason: &str, stack: &[usize]) {
    if CHECK.is_on() && is_checked(Kind::SignatureMismatch) {
        signatures::note_exception(reason, stack);
    }
}

/// It was registered before the program's own handlers, so it runs after them.
extern "C" fn at_exit(status: c_int, process: *mut c_void) {
    // What a forked child has inherited is its parent's to report.
    if process.addr() != std::process::id() as usize {
        return;
    }
    let checks: [(Kind, fn()); _] = [
        (Kind::UnmetProtocol, protocols::check),
        (Kind::DeadObserver, observers::check),
        (Kind::RetainCycle, cycles::check),
    ];
    checks.into_iter().filter(|&(kind, _)| is_checked(kind)).for_each(|(_, check)| check());
    if status == 0 && finding::any_reported() {
        flush_output();
        exit_now(1);
    }
}
