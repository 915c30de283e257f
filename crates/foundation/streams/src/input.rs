//! `NSInputStream`.

use std::fs::OpenOptions;
use std::io::Cursor;

use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSURL};
use ironstep_runtime::prelude::*;

use crate::channel::{Channel, Held};
use crate::stream::NSStream;

#[class(extends = NSStream, export)]
pub struct NSInputStream;

#[methods]
impl NSInputStream {
    #[method("inputStreamWithData:")]
    fn with_data(class: Class, data: Option<&NSData>) -> Id<Self> {
        Self::init_with_data(class.alloc(), data)
    }

    #[method("inputStreamWithFileAtPath:")]
    fn with_path(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        Self::init_with_path(class.alloc(), path)
    }

    #[method("inputStreamWithURL:")]
    fn with_url(class: Class, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_with_url(class.alloc(), url)
    }

    #[method("initWithData:")]
    fn init_with_data(this: Id<Self>, data: Option<&NSData>) -> Id<Self> {
        this.connect(data.map_or(Channel::Nothing, |data| Channel::Data(Cursor::new(Held(data.copied())))), false);
        this
    }

    #[method("initWithFileAtPath:")]
    fn init_with_path(this: Id<Self>, path: Option<&NSString>) -> Option<Id<Self>> {
        let options = OpenOptions::new().read(true).clone();
        this.connect(Channel::Unopened { path: path?.to_string(), options, offset: 0 }, false);
        Some(this)
    }

    #[method("initWithURL:")]
    fn init_with_url(this: Id<Self>, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_with_path(this, Some(&NSString::new(&url?.file_path()?)))
    }

    #[method("hasBytesAvailable")]
    fn has_bytes(&self) -> bool {
        self.is_ready()
    }

    #[method("read:maxLength:")]
    fn read(&self, buffer: *mut u8, length: usize) -> isize {
        // SAFETY: the caller gives `length` writable bytes, which are only written.
        self.transfer(length, |channel| channel.read(unsafe { std::slice::from_raw_parts_mut(buffer, length) }))
    }

    #[method("getBuffer:length:")]
    fn lend_buffer(&self, _buffer: *mut *mut u8, _length: *mut usize) -> bool {
        false
    }
}
