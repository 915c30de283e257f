//! Helpers for all the classes here.

use std::sync::{Arc, Mutex, MutexGuard};

use ironstep_core::collections::NSArray;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

/// Settings that any thread may read or change. A reader works on a snapshot, outside the lock.
#[derive(Default)]
pub struct Shared<T>(Mutex<Arc<T>>);

impl<T: Clone> Shared<T> {
    fn lock(&self) -> MutexGuard<'_, Arc<T>> {
        lock(&self.0)
    }

    pub fn get(&self) -> Arc<T> {
        self.lock().clone()
    }

    pub fn copy_from(&self, other: &Shared<T>) {
        let value = other.get();
        *self.lock() = value;
    }

    /// `change` must send no message.
    pub fn update(&self, change: impl FnOnce(&mut T)) {
        change(Arc::make_mut(&mut self.lock()));
    }
}

pub fn strings(texts: impl IntoIterator<Item = impl AsRef<str>>) -> Id<NSArray> {
    NSArray::from_vec(texts.into_iter().map(|text| NSString::new(text.as_ref()).into_object()).collect())
}

/// The rest of `text` after `prefix`, ignoring the case of ASCII letters.
pub fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix)).map(|(_, rest)| rest)
}

/// Splits off the leading digits, at most `limit` of them.
pub fn digits(text: &str, limit: usize) -> (&str, &str) {
    text.split_at(text.bytes().take(limit).take_while(u8::is_ascii_digit).count())
}
