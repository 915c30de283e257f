//! `NSFileHandle` and `NSPipe`.

mod background;

use std::ffi::c_short;
use std::fs::OpenOptions;
use std::io;
use std::os::fd::IntoRawFd;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::Relaxed};

use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::{Access, NSData, NSURL};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use crate::descriptor::Descriptor;
use crate::paths::{Blame, path_in, path_of};
use crate::shared::Shared;

string_constant!(NSFileHandleOperationException = "NSFileHandleOperationException");

const CLOSED: i32 = -1;

type Handler = Block<(Id<NSFileHandle>,), ()>;

/// A handler, and the pipe whose closing stops the thread that calls it.
#[derive(Default)]
struct Watch {
    handler: Slot<Handler>,
    stop: Slot<NSFileHandle>,
}

#[class(extends = NSObject, export, custom_default)]
pub struct NSFileHandle {
    descriptor: AtomicI32,
    closes_on_dealloc: AtomicBool,
    /// Set for the shared null device, which outlasts any closing.
    stays_open: AtomicBool,
    reading: Watch,
    writing: Watch,
    /// The pipe whose closing stops a read in the background.
    background: Slot<NSFileHandle>,
}

impl Default for NSFileHandleData {
    fn default() -> Self {
        let (closes_on_dealloc, stays_open, reading, writing, background) = Default::default();
        NSFileHandleData { descriptor: CLOSED.into(), closes_on_dealloc, stays_open, reading, writing, background }
    }
}

impl Drop for NSFileHandleData {
    fn drop(&mut self) {
        if *self.closes_on_dealloc.get_mut() {
            drop(Descriptor(*self.descriptor.get_mut()).close());
        }
    }
}

fn open(class: Class, path: Outcome<PathBuf>, read: bool, write: bool, error: ErrorOut) -> Option<Id<NSFileHandle>> {
    // A Mac reports a missing file with the code of writing, even here.
    let file =
        path.and_then(|path| OpenOptions::new().read(read).write(write).open(&path).during(Access::Write, &path));
    report(file, error).map(|file| NSFileHandle::init_with(class.alloc(), file.into_raw_fd(), true))
}

fn owning(descriptor: Descriptor) -> Id<NSFileHandle> {
    NSFileHandle::init_with(NSFileHandle::class().alloc(), descriptor.0, true)
}

fn standard(descriptor: usize) -> &'static NSFileHandle {
    static STREAMS: [Shared<NSFileHandle>; 3] = [const { Shared::new() }; 3];
    STREAMS[descriptor].get(|| owning(Descriptor(descriptor as i32)))
}

/// The older methods raise what the newer ones report.
fn raising<T>(cmd: Cmd, result: io::Result<T>) -> Result<T> {
    result.map_err(|error| {
        Exception::new("NSFileHandleOperationException", format!("*** -[NSFileHandle {}]: {error}", cmd.0))
    })
}

fn reporting<T>(result: io::Result<T>, access: Access, error: ErrorOut) -> Option<T> {
    report(result.during(access, Path::new("")), error)
}

