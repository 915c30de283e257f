//! One persistent domain of defaults: its file, and the changes that are not in it yet.

use ironstep_runtime::exception::warn;
use std::collections::BTreeMap;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use ironstep_formats::plist::{self, Format, Text, Value};

use crate::{atomic, places};

pub type Entries = BTreeMap<Text, Value>;

/// Tells one version of a file from another.
type Stamp = (u64, u64, i64, i64);

fn stamp(file: &Metadata) -> Stamp {
    (file.ino(), file.len(), file.mtime(), file.mtime_nsec())
}

pub struct Domain {
    path: PathBuf,
    saved: Entries,
    stamp: Option<Stamp>,
    damaged: bool,
    /// `None` removes the key.
    unsaved: BTreeMap<Text, Option<Value>>,
    /// The keys that other processes changed, with their old values; kept only once somebody watches.
    outside_changes: Option<BTreeMap<Text, Option<Value>>>,
}

impl Domain {
    pub fn new(name: &str) -> Domain {
        let path = if name.starts_with('/') {
            PathBuf::from(format!("{}.plist", name.strip_suffix(".plist").unwrap_or(name)))
        } else {
            places::defaults_folder().join(format!("{}.plist", name.replace('%', "%25").replace('/', "%2F")))
        };
        let (saved, unsaved) = Default::default();
        Domain { path, saved, stamp: None, damaged: false, unsaved, outside_changes: None }
    }

    pub fn get(&mut self, key: &Text) -> Option<Value> {
        if let Some(change) = self.unsaved.get(key) {
            return change.clone();
        }
        self.refresh();
        self.saved.get(key).cloned()
    }

    pub fn entries(&mut self) -> Entries {
        self.refresh();
        self.merged()
    }

    pub fn set(&mut self, key: Text, value: Option<Value>) {
        self.unsaved.insert(key, value);
    }

    /// Starts keeping the changes of other processes, and gives those kept so far.
    pub fn watch(&mut self) -> &mut BTreeMap<Text, Option<Value>> {
        self.refresh();
        self.outside_changes.get_or_insert_default()
    }

    /// Merges the unsaved changes into what the file holds now. On failure they stay, for the next try.
    pub fn save(&mut self) -> Result<(), String> {
        if self.unsaved.is_empty() {
            return Ok(());
        }
        self.save_exclusively().map_err(|error| format!("cannot save the defaults in {}: {error}", self.path.display()))
    }

    fn save_exclusively(&mut self) -> io::Result<()> {
        let folder = self.path.parent().unwrap_or(Path::new("/"));
        fs::create_dir_all(folder)?;
        // The file is replaced at each save, so its folder carries the lock.
        let lock = File::open(folder)?;
        while let Err(error) = lock.lock() {
            if error.kind() != ErrorKind::Interrupted {
                return Err(error);
            }
        }
        self.load()?;
        let merged = self.merged();
        if merged != self.saved {
            self.replace_file(&merged)?;
        }
        self.saved = merged;
        self.unsaved.clear();
        lock.unlock()
    }

    fn replace_file(&mut self, entries: &Entries) -> io::Result<()> {
        if self.damaged {
            let names = (1..).map(|serial| self.path.with_added_extension(format!("damaged-{serial}")));
            let aside = { names }.find(|name| !name.exists()).expect("there are endless names");
            fs::rename(&self.path, aside)?;
            self.damaged = false;
        }
        if entries.is_empty() {
            fs::remove_file(&self.path)?;
        } else {
            let root = Value::Dictionary(entries.clone().into_iter().collect());
            let bytes = plist::write(&root, Format::Binary).map_err(io::Error::other)?;
            // A file that the user linked from elsewhere stays linked.
            atomic::write(&self.path.canonicalize().unwrap_or_else(|_| self.path.clone()), &bytes, atomic::PRIVATE)?;
        }
        self.stamp = self.stamp_on_disk();
        Ok(())
    }

    fn merged(&self) -> Entries {
        let mut entries = self.saved.clone();
        for (key, change) in &self.unsaved {
            match change {
                Some(value) => entries.insert(key.clone(), value.clone()),
                None => entries.remove(key),
            };
        }
        entries
    }

    fn stamp_on_disk(&self) -> Option<Stamp> {
        fs::metadata(&self.path).ok().as_ref().map(stamp)
    }

    fn refresh(&mut self) {
        let on_disk = self.stamp_on_disk();
        if on_disk != self.stamp
            && let Err(error) = self.load()
        {
            self.stamp = on_disk;
            warn(format_args!("cannot read the defaults in {}: {error}", self.path.display()));
        }
    }

    fn load(&mut self) -> io::Result<()> {
        let mut bytes = Vec::new();
        let on_disk = match File::open(&self.path) {
            Ok(mut file) => {
                file.read_to_end(&mut bytes).and_then(|_| file.metadata()).map(|file| Some(stamp(&file)))?
            }
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let parsed = parse(&bytes);
        self.damaged = parsed.is_err();
        if let (Err(cause), true) = (&parsed, on_disk != self.stamp) {
            let path = self.path.display();
            warn(format_args!("the defaults in {path} are damaged, and the next change sets the file aside: {cause}"));
        }
        self.stamp = on_disk;
        let old = std::mem::replace(&mut self.saved, parsed.unwrap_or_default());
        if let Some(changes) = &mut self.outside_changes {
            let changed = |key: &&Text| old.get(*key) != self.saved.get(*key) && !self.unsaved.contains_key(*key);
            for key in old.keys().chain(self.saved.keys()).filter(changed) {
                changes.entry(key.clone()).or_insert_with(|| old.get(key).cloned());
            }
        }
        Ok(())
    }
}

fn parse(bytes: &[u8]) -> Result<Entries, String> {
    if bytes.is_empty() {
        return Ok(Entries::new());
    }
    match plist::read(bytes).map_err(|malformed| malformed.message)? {
        (Value::Dictionary(entries), _) => Ok(entries.iter().cloned().collect()),
        _ => Err("The property list is not a dictionary.".into()),
    }
}
