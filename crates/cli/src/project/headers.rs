//! Resolves imports as Xcode does: by a header's name alone, in any case, wherever it is in the project.

use super::files::is_header;
use super::scan::Scans;
use crate::build::plan::HeaderMaps;
use crate::cache::Cache;
use anyhow::Result;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

/// A project's files by their names in lower case.
pub struct Index<'a>(HashMap<OsString, Vec<&'a Path>>);

impl<'a> Index<'a> {
    pub fn new(scans: &'a Scans) -> Index<'a> {
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        for path in scans.keys() {
            index.entry(path.file_name().unwrap_or_default().to_ascii_lowercase()).or_default().push(path.as_path());
        }
        Index(index)
    }

    /// Of several files with the name, the one whose path agrees best with the import, then the shallowest.
    pub fn resolve(&self, import: &Path) -> Option<&'a Path> {
        let candidates = self.0.get(&import.file_name()?.to_ascii_lowercase())?;
        let library = import.iter().next()?;
        candidates.iter().copied().min_by_key(|path| {
            (Reverse((path.ends_with(import), path.iter().any(|part| part == library))), path.iter().count())
        })
    }
}

/// The quoted map is searched before the system's folders, and the angled one after them.
pub fn write_maps(scans: &Scans, cache: &Cache) -> Result<HeaderMaps> {
    let index = Index::new(scans);
    let plain = scans.keys().filter(|path| is_header(path)).filter_map(|path| path.file_name()?.to_str());
    let imported = scans.values().flat_map(|scan| &scan.imports).map(String::as_str);
    let resolve = |name: &str| Some((name.to_ascii_lowercase(), index.resolve(Path::new(name))?));
    let quoted: BTreeMap<_, _> = plain.filter_map(resolve).collect();
    let angled: BTreeMap<_, _> = imported.filter_map(resolve).chain(quoted.clone()).collect();
    Ok(HeaderMaps {
        quoted: cache.file("quoted.hmap", &encode(&quoted))?,
        angled: cache.file("angled.hmap", &encode(&angled))?,
    })
}

/// Clang's header map: a head of six words, an open-addressed table of (name, path prefix, path suffix), then
/// the strings that those offsets point into. Offset 0 marks an empty bucket.
fn encode(entries: &BTreeMap<String, &Path>) -> Vec<u8> {
    const MAGIC: u32 = u32::from_be_bytes(*b"hmap");
    const VERSION: u32 = 1;
    let mut buckets = vec![[0u32; 3]; (entries.len() * 2 + 1).next_power_of_two()];
    let mut strings = vec![0u8];
    let mut store = |text: &[u8]| {
        let offset = strings.len() as u32;
        strings.extend([text, &[0]].concat());
        offset
    };
    for (name, path) in entries {
        // Clang sums signed chars.
        let hash = name.bytes().fold(0u32, |sum, byte| sum.wrapping_add_signed(i32::from(byte.cast_signed()) * 13));
        let mut slot = hash as usize % buckets.len();
        while buckets[slot][0] != 0 {
            slot = (slot + 1) % buckets.len();
        }
        buckets[slot] = [store(name.as_bytes()), store(path.as_os_str().as_bytes()), store(b"")];
    }
    let longest = entries.values().map(|path| path.as_os_str().len()).max().unwrap_or(0);
    let sizes = [(6 + 3 * buckets.len()) * 4, entries.len(), buckets.len(), longest].map(|size| size as u32);
    let words = [MAGIC, VERSION].into_iter().chain(sizes).chain(buckets.into_iter().flatten());
    words.flat_map(u32::to_le_bytes).chain(strings).collect()
}
