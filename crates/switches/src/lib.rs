//! The environment variables that change how a built program runs, and the kinds of finding that they name.

mod kind;

use std::ffi::OsString;

pub use kind::Kind;

/// An environment variable.
#[derive(Clone, Copy)]
pub struct Switch {
    pub name: &'static str,
    /// What its value looks like.
    pub form: &'static str,
    pub help: &'static str,
}

macro_rules! switches {
    ($($name:ident = $form:literal, $help:literal;)*) => {
        $(
            #[doc = $help]
            pub const $name: Switch = Switch { name: concat!("IRONSTEP_", stringify!($name)), form: $form, help: $help };
        )*

        /// Every switch.
        pub const ALL: &[Switch] = &[$($name),*];
    };
}

switches! {
    CHECK = "1", "Look for mistakes, and fail if there are any";
    ALLOW = "KIND,…", "Leave these kinds of mistake unchecked";
    ZOMBIE_MEGABYTES = "N", "Keep this much of freed objects when checking; the default is 16";
    TRACE = "PATTERN", "Print the messages that match, as a call tree";
    TRACE_FILE = "FILE", "Write the trace there instead, in Chrome's format";
    RESOURCES = "FOLDER", "The main bundle's resources; the default is the program's folder";
    STATIC_LIBRARIES = "FILE:…", "Where a hint looks for categories that were not linked";
    INSPECT = "FILE", "Write every class there as JSON, instead of running the program";
    TEST_FD = "N", "The socket on which tests report to `ironstep test`";
    HELP = "1", "Print this table and the kinds of mistake";
}

impl Switch {
    /// Its value, unless that is empty, or the program is setuid or has other rights that its user lacks.
    pub fn get(self) -> Option<OsString> {
        // SAFETY: it only reads what the kernel passed to the process.
        let is_privileged = || unsafe { libc::getauxval(libc::AT_SECURE) } != 0;
        std::env::var_os(self.name).filter(|value| !value.is_empty() && !is_privileged())
    }

    /// Its value as text.
    pub fn text(self) -> Option<String> {
        self.get().map(|value| value.to_string_lossy().into_owned())
    }

    /// Whether it has a value, other than 0 or a word for no.
    pub fn is_on(self) -> bool {
        self.get().is_some_and(|value| !["0", "no", "false", "off"].iter().any(|no| value.eq_ignore_ascii_case(no)))
    }
}

/// The switches and the kinds, each with its meaning.
pub fn help() -> String {
    let switches =
        ALL.iter().map(|switch| format!("  {:34}{}\n", format!("{}={}", switch.name, switch.form), switch.help));
    let kinds = Kind::ALL.iter().map(|kind| format!("  {:34}{}\n", kind.name(), kind.help()));
    format!(
        "Environment of a built program:\n{}\nKinds of mistake:\n{}",
        String::from_iter(switches),
        String::from_iter(kinds)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_manual_has_each_switch_and_kind() {
        let manual = include_str!("../../../docs/diagnostics.md");
        for Switch { name, form, help } in ALL {
            assert!(manual.contains(&format!("| `{name}={form}` | {help} |")), "{name}");
        }
        for kind in Kind::ALL {
            assert!(manual.contains(&format!("\nironstep: {}: ", kind.name())), "{}", kind.name());
        }
    }
}
