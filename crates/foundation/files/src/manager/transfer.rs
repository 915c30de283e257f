//! Copies, links, moves and removes trees of files, asking a file manager's delegate at each item.

use std::fs::{self, Metadata};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{DirBuilderExt, MetadataExt, OpenOptionsExt, symlink};
use std::path::{Path, PathBuf};

use ironstep_core::values::{Access, NSError};
use ironstep_formats::Outcome;
use ironstep_runtime::prelude::*;

use super::NSFileManager;
use super::listing::list;
use crate::paths::{Blame, string_of, url_of};
use crate::system;

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Copy,
    Link,
    Move,
    Remove,
}

pub struct Transfer {
    manager: Id<NSFileManager>,
    delegate: Option<Id<Object>>,
    operation: Operation,
}

fn refusal<T>(errno: i32, path: &Path) -> Outcome<T> {
    Err(io::Error::from_raw_os_error(errno)).during(Access::Write, path)
}

impl Transfer {
    pub fn new(manager: &NSFileManager, operation: Operation) -> Transfer {
        Transfer { manager: manager.retain(), delegate: manager.delegate(), operation }
    }

    fn unsupervised(&self, operation: Operation) -> Transfer {
        Transfer { manager: self.manager.clone(), delegate: None, operation }
    }

    /// Asks whether to go ahead or, after an error, to go on. `None` if the delegate has no such method.
    fn ask(&self, error: Option<&NSError>, items: &[&Path]) -> Option<bool> {
        let delegate = self.delegate.as_deref()?;
        let (verb, gerund) = match self.operation {
            Operation::Copy => ("Copy", "copying"),
            Operation::Link => ("Link", "linking"),
            Operation::Move => ("Move", "moving"),
            Operation::Remove => ("Remove", "removing"),
        };
        let question = error.map_or_else(|| verb.into(), |_| format!("ProceedAfterError:{gerund}"));
        let selector = |kind: &str| {
            let destination = if items.len() > 1 { format!("to{kind}:") } else { String::new() };
            Sel::register(&format!("fileManager:should{question}ItemAt{kind}:{destination}"))
        };
        let kind = ["URL", "Path"].into_iter().find(|kind| delegate.responds_to(selector(kind)))?;
        let name = |item: &&Path| {
            if kind == "URL" { url_of(item, item.is_dir()).into_object() } else { string_of(item).into_object() }
        };
        let arguments: Vec<_> =
            error.map(|error| error.retain().into_object()).into_iter().chain(items.iter().map(name)).collect();
        let argument = |index: usize| arguments.get(index).map(|argument| &**argument);
        // SAFETY: each of these methods takes the manager and up to three objects, and ignores any beyond its own.
        Some(
            unsafe {
                send::<_, Bool>(delegate, selector(kind), (&*self.manager, argument(0), argument(1), argument(2)))
            }
            .into(),
        )
    }

    /// Does the work for one item, if the delegate agrees. Gives false if it was skipped, or its failure excused.
    fn step(&self, items: &[&Path], work: impl FnOnce() -> Outcome<bool>) -> Result<bool, Id<NSError>> {
        if self.ask(None, items) == Some(false) {
            return Ok(false);
        }
        work().or_else(|error| if self.ask(Some(&error), items) == Some(true) { Ok(false) } else { Err(error) })
    }

    pub fn run(&self, source: &Path, destination: &Path) -> Outcome<()> {
        if self.operation == Operation::Move {
            return self.step(&[source, destination], || self.relocate(source, destination).map(|()| true)).map(drop);
        }
        if source.symlink_metadata().is_ok_and(|source| source.is_dir()) && lies_within(destination, source) {
            return refusal(if destination.exists() { libc::EEXIST } else { libc::EINVAL }, destination);
        }
        self.duplicate(source, destination)
    }

