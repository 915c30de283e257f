//! What is at the far end of a stream.

use std::fs::{File, OpenOptions};
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use ironstep_core::values::NSData;
use ironstep_runtime::prelude::*;

pub struct Held(pub Id<NSData>);

impl AsRef<[u8]> for Held {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

#[derive(Default)]
pub enum Channel {
    #[default]
    Nothing,
    Data(Cursor<Held>),
    Memory(Vec<u8>),
    /// The caller's buffer, which it keeps alive.
    Buffer(Cursor<&'static mut [u8]>),
    Unopened {
        path: String,
        options: OpenOptions,
        offset: u64,
    },
    File(File),
}

fn failure(code: i32) -> io::Error {
    io::Error::from_raw_os_error(code)
}

impl Channel {
    pub fn open(&mut self) -> io::Result<()> {
        if let Channel::Unopened { path, options, offset } = self {
            let mut file = options.open(path)?;
            if *offset > 0 {
                file.seek(SeekFrom::Start(*offset))?;
            }
            *self = Channel::File(file);
        }
        Ok(())
    }

    /// What was written to memory can still be had.
    pub fn close(&mut self) {
        if !matches!(self, Channel::Memory(_)) {
            *self = Channel::Nothing;
        }
    }

    /// A file shows its end only by a read that gives nothing.
    pub fn is_exhausted(&self) -> bool {
        match self {
            Channel::Data(cursor) => cursor.position() >= cursor.get_ref().as_ref().len() as u64,
            Channel::Buffer(cursor) => cursor.position() >= cursor.get_ref().len() as u64,
            Channel::Nothing => true,
            _ => false,
        }
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Channel::Data(cursor) => cursor.read(buffer),
            Channel::File(file) => retrying(|| file.read(buffer)),
            _ => Ok(0),
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Channel::Memory(written) => written.write(bytes),
            Channel::Buffer(cursor) => cursor.write_all(bytes).map(|()| bytes.len()).map_err(|_| failure(libc::ENOMEM)),
            Channel::File(file) => retrying(|| file.write(bytes)),
            _ => Err(failure(libc::EBADF)),
        }
    }

    pub fn offset(&mut self) -> Option<u64> {
        match self {
            Channel::Unopened { offset, .. } => Some(*offset),
            Channel::File(file) => file.stream_position().ok(),
            _ => None,
        }
    }

    pub fn seek(&mut self, position: u64) -> bool {
        match self {
            Channel::Unopened { offset, .. } => {
                *offset = position;
                true
            }
            Channel::File(file) => file.seek(SeekFrom::Start(position)).is_ok(),
            _ => false,
        }
    }
}

fn retrying(mut transfer: impl FnMut() -> io::Result<usize>) -> io::Result<usize> {
    loop {
        match transfer() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}
