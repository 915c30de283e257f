//! Reading and writing through a file descriptor that someone else owns.

use std::ffi::{c_int, c_short};
use std::io::{self, ErrorKind};
use std::os::fd::RawFd;

use crate::system::retry;

const CHUNK: usize = 1 << 16;

/// Every call on a number that is not open fails with `EBADF`.
#[derive(Clone, Copy)]
pub struct Descriptor(pub RawFd);

impl Descriptor {
    /// The reading and the writing end of a new pipe.
    pub fn pipe() -> io::Result<[Descriptor; 2]> {
        let mut ends = [0; 2];
        // SAFETY: the array has room for both ends.
        retry(|| unsafe { libc::pipe2(ends.as_mut_ptr(), libc::O_CLOEXEC) })?;
        Ok(ends.map(Descriptor))
    }

    /// Waits for some data, and appends up to `most` bytes of it. None means the end.
    pub fn read_some(self, bytes: &mut Vec<u8>, most: usize) -> io::Result<usize> {
        let most = most.min(CHUNK.max(bytes.len()));
        bytes.try_reserve(most)?;
        let room = bytes.spare_capacity_mut().as_mut_ptr();
        // SAFETY: there is room for `most` bytes.
        let count = retry(|| unsafe { libc::read(self.0, room.cast(), most) })? as usize;
        // SAFETY: the call filled that many.
        unsafe { bytes.set_len(bytes.len() + count) };
        Ok(count)
    }

    /// Reads `most` bytes, or fewer at the end.
    pub fn read_up_to(self, most: usize) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < most {
            let wanted = most - bytes.len();
            match self.read_some(&mut bytes, wanted) {
                Ok(0) => break,
                Err(error) if error.kind() == ErrorKind::WouldBlock && !bytes.is_empty() => break,
                read => read?,
            };
        }
        bytes.shrink_to_fit();
        Ok(bytes)
    }

    /// The rest of a file, or what a pipe or terminal has next.
    pub fn read_available(self) -> io::Result<Vec<u8>> {
        if self.seek(0, libc::SEEK_CUR).is_ok() && self.is_regular_file() {
            return self.read_up_to(usize::MAX);
        }
        let mut bytes = Vec::new();
        self.read_some(&mut bytes, CHUNK)?;
        bytes.shrink_to_fit();
        Ok(bytes)
    }

    fn is_regular_file(self) -> bool {
        // SAFETY: zeros are a valid status, which the call fills.
        unsafe {
            let mut status: libc::stat = std::mem::zeroed();
            libc::fstat(self.0, &mut status) == 0 && status.st_mode & libc::S_IFMT == libc::S_IFREG
        }
    }

    pub fn write_all(self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            // SAFETY: the pointer and the length are a slice's.
            match retry(|| unsafe { libc::write(self.0, bytes.as_ptr().cast(), bytes.len()) }) {
                Ok(0) => return Err(ErrorKind::WriteZero.into()),
                written => bytes = &bytes[written? as usize..],
            }
        }
        Ok(())
    }

    pub fn seek(self, offset: u64, whence: c_int) -> io::Result<u64> {
        // SAFETY: no memory is passed.
        retry(|| unsafe { libc::lseek(self.0, offset as i64, whence) }).map(|offset| offset as u64)
    }

    /// Sets the file's length, and moves to its end.
    pub fn truncate(self, length: u64) -> io::Result<()> {
        // SAFETY: no memory is passed.
        retry(|| unsafe { libc::ftruncate(self.0, length as i64) })?;
        self.seek(length, libc::SEEK_SET).map(drop)
    }

    pub fn synchronize(self) -> io::Result<()> {
        // SAFETY: no memory is passed.
        match retry(|| unsafe { libc::fsync(self.0) }) {
            // A pipe or a terminal has nothing to flush.
            Err(error) if error.raw_os_error() == Some(libc::EINVAL) => Ok(()),
            flushed => flushed.map(drop),
        }
    }

    pub fn close(self) -> io::Result<()> {
        // SAFETY: the owner gives the descriptor up. Linux closes it even when interrupted, so there is no retry.
        if unsafe { libc::close(self.0) } == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
    }

    /// Waits until the descriptor is ready for `events` (true), or until `cancel` can be read or fails (false).
    pub fn wait(self, events: c_short, cancel: Descriptor) -> bool {
        let mut polled =
            [(self.0, events), (cancel.0, libc::POLLIN)].map(|(fd, events)| libc::pollfd { fd, events, revents: 0 });
        // SAFETY: there are two entries.
        let waited = retry(|| unsafe { libc::poll(polled.as_mut_ptr(), 2, -1) });
        waited.is_ok() && polled[1].revents == 0 && polled[0].revents & libc::POLLNVAL == 0
    }
}
