//! The standard folders, which follow the XDG conventions, and the user's names.

use std::path::{Path, PathBuf};

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::{NSString, home_directory};
use ironstep_runtime::prelude::*;

use crate::paths::string_of;
use crate::system::Account;

const USER_DOMAIN: usize = 1;
const LOCAL_DOMAIN: usize = 2;
const SYSTEM_DOMAIN: usize = 8;

// The values of `NSSearchPathDirectory`.
const APPLICATIONS: usize = 1;
const LIBRARY: usize = 5;
const USERS: usize = 7;
const DOCUMENTATION: usize = 8;
const DOCUMENTS: usize = 9;
const AUTOSAVED: usize = 11;
const DESKTOP: usize = 12;
const CACHES: usize = 13;
const APPLICATION_SUPPORT: usize = 14;
const DOWNLOADS: usize = 15;
const MOVIES: usize = 17;
const MUSIC: usize = 18;
const PICTURES: usize = 19;
const PUBLIC: usize = 21;
pub const ITEM_REPLACEMENT: usize = 99;
const ALL_APPLICATIONS: usize = 100;
const ALL_LIBRARIES: usize = 101;
const TRASH: usize = 102;

pub fn home() -> PathBuf {
    home_directory(None).map_or_else(|| "/".into(), PathBuf::from)
}

pub fn temporary() -> PathBuf {
    absolute_in("TMPDIR").unwrap_or_else(|| "/tmp".into())
}

pub fn defaults_folder() -> PathBuf {
    configuration().join("ironstep/defaults")
}

fn absolute_in(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute())
}

fn base_folder(variable: &str, in_home: &str) -> PathBuf {
    absolute_in(variable).unwrap_or_else(|| home().join(in_home))
}

fn configuration() -> PathBuf {
    base_folder("XDG_CONFIG_HOME", ".config")
}

/// A folder that the user may have moved or renamed in `user-dirs.dirs`.
fn personal_folder(kind: &str, usual_name: &str) -> PathBuf {
    let settings = std::fs::read_to_string(configuration().join("user-dirs.dirs")).unwrap_or_default();
    let prefix = format!("XDG_{kind}_DIR=");
    let setting =
        settings.lines().rev().find_map(|line| line.trim().strip_prefix(&prefix)).map(|path| path.trim_matches('"'));
    home().join(
        setting.map_or(usual_name, |path| path.strip_prefix("$HOME").map_or(path, |rest| rest.trim_start_matches('/'))),
    )
}

fn of_user(directory: usize) -> Option<PathBuf> {
    Some(match directory {
        DOCUMENTS => personal_folder("DOCUMENTS", "Documents"),
        DESKTOP => personal_folder("DESKTOP", "Desktop"),
        DOWNLOADS => personal_folder("DOWNLOAD", "Downloads"),
        MOVIES => personal_folder("VIDEOS", "Videos"),
        MUSIC => personal_folder("MUSIC", "Music"),
        PICTURES => personal_folder("PICTURES", "Pictures"),
        PUBLIC => personal_folder("PUBLICSHARE", "Public"),
        CACHES => base_folder("XDG_CACHE_HOME", ".cache"),
        AUTOSAVED => base_folder("XDG_STATE_HOME", ".local/state"),
        TRASH => of_user(LIBRARY)?.join("Trash/files"),
        _ => within_data(&base_folder("XDG_DATA_HOME", ".local/share"), directory)?,
    })
}

fn within_data(data: &Path, directory: usize) -> Option<PathBuf> {
    match directory {
        LIBRARY | ALL_LIBRARIES | APPLICATION_SUPPORT => Some(data.into()),
        APPLICATIONS | ALL_APPLICATIONS => Some(data.join("applications")),
        DOCUMENTATION => Some(data.join("doc")),
        _ => None,
    }
}

pub fn search(directory: usize, domains: usize) -> Vec<PathBuf> {
    let local = match directory {
        USERS => Some("/home".into()),
        CACHES => Some("/var/cache".into()),
        _ => within_data(Path::new("/usr/local/share"), directory),
    };
    let all = [
        (USER_DOMAIN, of_user(directory)),
        (LOCAL_DOMAIN, local),
        (SYSTEM_DOMAIN, within_data(Path::new("/usr/share"), directory)),
    ];
    all.into_iter()
        .filter(|(domain, _)| domains & domain != 0)
        .filter_map(|(_, folder)| Some(folder?.components().collect()))
        .collect()
}

#[export("NSSearchPathForDirectoriesInDomains")]
fn search_path(directory: usize, domains: usize, expands_tilde: bool) -> Id<NSArray> {
    array_of(search(directory, domains).iter().map(|folder| match folder.strip_prefix(home()) {
        Ok(within) if !expands_tilde => string_of(Path::new("~").join(within)),
        _ => string_of(folder),
    }))
}

#[export("NSHomeDirectory")]
fn home_string() -> Id<NSString> {
    string_of(home())
}

#[export("NSHomeDirectoryForUser")]
pub fn home_for_user(name: Option<&NSString>) -> Option<Id<NSString>> {
    let other = name.filter(|name| name.length() > 0 && !name.text_eq(&user_name()));
    other.map_or_else(|| Some(home_string()), |name| home_directory(Some(&name.to_string())).map(string_of))
}

#[export("NSTemporaryDirectory")]
fn temporary_string() -> Id<NSString> {
    string_of(temporary().join(""))
}

#[export("NSOpenStepRootDirectory")]
fn root_string() -> Id<NSString> {
    string_of("/")
}

#[export("NSUserName")]
pub fn user_name() -> Id<NSString> {
    string_of(Account::current_user().map(|user| user.name).or_else(|| std::env::var("USER").ok()).unwrap_or_default())
}

#[export("NSFullUserName")]
pub fn full_user_name() -> Id<NSString> {
    Account::current_user().map(|user| user.full_name).filter(|name| !name.is_empty()).map_or_else(user_name, string_of)
}
