//! Strings of up to seven ASCII characters, held in the pointer itself.

use ironstep_runtime::prelude::*;

use super::primitives;
use crate::text::NSString;
use crate::text::view::{Ascii, Text};

const CAPACITY: usize = 7;

/// The characters, padded with zeros, and their count in the last byte.
#[derive(Clone, Copy)]
pub struct Short([u8; CAPACITY + 1]);

impl Short {
    #[inline]
    pub fn new(payload: u64) -> Self {
        Self((payload & 0x077f_7f7f_7f7f_7f7f).to_le_bytes())
    }

    #[inline]
    pub fn ascii(&self) -> Ascii<'_> {
        // SAFETY: `new` clears the top bit of every byte.
        unsafe { Ascii::trusted(&self.0[..usize::from(self.0[CAPACITY]) & CAPACITY]) }
    }
}

#[class(extends = NSString, name = "NSTaggedPointerString", immortal, tag = 2)]
pub struct TaggedString;

impl TaggedString {
    #[inline]
    pub fn make(ascii: Ascii) -> Option<Id<NSString>> {
        let bytes = ascii.bytes();
        (bytes.len() <= CAPACITY).then(|| {
            let characters = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
            Self::tagged(characters | (bytes.len() as u64) << (8 * CAPACITY)).upcast()
        })
    }

    #[inline]
    pub fn short(&self) -> Short {
        Short::new(self.tagged_payload().unwrap_or_default())
    }
}

primitives!(TaggedString, this, length: this.short().ascii().bytes().len(), text: Text::Ascii(this.short().ascii()));
