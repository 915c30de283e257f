//! The build cache, which any number of runs may share.
//!
//! `steps/KEY` names the output that a command last made, then lists the files that it read.
//! `outputs/HASH/NAME` is named after the key and those files, so a path stands for its contents and can be
//! part of a later step's key. Both appear by rename, whole or not at all, so readers take no lock.

pub mod inputs;
pub mod location;

use anyhow::{Context, Result};
use inputs::Moment;
use std::fs::{self, File};
use std::hash::Hash;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;
use xxhash_rust::xxh3::Xxh3Default;

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const DAYS_KEPT: u32 = 14;
const FOLDERS: [&str; 3] = ["steps", "outputs", "scratch"];

pub struct Cache {
    /// Has a subfolder's name of its own, so that trimming never meets a user's files.
    root: PathBuf,
}

impl Cache {
    pub fn open() -> Result<Cache> {
        let cache = Cache { root: location::cache_folder()?.join(concat!("ironstep-", env!("CARGO_PKG_VERSION"))) };
        for folder in FOLDERS {
            fs::create_dir_all(cache.root.join(folder)).with_context(|| cache.cannot_write())?;
        }
        cache.trim_daily();
        Ok(cache)
    }

    /// The output of a step. Unless it is cached, `produce` writes it to the given path, in a folder that
    /// is its own to use, and lists the files that it read.
    pub fn step(
        &self,
        key: impl Hash,
        name: impl AsRef<Path>,
        produce: impl FnOnce(&Path) -> Result<Vec<PathBuf>>,
    ) -> Result<PathBuf> {
        let name = name.as_ref();
        let key = digest((key, name));
        let step = self.root.join("steps").join(&key);
        if let Some(output) = self.cached(&step, name) {
            return Ok(output);
        }
        // The lock only saves doing the work twice, so a file system without locks will do.
        let lock = File::create(step.with_extension("lock")).with_context(|| self.cannot_write())?;
        let _ = lock.lock();
        if let Some(output) = self.cached(&step, name) {
            return Ok(output);
        }

        let scratch = self.scratch()?;
        let made = scratch.path().join(name);
        let start = Moment::now();
        let record = inputs::record(&produce(&made)?, start);
        let version = digest((&key, record.as_ref().ok_or(&made)));
        let folder = self.root.join("outputs").join(&version);
        let publish = || -> std::io::Result<()> {
            fs::create_dir_all(&folder)?;
            fs::rename(&made, folder.join(name))?;
            let Some(record) = record else { return Ok(()) };
            fs::write(&made, [version.as_bytes(), b"\n", &record].concat())?;
            fs::rename(&made, &step)
        };
        publish().with_context(|| self.cannot_write())?;
        Ok(folder.join(name))
    }

    /// A file with these contents.
    pub fn file(&self, name: &str, contents: &[u8]) -> Result<PathBuf> {
        self.step(contents, name, |path| Ok(fs::write(path, contents).map(|()| Vec::new())?))
    }

    /// Whether a file is one that was made here.
    pub fn holds(&self, file: &Path) -> bool {
        file.starts_with(&self.root)
    }

    /// A folder of links to these files, which have distinct names. They are also two folders up, since Xcode puts
    /// a library's bundle that deep inside its tests' bundle, and tests reach their files by `../..`.
    pub fn folder_of_links(&self, files: &[PathBuf]) -> Result<PathBuf> {
        const INNER: &str = ".frameworks/Resources";
        let folder = self.root.join("outputs").join(digest(files));
        if !note_use(&folder) {
            let scratch = self.scratch()?;
            let made = scratch.path().join("links");
            for place in [made.join(INNER), made.clone()] {
                fs::create_dir_all(&place)?;
                files.iter().try_for_each(|file| symlink(file, place.join(file.file_name().unwrap_or_default())))?;
            }
            fs::rename(made, &folder).or_else(|error| if folder.is_dir() { Ok(()) } else { Err(error) })?;
        }
        Ok(folder.join(INNER))
    }

    pub fn scratch(&self) -> Result<TempDir> {
        tempfile::tempdir_in(self.root.join("scratch")).with_context(|| self.cannot_write())
    }

    fn cached(&self, step: &Path, name: &Path) -> Option<PathBuf> {
        let text = fs::read(step).ok()?;
        let (version, record) = text.split_at(text.iter().position(|&byte| byte == b'\n')?);
        let folder = self.root.join("outputs").join(str::from_utf8(version).ok()?);
        let output = folder.join(name);
        (inputs::are_unchanged(record) && note_use(step) && note_use(&folder) && output.is_file()).then_some(output)
    }

    fn trim_daily(&self) {
        let mark = self.root.join("trimmed");
        if age(&mark).is_some_and(|age| age < DAY) || fs::write(&mark, "\n").is_err() {
            return;
        }
        for entry in FOLDERS.iter().flat_map(|folder| fs::read_dir(self.root.join(folder))).flatten().flatten() {
            let path = entry.path();
            if age(&path).is_some_and(|age| age > DAYS_KEPT * DAY) {
                let _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
            }
        }
    }

    fn cannot_write(&self) -> String {
        format!("cannot write to the cache in {} (IRONSTEP_CACHE chooses another folder)", self.root.display())
    }
}

pub fn digest(value: impl Hash) -> String {
    let mut hasher = Xxh3Default::new();
    value.hash(&mut hasher);
    format!("{:032x}", hasher.digest128())
}

/// Keeps an entry from being trimmed. False if it does not exist.
fn note_use(path: &Path) -> bool {
    let age = age(path);
    if age.is_some_and(|age| age > DAY) {
        let _ = File::open(path).and_then(|file| file.set_modified(SystemTime::now()));
    }
    age.is_some()
}

fn age(path: &Path) -> Option<Duration> {
    Some(fs::metadata(path).ok()?.modified().ok()?.elapsed().unwrap_or_default())
}
