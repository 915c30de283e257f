//! Where the command keeps its own files.

use anyhow::{Context, Result, ensure};
use rustix::fs::{Access, access};
use std::fs::{self, DirBuilder};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::{env, path};

pub fn cache_folder() -> Result<PathBuf> {
    match env::var_os("IRONSTEP_CACHE").filter(|value| !value.is_empty()) {
        Some(folder) => Ok(path::absolute(folder)?),
        None => Ok(user_folder("XDG_CACHE_HOME", ".cache")?.join("builds")),
    }
}

/// Ironstep's folder under an XDG base folder, or a private temporary one for a user with no writable home.
pub fn user_folder(variable: &str, in_home: &str) -> Result<PathBuf> {
    let base = env::var_os(variable).map(PathBuf::from).filter(|base| base.is_absolute());
    let base = base.or_else(|| Some(env::home_dir()?.join(in_home)).filter(|base| base.is_absolute()));
    match base.map(|base| base.join("ironstep")).filter(|folder| make_writable(folder)) {
        Some(folder) => Ok(folder),
        None => private_temporary_folder().with_context(|| format!("set {variable} to a folder that you can write")),
    }
}

fn make_writable(folder: &Path) -> bool {
    fs::create_dir_all(folder).is_ok() && access(folder, Access::WRITE_OK).is_ok()
}

fn private_temporary_folder() -> Result<PathBuf> {
    let user = rustix::process::geteuid().as_raw();
    let folder = path::absolute(env::temp_dir().join(format!("ironstep-{user}")))?;
    DirBuilder::new().mode(0o700).recursive(true).create(&folder)?;
    // Programs are run from here, so nobody else may have prepared it.
    let metadata = fs::symlink_metadata(&folder)?;
    ensure!(
        metadata.is_dir() && metadata.uid() == user && metadata.mode() & 0o022 == 0,
        "{} is not private to you",
        folder.display()
    );
    Ok(folder)
}
