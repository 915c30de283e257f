//! Chooses among a bundle's localisations.

use ironstep_core::collections::{NSArray, array_of};
use ironstep_core::ns_string;
use ironstep_core::text::{NSString, describe};
use ironstep_runtime::prelude::*;

use super::NSBundle;
use crate::NSUserDefaults;
use crate::manager::list;
use crate::paths::string_of;

fn texts(array: Option<&NSArray>) -> Vec<String> {
    NSArray::objects_of(array).iter().map(|text| describe(text)).collect()
}

/// The default `AppleLanguages`, else the languages that the environment names for messages.
fn user_languages() -> Vec<String> {
    if let Some(chosen) = NSUserDefaults::standard(NSUserDefaults::class()).strings(Some(ns_string!("AppleLanguages")))
    {
        return texts(Some(&chosen));
    }
    let setting = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let list = ["LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(setting).unwrap_or_default();
    list.split(':').filter_map(|locale| locale.split(['.', '@']).next()).map(String::from).collect()
}

/// One spelling for each language: lower case with hyphens, and codes for the names that older bundles use.
fn canonical(language: &str) -> String {
    match language {
        "English" | "C" | "POSIX" => "en",
        "French" => "fr",
        "German" => "de",
        "Japanese" => "ja",
        "Spanish" => "es",
        "Italian" => "it",
        "Dutch" => "nl",
        "zh_CN" | "zh-CN" => "zh-Hans",
        "zh_TW" | "zh-TW" => "zh-Hant",
        other => other,
    }
    .to_lowercase()
    .replace('_', "-")
}

/// The available forms of the first language that has any, the most specific first.
fn choose(available: &[String], preferences: &[String]) -> Vec<String> {
    let forms = |preference: &String| {
        let wanted = canonical(preference);
        let broader = std::iter::successors(Some(wanted.as_str()), |tag| Some(tag.rsplit_once('-')?.0));
        let exact: Vec<_> =
            broader.filter_map(|tag| available.iter().find(|own| canonical(own) == tag)).cloned().collect();
        let regional = || available.iter().find(|own| canonical(own).split('-').next() == wanted.split('-').next());
        if exact.is_empty() { regional().map(|own| vec![own.clone()]) } else { Some(exact) }
    };
    preferences.iter().find_map(forms).unwrap_or_else(|| available.iter().take(1).cloned().collect())
}

#[methods]
impl NSBundle {
    pub(super) fn available_languages(&self) -> Vec<String> {
        let names = list(&self.layout().resources).unwrap_or_default().into_iter();
        names.filter_map(|(name, _)| Some(name.to_str()?.strip_suffix(".lproj")?.to_string())).collect()
    }

    fn development_language(&self) -> String {
        self.layout().info_text("CFBundleDevelopmentRegion").unwrap_or_else(|| "en".into())
    }

    /// The folders to search after the unlocalised one, given the languages wanted.
    pub(super) fn with_fallbacks(&self, mut languages: Vec<String>) -> Vec<String> {
        let development = canonical(&self.development_language());
        languages.push("Base".into());
        languages.extend(self.available_languages().into_iter().filter(|own| canonical(own) == development));
        languages
    }

    pub(super) fn preferred_languages(&self) -> &[String] {
        let cache = &self.data().languages;
        cache.get().unwrap_or_else(|| {
            let mut available = self.available_languages();
            available.retain(|language| language != "Base");
            let wanted = if available.is_empty() {
                Vec::new()
            } else {
                [user_languages(), vec![self.development_language()]].concat()
            };
            cache.get_or_init(|| choose(&available, &wanted))
        })
    }

    #[method("localizations")]
    fn localizations(&self) -> Id<NSArray> {
        array_of(self.available_languages().iter().map(string_of))
    }

    #[method("preferredLocalizations")]
    fn preferred_localizations(&self) -> Id<NSArray> {
        match self.preferred_languages() {
            [] => array_of([string_of(self.development_language())]),
            languages => array_of(languages.iter().map(string_of)),
        }
    }

    #[method("developmentLocalization")]
    fn development_localization(&self) -> Option<Id<NSString>> {
        self.layout().info_text("CFBundleDevelopmentRegion").map(string_of)
    }

    #[method("preferredLocalizationsFromArray:")]
    fn preferred_among(class: Class, available: Option<&NSArray>) -> Id<NSArray> {
        Self::preferred_among_for(class, available, None)
    }

    #[method("preferredLocalizationsFromArray:forPreferences:")]
    fn preferred_among_for(_class: Class, available: Option<&NSArray>, preferences: Option<&NSArray>) -> Id<NSArray> {
        let preferences =
            [preferences.map_or_else(user_languages, |given| texts(Some(given))), vec!["en".into()]].concat();
        array_of(choose(&texts(available), &preferences).iter().map(string_of))
    }
}
