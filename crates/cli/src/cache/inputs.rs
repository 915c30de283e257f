//! The record of the files that a step read, and the test of whether they have changed.

use rustix::time::{ClockId, clock_gettime};
use std::ffi::OsStr;
use std::fs::{self, Metadata};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use xxhash_rust::xxh3::xxh3_128;

/// Larger files (compilers, system libraries) are known by their stamp alone, which saves reading them at each link.
const LARGEST_HASHED: u64 = 1 << 20;

/// A time on the clock that the kernel stamps files with.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Moment(i64, i64);

impl Moment {
    pub fn now() -> Moment {
        Moment::on(ClockId::RealtimeCoarse)
    }

    fn on(clock: ClockId) -> Moment {
        let time = clock_gettime(clock);
        Moment(time.tv_sec, time.tv_nsec)
    }
}

/// One line for each file: its stamp, the hash of its contents and its path.
/// None if a file is missing or changed after `start`, since the step may then have seen either version.
pub fn record(files: &[PathBuf], start: Moment) -> Option<Vec<u8>> {
    let mut lines = Vec::new();
    for path in files {
        let name = path.as_os_str().as_bytes();
        let contents = contents(path, &fs::metadata(path).ok()?)?;
        let metadata = fs::metadata(path).ok()?;
        let changed = Moment(metadata.ctime(), metadata.ctime_nsec());
        if name.contains(&b'\n') || (start..=Moment::on(ClockId::Realtime)).contains(&changed) {
            return None;
        }
        lines.extend([format!("{} {contents} ", stamp(&metadata)).as_bytes(), name, b"\n"].concat());
    }
    Some(lines)
}

pub fn are_unchanged(record: &[u8]) -> bool {
    record.split(|&byte| byte == b'\n').filter(|line| !line.is_empty()).all(|line| is_unchanged(line) == Some(true))
}

fn is_unchanged(line: &[u8]) -> Option<bool> {
    let mut fields = line.splitn(3, |&byte| byte == b' ');
    let (old_stamp, old_contents) = (fields.next()?, fields.next()?);
    let path = Path::new(OsStr::from_bytes(fields.next()?));
    let metadata = fs::metadata(path).ok()?;
    // A file system that counts whole seconds can give two versions one stamp.
    let has_same_stamp = metadata.ctime_nsec() != 0 && stamp(&metadata).as_bytes() == old_stamp;
    Some(has_same_stamp || contents(path, &metadata)?.as_bytes() == old_contents)
}

pub fn stamp(file: &Metadata) -> String {
    format!("{:x}.{:x}.{:x}.{:x}.{:x}", file.ino(), file.size(), file.mtime(), file.ctime(), file.ctime_nsec())
}

fn contents(path: &Path, metadata: &Metadata) -> Option<String> {
    if metadata.size() > LARGEST_HASHED && metadata.ctime_nsec() != 0 || !metadata.is_file() {
        return Some(stamp(metadata));
    }
    Some(format!("{:x}", xxh3_128(&fs::read(path).ok()?)))
}
