//! Finds the headers and the library that belong to this command.

use crate::cache::location::user_folder;
use anyhow::{Context, Result, bail};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

pub const LIBRARY: &str = "libironstep.so.0";
pub const START_OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/start.o"));

/// The files of an installation, when the command was built by `cargo install`.
static BUNDLE: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/bundle.rs"));

pub struct Kit {
    pub headers: PathBuf,
    /// Holds [`LIBRARY`]. Built programs load it from here, so it is never in the cache.
    pub library_folder: PathBuf,
}

impl Kit {
    pub fn find() -> Result<Kit> {
        if !BUNDLE.is_empty() {
            return Kit::unpacked();
        }
        let command = env::current_exe().context("cannot find the ironstep command's own file")?;
        let folder = command.parent().unwrap_or(&command);
        if let Some(kit) = folder.parent().and_then(Kit::installed) {
            return Ok(kit);
        }
        for folder in [folder, Path::new(env!("IRONSTEP_PROFILE_FOLDER"))] {
            if let Some(kit) = Kit::in_checkout(folder)? {
                return Ok(kit);
            }
        }
        bail!(
            "cannot find the library and headers that go with {}\n\
             In a checkout, run `make`. Elsewhere, keep bin/, lib/ and include/ side by side, or install Ironstep again.",
            command.display()
        )
    }

    fn installed(prefix: &Path) -> Option<Kit> {
        let kit = Kit { headers: prefix.join("include/ironstep"), library_folder: prefix.join("lib") };
        (kit.library_folder.join(LIBRARY).is_file() && kit.headers.is_dir()).then_some(kit)
    }

    fn in_checkout(profile_folder: &Path) -> Result<Option<Kit>> {
        const CARGO_NAME: &str = "libironstep_shared.so";
        let checkouts = profile_folder.ancestors().nth(2).into_iter().chain([Path::new(env!("IRONSTEP_CHECKOUT"))]);
        let headers = checkouts.map(|checkout| checkout.join("include")).find(|path| path.join("Foundation").is_dir());
        let (Some(headers), true) = (headers, profile_folder.join(CARGO_NAME).is_file()) else { return Ok(None) };
        let link = profile_folder.join(LIBRARY);
        match std::os::unix::fs::symlink(CARGO_NAME, &link) {
            Err(error) if error.kind() != io::ErrorKind::AlreadyExists => {
                Err(error).with_context(|| format!("cannot make {}", link.display()))
            }
            _ => Ok(Some(Kit { headers, library_folder: profile_folder.into() })),
        }
    }

    fn unpacked() -> Result<Kit> {
        let versions = user_folder("XDG_DATA_HOME", ".local/share")?;
        let prefix = versions.join(concat!(env!("CARGO_PKG_VERSION"), "-", env!("IRONSTEP_BUNDLE_ID")));
        if let Some(kit) = Kit::installed(&prefix) {
            return Ok(kit);
        }
        let unpack = || -> io::Result<()> {
            let staging = tempfile::tempdir_in(&versions)?;
            let staged = staging.path().join("prefix");
            for (name, contents) in BUNDLE {
                let path = staged.join(name);
                fs::create_dir_all(path.parent().unwrap_or(&staged))?;
                fs::write(path, contents)?;
            }
            fs::rename(staged, &prefix)
        };
        // The rename also fails when another run got there first.
        let cause = unpack().err().map(|error| format!(": {error}")).unwrap_or_default();
        Kit::installed(&prefix).with_context(|| format!("cannot unpack the library into {}{cause}", prefix.display()))
    }
}
