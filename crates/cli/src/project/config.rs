//! Reads ironstep.toml.

use crate::text::Text;
use anyhow::{Context, Result, anyhow, bail};
use serde::Deserialize;
use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use toml::Spanned;

pub const FILE_NAME: &str = "ironstep.toml";

/// Each key, then other words that people try for it.
const KEYS: &[&[&str]] = &[
    &["name"],
    &["sources", "src", "files"],
    &["tests", "test-sources"],
    &["exclude", "exclusions", "ignore"],
    &["include", "include-folders", "include-dirs", "include-paths", "headers"],
    &["no-arc", "non-arc", "mrc", "arc"],
    &["defines", "macros"],
    &["prefix-header", "prefix", "pch"],
    &["libraries", "libs", "link", "frameworks"],
    &["library-folders", "library-dirs", "library-paths"],
    &["all-load"],
    &["resources", "assets"],
    &["cflags", "flags"],
    &["ldflags", "linker-flags"],
];

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Config {
    /// The folder that holds the file, and that its paths start from.
    #[serde(skip)]
    pub root: PathBuf,
    pub name: Option<String>,
    pub sources: Option<Vec<String>>,
    pub tests: Option<Vec<String>>,
    pub exclude: Vec<String>,
    pub include: Vec<String>,
    pub no_arc: Vec<String>,
    pub defines: Vec<String>,
    pub prefix_header: Option<PathBuf>,
    pub libraries: Vec<String>,
    pub library_folders: Vec<PathBuf>,
    pub all_load: bool,
    pub resources: Option<Vec<String>>,
    pub cflags: Vec<String>,
    pub ldflags: Vec<String>,
}

impl Config {
    /// The nearest ironstep.toml at or above an absolute path.
    pub fn nearest(start: &Path) -> Result<Option<Config>> {
        let Some(root) = start.ancestors().find(|folder| has_trusted_config(folder)) else { return Ok(None) };
        let path = root.join(FILE_NAME);
        let config = Config::parse(Text::read(&path)?.bytes).with_context(|| path.display().to_string())?;
        Ok(Some(Config { root: root.into(), ..config }))
    }

    fn parse(bytes: Vec<u8>) -> Result<Config> {
        let line_at = |bytes: &[u8], offset: usize| bytes[..offset].split(|&byte| byte == b'\n').count();
        let text = str::from_utf8(&bytes).map_err(|error| {
            anyhow!("line {} is not UTF-8; save the file as UTF-8", line_at(&bytes, error.valid_up_to()))
        })?;
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let complaint = |error: toml::de::Error| anyhow!("{}", error.to_string().trim_end());
        let keys: std::collections::BTreeMap<Spanned<String>, serde::de::IgnoredAny> =
            toml::from_str(&text).map_err(complaint)?;
        if let Some(key) = keys.keys().find(|key| KEYS.iter().all(|known| known[0] != key.get_ref())) {
            let line = line_at(text.as_bytes(), key.span().start);
            bail!("line {line}: unknown key `{key}`; {}", suggestion(key.get_ref()));
        }
        let config: Config = toml::from_str(&text).map_err(complaint)?;
        if let Some(name) = config.name.as_ref().filter(|name| Path::new(name).file_name() != Some(name.as_ref())) {
            bail!("the name `{name}` cannot be a file's name");
        }
        Ok(config)
    }
}

fn suggestion(key: &str) -> String {
    let key = key.to_lowercase().replace('_', "-");
    let likeness = |word: &&str| strsim::normalized_damerau_levenshtein(&key, word);
    let scores = KEYS.iter().map(|words| (words.iter().map(likeness).fold(0.0, f64::max), words[0]));
    match scores.max_by(|one, other| one.0.total_cmp(&other.0)) {
        Some((score, known)) if score >= 0.6 => format!("did you mean `{known}`?"),
        _ => format!("the keys are {}", KEYS.iter().map(|words| words[0]).collect::<Vec<_>>().join(", ")),
    }
}

/// The file adds compiler flags, so another user's file in a shared folder such as /tmp does not count.
fn has_trusted_config(folder: &Path) -> bool {
    const STICKY: u32 = 0o1000;
    let is_shared = || fs::metadata(folder).is_ok_and(|folder| folder.mode() & STICKY != 0);
    fs::metadata(folder.join(FILE_NAME))
        .is_ok_and(|file| file.uid() == rustix::process::geteuid().as_raw() || !is_shared())
}
