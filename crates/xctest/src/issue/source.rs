//! Where in the source an issue happened.

use std::cell::Cell;

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSNumber, NSURL};
use ironstep_runtime::prelude::*;

#[class(extends = NSObject, export)]
pub struct XCTSourceCodeLocation {
    /// As it was given, which is how reports show it.
    path: Slot<NSString>,
    line: Cell<isize>,
}

#[methods]
impl XCTSourceCodeLocation {
    pub fn new(path: &NSString, line: isize) -> Id<Self> {
        Self::init_with_path(Self::class().alloc(), Some(path), line)
    }

    #[method("initWithFileURL:lineNumber:")]
    fn init_with_url(this: Id<Self>, url: &NSURL, line: isize) -> Id<Self> {
        Self::init_with_path(this, url.path().as_deref(), line)
    }

    #[method("initWithFilePath:lineNumber:")]
    fn init_with_path(this: Id<Self>, path: Option<&NSString>, line: isize) -> Id<Self> {
        this.data().path.set(path.map(NSString::frozen));
        this.data().line.set(line);
        this
    }

    #[method("fileURL")]
    fn url(&self) -> Option<Id<NSURL>> {
        self.path().map(|path| NSURL::file(&path.to_string()))
    }

    #[method("lineNumber")]
    pub fn line(&self) -> isize {
        self.data().line.get()
    }

    pub fn path(&self) -> Option<Id<NSString>> {
        self.data().path.get()
    }
}

#[class(extends = NSObject, export)]
pub struct XCTSourceCodeFrame {
    address: Cell<u64>,
}

#[methods]
impl XCTSourceCodeFrame {
    #[method("initWithAddress:")]
    fn init_with_address(this: Id<Self>, address: u64) -> Id<Self> {
        this.data().address.set(address);
        this
    }

    #[method("address")]
    fn return_address(&self) -> u64 {
        self.data().address.get()
    }
}

#[class(extends = NSObject, export)]
pub struct XCTSourceCodeContext {
    frames: Slot<NSArray>,
    location: Slot<XCTSourceCodeLocation>,
}

#[methods]
impl XCTSourceCodeContext {
    pub fn new(location: Option<&XCTSourceCodeLocation>) -> Id<Self> {
        Self::init_with_location(Self::class().alloc(), location)
    }

    #[method("initWithCallStack:location:")]
    fn init_with_frames(
        this: Id<Self>,
        frames: Option<&NSArray>,
        location: Option<&XCTSourceCodeLocation>,
    ) -> Id<Self> {
        this.data().frames.set(Some(NSArray::from_vec(NSArray::objects_of(frames))));
        this.data().location.set(location.map(|location| location.retain()));
        this
    }

    #[method("initWithCallStackAddresses:location:")]
    fn init_with_addresses(
        this: Id<Self>,
        addresses: Option<&NSArray>,
        location: Option<&XCTSourceCodeLocation>,
    ) -> Id<Self> {
        let frame = |number: &NSNumber| {
            XCTSourceCodeFrame::init_with_address(XCTSourceCodeFrame::class().alloc(), number.value().as_u64())
        };
        let frames =
            array_of(NSArray::objects_of(addresses).iter().filter_map(|address| address.downcast().map(frame)));
        Self::init_with_frames(this, Some(&frames), location)
    }

    #[method("initWithLocation:")]
    fn init_with_location(this: Id<Self>, location: Option<&XCTSourceCodeLocation>) -> Id<Self> {
        Self::init_with_frames(this, None, location)
    }

    #[method("callStack")]
    fn frames(&self) -> Id<NSArray> {
        self.data().frames.get().unwrap_or_else(|| NSArray::from_vec(Vec::new()))
    }

    #[method("location")]
    pub fn location(&self) -> Option<Id<XCTSourceCodeLocation>> {
        self.data().location.get()
    }
}
