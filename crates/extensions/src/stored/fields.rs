//! The memory of stored properties: one block of words for each object and each use of the macro.

use ironstep_runtime::object::{lifetime, weak};
use ironstep_runtime::prelude::*;
use std::ptr;
use std::sync::atomic::AtomicU64;

const WORD: usize = size_of::<AtomicU64>();

/// How a field holds its value.
#[derive(Clone, Copy, PartialEq)]
pub enum Ownership {
    None,
    Strong,
    Copy,
    Weak,
}

/// The properties that one use of the macro names.
pub struct Group {
    /// For each, its first word.
    fields: Box<[(usize, Ownership)]>,
    words: usize,
    /// The one block of class properties.
    shared: Option<Box<[AtomicU64]>>,
}

fn zeroed(words: usize) -> Box<[AtomicU64]> {
    (0..words).map(|_| AtomicU64::new(0)).collect()
}

impl Group {
    /// Lays out values of these sizes. Like its category, a group is never freed.
    pub fn new(values: impl Iterator<Item = (Ownership, usize)>, is_shared: bool) -> &'static Group {
        let mut words = 0;
        let mut place = |size: usize| {
            let first = words;
            words += size.div_ceil(WORD).max(1);
            first
        };
        let fields = values.map(|(ownership, size)| (place(size), ownership)).collect();
        Box::leak(Box::new(Group { fields, words, shared: is_shared.then(|| zeroed(words)) }))
    }

    pub fn places(&'static self) -> impl Iterator<Item = Place> {
        let is_shared = self.shared.is_some();
        self.fields.iter().map(move |&(word, ownership)| Place { group: self, word, ownership, is_shared })
    }
}

/// One object's values for a group.
struct Fields {
    words: Box<[AtomicU64]>,
    group: &'static Group,
}

impl Drop for Fields {
    fn drop(&mut self) {
        for &(word, ownership) in &self.group.fields {
            let field = self.words[word].as_ptr();
            // SAFETY: the accessors keep each field as its ownership says, and nothing can reach these any more.
            unsafe {
                match ownership {
                    Ownership::None => {}
                    Ownership::Strong | Ownership::Copy => lifetime::release(field.cast::<*mut Object>().read()),
                    Ownership::Weak => field.cast::<weak::Variable>().drop_in_place(),
                }
            }
        }
    }
}

/// Where one property lies in any object.
#[derive(Clone, Copy)]
pub struct Place {
    group: &'static Group,
    word: usize,
    is_shared: bool,
    pub ownership: Ownership,
}

impl Place {
    #[inline(always)]
    fn key(&self) -> usize {
        ptr::from_ref(self.group).addr()
    }

    #[inline(always)]
    fn within(&self, words: &[AtomicU64]) -> *mut u64 {
        words.as_ptr().wrapping_add(self.word).cast_mut().cast()
    }

    /// The field, unless nothing in its group was ever written. It is valid while the object lives.
    #[inline(always)]
    pub fn find(&self, object: &Object) -> Option<*mut u64> {
        if self.is_shared {
            return self.group.shared.as_deref().map(|words| self.within(words));
        }
        object.attachment_at::<Fields>(self.key()).map(|fields| self.within(&fields.words))
    }

    /// The field, which starts as zero.
    #[inline(always)]
    pub fn ensure(&self, object: &Object) -> *mut u64 {
        let make = || Fields { words: zeroed(self.group.words), group: self.group };
        self.find(object).unwrap_or_else(|| self.within(&object.attachment_at_or_init(self.key(), make).words))
    }
}
