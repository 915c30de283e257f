//! Replaces a file so that a kill or a full disk leaves either the old content or the new.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

/// The permissions of a new file, before the umask.
pub const SHARED: u32 = 0o666;
pub const PRIVATE: u32 = 0o600;

/// An existing file keeps its permissions; a new one gets `mode`.
pub fn write(path: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe is written to, never replaced.
        return fs::write(path, bytes);
    }
    let mode = if old.is_some() { PRIVATE } else { mode };
    let (draft, mut file) =
        create_beside(path, |draft| File::options().write(true).create_new(true).mode(mode).open(draft))?;
    let written = (|| {
        file.write_all(bytes)?;
        if let Some(old) = old {
            // Only a privileged process may give a file away, and a copy that we own will do.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid()));
            file.set_permissions(old.permissions())?;
        }
        // The kernel's own stamps are too coarse to tell two quick writes apart.
        file.set_modified(SystemTime::now())?;
        file.sync_all()?;
        fs::rename(&draft, path)
    })();
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// Calls `create` with unused hidden names in the folder of `path` until one is free.
pub fn create_beside<T>(path: &Path, create: impl Fn(&Path) -> io::Result<T>) -> io::Result<(PathBuf, T)> {
    static SERIAL: AtomicU64 = AtomicU64::new(0);
    if path.file_name().is_none() {
        return Err(io::Error::from_raw_os_error(libc::ENOENT));
    }
    loop {
        let name = format!(".draft-{}-{}", std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
        let draft = path.with_file_name(name);
        match create(&draft) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            created => return created.map(|created| (draft, created)),
        }
    }
}
