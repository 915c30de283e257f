//! Completes a partial path from the names in its folder.

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::text::{NSString, describe};
use ironstep_runtime::prelude::*;

use crate::manager::list;
use crate::paths::{path_of, string_of};

/// The start of `one` that `other` shares.
fn common_start<'a>(one: &'a str, other: &str, is_case_sensitive: bool) -> &'a str {
    let same = |(left, right): &(char, char)| {
        left == right || !is_case_sensitive && left.to_lowercase().eq(right.to_lowercase())
    };
    &one[..one.chars().zip(other.chars()).take_while(same).map(|(left, _)| left.len_utf8()).sum()]
}

#[methods]
impl PathCompletion for NSString {
    #[method("completePathIntoString:caseSensitive:matchesIntoArray:filterTypes:")]
    fn complete_path(
        &self,
        longest: Out<Option<Id<NSString>>>,
        is_case_sensitive: bool,
        all: Out<Option<Id<NSArray>>>,
        types: Option<&NSArray>,
    ) -> usize {
        let partial = self.to_string();
        let (folder, start) = partial.split_at(partial.rfind('/').map_or(0, |slash| slash + 1));
        let place = if folder.is_empty() { ".".into() } else { path_of(&*NSString::new(folder).expanding_tilde()) };
        let suffixes: Vec<_> = NSArray::objects_of(types).iter().map(|kind| format!(".{}", describe(kind))).collect();
        let fits = |name: &String| {
            common_start(start, name, is_case_sensitive) == start
                && (types.is_none() || suffixes.iter().any(|suffix| name.ends_with(suffix)))
        };
        let names = list(&place).unwrap_or_default().into_iter().filter_map(|(name, _)| name.into_string().ok());
        let names: Vec<_> = names.filter(fits).collect();
        let shared =
            names.iter().map(String::as_str).reduce(|shared, name| common_start(shared, name, is_case_sensitive));
        if let Some(shared) = shared {
            let slash = if names.len() == 1 && place.join(shared).is_dir() { "/" } else { "" };
            longest.set(Some(string_of(format!("{folder}{shared}{slash}"))));
            all.set(Some(array_of(names.iter().map(|name| string_of(format!("{folder}{name}"))))));
        }
        names.len()
    }
}
