//! The report of one mistake.

use ironstep_runtime::exception::flush_output;
use ironstep_runtime::sync::lock;
use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use ironstep_switches::Kind;

use crate::{print_error, source};

static ANY_REPORTED: AtomicBool = AtomicBool::new(false);

pub fn any_reported() -> bool {
    ANY_REPORTED.load(Relaxed)
}

/// Whether this is the first mistake of its kind with this identity. One in a loop is reported once.
pub fn is_new(kind: Kind, identity: impl Hash) -> bool {
    static SEEN: Mutex<BTreeSet<u64>> = Mutex::new(BTreeSet::new());
    lock(&SEEN).insert(BuildHasherDefault::<DefaultHasher>::default().hash_one((kind, identity)))
}

pub fn print(text: &str) {
    ANY_REPORTED.store(true, Relaxed);
    flush_output();
    print_error(text);
}

#[must_use]
pub struct Finding(String);

impl Finding {
    pub fn new(kind: Kind, headline: impl AsRef<str>) -> Self {
        Self(format!("ironstep: {}: {}\n", kind.name(), headline.as_ref()))
    }

    /// Adds the source line of a return address.
    pub fn at(self, label: &str, address: usize) -> Self {
        self.with(&source::show(label, &[address]))
    }

    /// Adds whole lines.
    pub fn with(self, lines: &str) -> Self {
        Self(self.0 + lines)
    }

    pub fn text(self, remedy: &str) -> String {
        format!("{}  help: {remedy}\n", self.0)
    }

    pub fn report(self, remedy: &str) {
        print(&self.text(remedy));
    }
}
