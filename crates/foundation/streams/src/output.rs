//! `NSOutputStream`.

use std::fs::OpenOptions;
use std::io::Cursor;
use std::slice;

use ironstep_core::text::NSString;
use ironstep_core::values::NSURL;
use ironstep_runtime::prelude::*;

use crate::channel::Channel;
use crate::stream::NSStream;

#[class(extends = NSStream, export)]
pub struct NSOutputStream;

#[methods]
impl NSOutputStream {
    #[method("outputStreamToMemory")]
    fn to_memory(class: Class) -> Id<Self> {
        Self::init_to_memory(class.alloc())
    }

    #[method("outputStreamToBuffer:capacity:")]
    fn to_buffer(class: Class, buffer: *mut u8, capacity: usize) -> Id<Self> {
        Self::init_to_buffer(class.alloc(), buffer, capacity)
    }

    #[method("outputStreamToFileAtPath:append:")]
    fn to_path(class: Class, path: Option<&NSString>, appends: bool) -> Option<Id<Self>> {
        Self::init_to_path(class.alloc(), path, appends)
    }

    #[method("outputStreamWithURL:append:")]
    fn to_url(class: Class, url: Option<&NSURL>, appends: bool) -> Option<Id<Self>> {
        Self::init_to_url(class.alloc(), url, appends)
    }

    #[method("initToMemory")]
    fn init_to_memory(this: Id<Self>) -> Id<Self> {
        this.connect(Channel::Memory(Vec::new()), true);
        this
    }

    #[method("initToBuffer:capacity:")]
    fn init_to_buffer(this: Id<Self>, buffer: *mut u8, capacity: usize) -> Id<Self> {
        // SAFETY: the caller lends the buffer for as long as it uses the stream.
        let buffer = if buffer.is_null() { &mut [] } else { unsafe { slice::from_raw_parts_mut(buffer, capacity) } };
        this.connect(Channel::Buffer(Cursor::new(buffer)), true);
        this
    }

    #[method("initToFileAtPath:append:")]
    fn init_to_path(this: Id<Self>, path: Option<&NSString>, appends: bool) -> Option<Id<Self>> {
        let options = OpenOptions::new().write(true).create(true).append(appends).truncate(!appends).clone();
        this.connect(Channel::Unopened { path: path?.to_string(), options, offset: 0 }, true);
        Some(this)
    }

    #[method("initWithURL:append:")]
    fn init_to_url(this: Id<Self>, url: Option<&NSURL>, appends: bool) -> Option<Id<Self>> {
        Self::init_to_path(this, Some(&NSString::new(&url?.file_path()?)), appends)
    }

    #[method("hasSpaceAvailable")]
    fn has_space(&self) -> bool {
        self.is_ready()
    }

    #[method("write:maxLength:")]
    fn write(&self, bytes: *const u8, length: usize) -> isize {
        // SAFETY: the caller gives `length` readable bytes.
        self.transfer(length, |channel| channel.write(unsafe { slice::from_raw_parts(bytes, length) }))
    }
}