#[methods]
impl NSFileHandle {
    #[method("fileHandleWithStandardInput")]
    fn standard_input(_class: Class) -> &'static NSFileHandle {
        standard(0)
    }

    #[method("fileHandleWithStandardOutput")]
    fn standard_output(_class: Class) -> &'static NSFileHandle {
        standard(1)
    }

    #[method("fileHandleWithStandardError")]
    fn standard_error(_class: Class) -> &'static NSFileHandle {
        standard(2)
    }

    #[method("fileHandleWithNullDevice")]
    fn null_device(_class: Class) -> &'static NSFileHandle {
        static NULL: Shared<NSFileHandle> = Shared::new();
        NULL.get(|| {
            let null = open(Self::class(), Ok("/dev/null".into()), true, true, Out::null())
                .unwrap_or_else(|| owning(Descriptor(CLOSED)));
            null.data().stays_open.store(true, Relaxed);
            null
        })
    }

    #[method("fileHandleForReadingAtPath:")]
    fn reading_path(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        open(class, Ok(path_of(path)), true, false, Out::null())
    }

    #[method("fileHandleForWritingAtPath:")]
    fn writing_path(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        open(class, Ok(path_of(path)), false, true, Out::null())
    }

    #[method("fileHandleForUpdatingAtPath:")]
    fn updating_path(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        open(class, Ok(path_of(path)), true, true, Out::null())
    }

    #[method("fileHandleForReadingFromURL:error:")]
    fn reading_url(class: Class, url: Option<&NSURL>, error: ErrorOut) -> Option<Id<Self>> {
        open(class, path_in(url, Access::Read), true, false, error)
    }

    #[method("fileHandleForWritingToURL:error:")]
    fn writing_url(class: Class, url: Option<&NSURL>, error: ErrorOut) -> Option<Id<Self>> {
        open(class, path_in(url, Access::Write), false, true, error)
    }

    #[method("fileHandleForUpdatingURL:error:")]
    fn updating_url(class: Class, url: Option<&NSURL>, error: ErrorOut) -> Option<Id<Self>> {
        open(class, path_in(url, Access::Write), true, true, error)
    }

    #[method("initWithFileDescriptor:")]
    fn init_borrowing(this: Id<Self>, descriptor: i32) -> Id<Self> {
        Self::init_with(this, descriptor, false)
    }

    #[method("initWithFileDescriptor:closeOnDealloc:")]
    fn init_with(this: Id<Self>, descriptor: i32, closes: bool) -> Id<Self> {
        this.data().descriptor.store(descriptor, Relaxed);
        this.data().closes_on_dealloc.store(closes, Relaxed);
        this
    }

    #[method("fileDescriptor")]
    fn number(&self) -> i32 {
        self.data().descriptor.load(Relaxed)
    }

    fn file(&self) -> Descriptor {
        Descriptor(self.number())
    }

    fn close_descriptor(&self) -> io::Result<()> {
        let data = self.data();
        if data.stays_open.load(Relaxed) {
            return Ok(());
        }
        data.reading.stop.set(None);
        data.writing.stop.set(None);
        data.background.set(None);
        match data.descriptor.swap(CLOSED, Relaxed) {
            CLOSED => Ok(()),
            open => Descriptor(open).close(),
        }
    }
}

#[methods]
impl NSFileHandle {
    #[method("readDataToEndOfFileAndReturnError:")]
    fn try_read_to_end(&self, error: ErrorOut) -> Option<Id<NSData>> {
        self.try_read(usize::MAX, error)
    }

    #[method("readDataUpToLength:error:")]
    fn try_read(&self, length: usize, error: ErrorOut) -> Option<Id<NSData>> {
        reporting(self.file().read_up_to(length), Access::Read, error).map(NSData::from_vec)
    }

    #[method("writeData:error:")]
    fn try_write(&self, data: Option<&NSData>, error: ErrorOut) -> bool {
        reporting(self.file().write_all(data.map_or(&[], NSData::as_bytes)), Access::Write, error).is_some()
    }

    #[method("getOffset:error:")]
    fn try_offset(&self, offset: Out<u64>, error: ErrorOut) -> bool {
        reporting(self.file().seek(0, libc::SEEK_CUR), Access::Read, error).map(|at| offset.set(at)).is_some()
    }

    #[method("seekToEndReturningOffset:error:")]
    fn try_seek_to_end(&self, offset: Out<u64>, error: ErrorOut) -> bool {
        reporting(self.file().seek(0, libc::SEEK_END), Access::Read, error).map(|at| offset.set(at)).is_some()
    }

    #[method("seekToOffset:error:")]
    fn try_seek(&self, offset: u64, error: ErrorOut) -> bool {
        reporting(self.file().seek(offset, libc::SEEK_SET), Access::Read, error).is_some()
    }

    #[method("truncateAtOffset:error:")]
    fn try_truncate(&self, offset: u64, error: ErrorOut) -> bool {
        reporting(self.file().truncate(offset), Access::Write, error).is_some()
    }

    #[method("synchronizeAndReturnError:")]
    fn try_synchronize(&self, error: ErrorOut) -> bool {
        reporting(self.file().synchronize(), Access::Write, error).is_some()
    }

    #[method("closeAndReturnError:")]
    fn try_close(&self, error: ErrorOut) -> bool {
        reporting(self.close_descriptor(), Access::Write, error).is_some()
    }

    #[method("availableData")]
    fn read_available(&self, cmd: Cmd) -> Result<Id<NSData>> {
        raising(cmd, self.file().read_available()).map(NSData::from_vec)
    }

