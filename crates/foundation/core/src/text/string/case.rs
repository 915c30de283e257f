//! The methods that change case, normalise, fold and transform.

use ironstep_runtime::prelude::*;
use unicode_normalization::UnicodeNormalization;

use super::NSString;
use crate::text::locale::{current, is_turkic};
use crate::text::unicode::folding::Options;
use crate::text::unicode::{case, transform};

crate::string_constant!(
    NSStringTransformStripCombiningMarks = ")kCFStringTransformStripCombiningMarks",
    NSStringTransformStripDiacritics = ")kCFStringTransformStripDiacritics",
    NSStringTransformToLatin = ")kCFStringTransformToLatin",
    NSStringTransformLatinToCyrillic = ")kCFStringTransformLatinCyrillic",
    NSStringTransformHiraganaToKatakana = ")kCFStringTransformHiraganaKatakana",
    NSStringTransformFullwidthToHalfwidth = ")kCFStringTransformFullwidthHalfwidth",
    NSStringTransformToXMLHex = ")kCFStringTransformToXMLHex",
);

impl NSString {
    fn rewritten(&self, rewrite: impl Fn(&str) -> String) -> Id<NSString> {
        match self.stored_utf8() {
            Some(text) => NSString::new(&rewrite(text)),
            None => self.contents().text().map_valid(rewrite).finish(),
        }
    }

    fn recased(&self, change: fn(&str, bool) -> String, locale: Option<&Object>) -> Id<NSString> {
        let turkic = is_turkic(locale);
        self.rewritten(|text| change(text, turkic))
    }
}

#[methods]
impl NSString {
    #[method("uppercaseString")]
    pub fn uppercase(&self) -> Id<NSString> {
        self.recased(case::upper, None)
    }

    #[method("lowercaseString")]
    pub fn lowercase(&self) -> Id<NSString> {
        self.recased(case::lower, None)
    }

    #[method("capitalizedString")]
    pub fn capitalized(&self) -> Id<NSString> {
        self.recased(case::capitalized, None)
    }

    #[method("uppercaseStringWithLocale:")]
    pub fn uppercase_in(&self, locale: Option<&Object>) -> Id<NSString> {
        self.recased(case::upper, locale)
    }

    #[method("lowercaseStringWithLocale:")]
    pub fn lowercase_in(&self, locale: Option<&Object>) -> Id<NSString> {
        self.recased(case::lower, locale)
    }

    #[method("capitalizedStringWithLocale:")]
    pub fn capitalized_in(&self, locale: Option<&Object>) -> Id<NSString> {
        self.recased(case::capitalized, locale)
    }

    #[method("localizedUppercaseString")]
    fn localized_uppercase(&self) -> Id<NSString> {
        self.uppercase_in(current().as_deref())
    }

    #[method("localizedLowercaseString")]
    fn localized_lowercase(&self) -> Id<NSString> {
        self.lowercase_in(current().as_deref())
    }

    #[method("localizedCapitalizedString")]
    fn localized_capitalized(&self) -> Id<NSString> {
        self.capitalized_in(current().as_deref())
    }

    #[method("decomposedStringWithCanonicalMapping")]
    pub fn decomposed(&self) -> Id<NSString> {
        self.rewritten(|text| text.nfd().collect())
    }

    #[method("precomposedStringWithCanonicalMapping")]
    pub fn precomposed(&self) -> Id<NSString> {
        self.rewritten(|text| text.nfc().collect())
    }

    #[method("decomposedStringWithCompatibilityMapping")]
    pub fn decomposed_compatibly(&self) -> Id<NSString> {
        self.rewritten(|text| text.nfkd().collect())
    }

    #[method("precomposedStringWithCompatibilityMapping")]
    pub fn precomposed_compatibly(&self) -> Id<NSString> {
        self.rewritten(|text| text.nfkc().collect())
    }

    #[method("stringByFoldingWithOptions:locale:")]
    pub fn folded(&self, options: usize, locale: Option<&Object>) -> Id<NSString> {
        let turkic = is_turkic(locale);
        self.rewritten(|text| case::folded(text, Options(options), turkic))
    }

    #[method("stringByApplyingTransform:reverse:")]
    pub fn transformed(&self, identifier: &NSString, reverse: bool) -> Option<Id<NSString>> {
        let identifier = identifier.to_string();
        let mut is_done = transform::apply("", &identifier, reverse).is_some();
        let output = self.contents().text().map_valid(|text| {
            let output = transform::apply(text, &identifier, reverse);
            is_done &= output.is_some();
            output.unwrap_or_default()
        });
        is_done.then(|| output.finish())
    }
}
