//! The concrete mutable string.
//!
//! Its buffer is copied on write while a reader holds it, so a callback that edits the string, or a string appended to
//! itself, cannot pull the characters from under that reader.

use std::sync::Arc;
use std::sync::atomic::{Ordering, fence};

use ironstep_runtime::prelude::*;

use super::primitives;
use crate::text::bounds::Call;
use crate::text::buffer::TextBuffer;
use crate::text::view::Text;
use crate::text::{NSMutableString, NSString};
use crate::values::NSRange;

#[class(extends = NSMutableString, name = "__NSCFMutableString")]
pub struct MutableString {
    buffer: DataCell<Arc<TextBuffer>>,
}

impl MutableString {
    pub fn make(buffer: TextBuffer) -> Id<NSMutableString> {
        Self::create(MutableStringData { buffer: DataCell::new(Arc::new(buffer)) }).upcast()
    }

    #[inline]
    pub fn snapshot(&self) -> Arc<TextBuffer> {
        self.data().buffer.read(Arc::clone)
    }

    #[inline]
    fn unit_count(&self) -> usize {
        self.data().buffer.read(|buffer| buffer.text().len())
    }

    /// `change` must not send messages.
    #[inline(always)]
    pub fn edit(&self, change: impl FnOnce(&mut TextBuffer)) {
        self.data().buffer.write(|buffer| {
            // `Arc::make_mut` alone would cost a locked instruction for each edit.
            if Arc::strong_count(buffer) > 1 {
                *buffer = Arc::new(TextBuffer::clone(buffer));
            }
            fence(Ordering::Acquire);
            // SAFETY: this is the only strong reference, it is borrowed mutably, and weak ones are never made.
            change(unsafe { &mut *Arc::as_ptr(buffer).cast_mut() });
        });
    }
}

/// Reads the buffer in place, with the two operations that the primitives need.
struct InPlace<'a>(&'a MutableString, std::ops::Range<usize>);

impl InPlace<'_> {
    fn get(&self, index: usize) -> Option<u16> {
        self.0.data().buffer.read(|buffer| buffer.text().get(index))
    }

    fn slice(self, range: std::ops::Range<usize>) -> Self {
        Self(self.0, range)
    }

    fn copy_to(self, units: &mut [u16]) {
        self.0.data().buffer.read(|buffer| buffer.text().slice(self.1).copy_to(units));
    }
}

primitives!(MutableString, this, length: this.unit_count(), text: InPlace(this, 0..0));

#[methods]
impl MutableString {
    #[method("replaceCharactersInRange:withString:")]
    fn replace_stored(&self, cmd: Cmd, range: NSRange, replacement: Option<&NSString>) -> Result<()> {
        let call = Call(self, cmd);
        let replacement = call.given(replacement)?.contents();
        let range = call.range(range, self.unit_count())?;
        self.edit(|buffer| buffer.replace(range, replacement.text()));
        Ok(())
    }

    #[method("appendString:")]
    fn append_stored(&self, cmd: Cmd, tail: Option<&NSString>) -> Result<()> {
        let tail = Call(self, cmd).given(tail)?;
        match NSString::stored_ascii(tail) {
            Some(ascii) => self.edit(|buffer| buffer.push(Text::Ascii(ascii))),
            None => {
                let tail = tail.contents();
                self.edit(|buffer| buffer.push(tail.text()));
            }
        }
        Ok(())
    }
}