    #[method("readDataToEndOfFile")]
    fn read_to_end(&self) -> Result<Id<NSData>> {
        self.read(usize::MAX)
    }

    #[method("readDataOfLength:")]
    fn read(&self, cmd: Cmd, length: usize) -> Result<Id<NSData>> {
        raising(cmd, self.file().read_up_to(length)).map(NSData::from_vec)
    }

    #[method("writeData:")]
    fn write(&self, cmd: Cmd, data: Option<&NSData>) -> Result<()> {
        raising(cmd, self.file().write_all(data.map_or(&[], NSData::as_bytes)))
    }

    #[method("offsetInFile")]
    fn offset(&self, cmd: Cmd) -> Result<u64> {
        raising(cmd, self.file().seek(0, libc::SEEK_CUR))
    }

    #[method("seekToEndOfFile")]
    fn seek_to_end(&self, cmd: Cmd) -> Result<u64> {
        raising(cmd, self.file().seek(0, libc::SEEK_END))
    }

    #[method("seekToFileOffset:")]
    fn seek(&self, cmd: Cmd, offset: u64) -> Result<()> {
        raising(cmd, self.file().seek(offset, libc::SEEK_SET).map(drop))
    }

    #[method("truncateFileAtOffset:")]
    fn truncate(&self, cmd: Cmd, offset: u64) -> Result<()> {
        raising(cmd, self.file().truncate(offset))
    }

    #[method("synchronizeFile")]
    fn synchronize(&self, cmd: Cmd) -> Result<()> {
        raising(cmd, self.file().synchronize())
    }

    #[method("closeFile")]
    fn close(&self, cmd: Cmd) -> Result<()> {
        raising(cmd, self.close_descriptor())
    }
}

#[methods]
impl NSFileHandle {
    #[method("readabilityHandler")]
    fn readability_handler(&self) -> Option<Id<Handler>> {
        self.data().reading.handler.get()
    }

    #[method("setReadabilityHandler:")]
    fn set_readability_handler(&self, cmd: Cmd, handler: Option<&Handler>) -> Result<()> {
        raising(cmd, self.watch(&self.data().reading, libc::POLLIN, handler))
    }

    #[method("writeabilityHandler")]
    fn writeability_handler(&self) -> Option<Id<Handler>> {
        self.data().writing.handler.get()
    }

    #[method("setWriteabilityHandler:")]
    fn set_writeability_handler(&self, cmd: Cmd, handler: Option<&Handler>) -> Result<()> {
        raising(cmd, self.watch(&self.data().writing, libc::POLLOUT, handler))
    }

    /// Replaces a handler. Its thread keeps the handle alive until the next replacement, or until it is closed.
    fn watch(&self, watch: &Watch, events: c_short, handler: Option<&Handler>) -> io::Result<()> {
        let handler = handler.map(|handler| handler.copied());
        watch.stop.set(None);
        watch.handler.set(handler.clone());
        let Some(handler) = handler.filter(|_| self.number() != CLOSED) else { return Ok(()) };
        let [stopped, stop] = Descriptor::pipe()?.map(owning);
        watch.stop.set(Some(stop));
        let held = AnyThread((self.retain(), handler, stopped));
        let serve = move || {
            let (handle, handler, stopped) = &{ held }.0;
            while handle.file().wait(events, stopped.file()) {
                autoreleasepool(|| handler.call((&**handle,)));
            }
        };
        std::thread::Builder::new().spawn(serve).map(drop)
    }
}

#[class(extends = NSObject, export)]
pub struct NSPipe {
    reading: Slot<NSFileHandle>,
    writing: Slot<NSFileHandle>,
}

#[methods]
impl NSPipe {
    #[method("pipe")]
    fn pipe(class: Class) -> Option<Id<Self>> {
        Self::init_pipe(class.alloc())
    }

    #[method("init")]
    fn init_pipe(this: Id<Self>) -> Option<Id<Self>> {
        let [reading, writing] = Descriptor::pipe().ok()?.map(owning);
        this.data().reading.set(Some(reading));
        this.data().writing.set(Some(writing));
        Some(this)
    }

    #[method("fileHandleForReading")]
    fn reading(&self) -> Option<Id<NSFileHandle>> {
        self.data().reading.get()
    }

    #[method("fileHandleForWriting")]
    fn writing(&self) -> Option<Id<NSFileHandle>> {
        self.data().writing.get()
    }
}