    fn duplicate(&self, source: &Path, destination: &Path) -> Outcome<()> {
        let mut folder = None;
        self.step(&[source, destination], || {
            let original = source.symlink_metadata().during(Access::Read, source)?;
            if original.is_dir() {
                let entries = list(source).during(Access::Read, source)?;
                fs::DirBuilder::new().mode(0o700).create(destination).during(Access::Write, destination)?;
                folder = Some((entries, original));
            } else if original.is_symlink() {
                symlink(source.read_link().during(Access::Read, source)?, destination)
                    .during(Access::Write, destination)?;
            } else if self.operation == Operation::Link {
                fs::hard_link(source, destination).during(Access::Write, destination)?;
            } else {
                copy_file(source, destination, &original)?;
            }
            Ok(true)
        })?;
        let Some((entries, original)) = folder else { return Ok(()) };
        entries.iter().try_for_each(|(name, _)| self.duplicate(&source.join(name), &destination.join(name)))?;
        copy_metadata(&original, destination).during(Access::Write, destination)
    }

    fn relocate(&self, source: &Path, destination: &Path) -> Outcome<()> {
        source.symlink_metadata().during(Access::Write, source)?;
        match system::rename_exclusive(source, destination) {
            Err(error) if error.kind() == ErrorKind::CrossesDevices => {}
            renamed => return renamed.during(Access::Write, destination),
        }
        if destination.symlink_metadata().is_ok() {
            return refusal(libc::EEXIST, destination);
        }
        let remover = self.unsupervised(Operation::Remove);
        // The source goes only once the copy is whole.
        self.unsupervised(Operation::Copy)
            .run(source, destination)
            .inspect_err(|_| drop(remover.remove(destination)))?;
        remover.remove(source).map(drop)
    }

    /// Gives whether the item is gone. A folder stays if the delegate keeps anything in it.
    pub fn remove(&self, item: &Path) -> Outcome<bool> {
        let mut entries = None;
        let is_gone = self.step(&[item], || {
            let removed = match item.symlink_metadata().during(Access::Remove, item)?.is_dir() {
                true if self.delegate.is_some() => list(item).map(|listed| entries = Some(listed)),
                true => fs::remove_dir_all(item),
                false => fs::remove_file(item),
            };
            removed.during(Access::Remove, item).map(|()| true)
        })?;
        let Some(entries) = entries else { return Ok(is_gone) };
        let is_empty = entries
            .iter()
            .try_fold(true, |all, (name, _)| self.remove(&item.join(name)).map(|is_gone| all && is_gone))?;
        if is_empty { fs::remove_dir(item).during(Access::Remove, item).map(|()| true) } else { Ok(false) }
    }
}

fn lies_within(path: &Path, folder: &Path) -> bool {
    let parent = std::path::absolute(path).ok().and_then(|path| path.parent()?.canonicalize().ok());
    parent.zip(folder.canonicalize().ok()).is_some_and(|(parent, folder): (PathBuf, _)| parent.starts_with(folder))
}

fn copy_file(source: &Path, destination: &Path, original: &Metadata) -> Outcome<()> {
    // Reading a pipe or a device might never end.
    if !original.is_file() {
        return refusal(libc::ENOTSUP, source);
    }
    let mut reader = fs::File::open(source).during(Access::Read, source)?;
    let mut writer = fs::File::options()
        .write(true)
        .create_new(true)
        .mode(0o600)
        .open(destination)
        .during(Access::Write, destination)?;
    let copied = io::copy(&mut reader, &mut writer).and_then(|_| copy_metadata(original, destination));
    copied.inspect_err(|_| drop(fs::remove_file(destination))).during(Access::Write, destination)
}

fn copy_metadata(original: &Metadata, copy: &Path) -> io::Result<()> {
    use std::os::unix::fs::PermissionsExt;
    // The copy may have another owner, who must not lend out their identity.
    fs::set_permissions(copy, fs::Permissions::from_mode(original.mode() & !(libc::S_ISUID | libc::S_ISGID)))?;
    system::set_modified(copy, original.mtime(), original.mtime_nsec())
}
