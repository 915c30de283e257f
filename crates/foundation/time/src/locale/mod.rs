//! `NSLocale`, which also serves as CFLocale.

mod conventions;

use std::ffi::c_void;
use std::sync::OnceLock;

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::string_constant;
use ironstep_core::text::{NSString, describe};
use ironstep_core::values::{NSNumber, hash_of};
use ironstep_runtime::prelude::*;

use crate::NSCalendar;
use crate::shared::strings;
pub use conventions::Locale;

string_constant!(NSLocaleIdentifier = "kCFLocaleIdentifierKey");
string_constant!(NSLocaleLanguageCode = "kCFLocaleLanguageCodeKey");
string_constant!(NSLocaleScriptCode = "kCFLocaleScriptCodeKey");
string_constant!(NSLocaleCountryCode = "kCFLocaleCountryCodeKey");
string_constant!(NSLocaleVariantCode = "kCFLocaleVariantCodeKey");
string_constant!(NSLocaleCalendar = "kCFLocaleCalendarKey");
string_constant!(NSLocaleUsesMetricSystem = "kCFLocaleUsesMetricSystemKey");
string_constant!(NSLocaleMeasurementSystem = "kCFLocaleMeasurementSystemKey");
string_constant!(NSLocaleDecimalSeparator = "kCFLocaleDecimalSeparatorKey");
string_constant!(NSLocaleGroupingSeparator = "kCFLocaleGroupingSeparatorKey");
string_constant!(NSLocaleCurrencySymbol = "kCFLocaleCurrencySymbolKey");
string_constant!(NSLocaleCurrencyCode = "currency");

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSLocale {
    identifier: OnceLock<Id<NSString>>,
}

/// The keys of `Locale::parts`.
fn part_keys() -> [&'static NSString; 4] {
    [NSLocaleLanguageCode.get(), NSLocaleScriptCode.get(), NSLocaleCountryCode.get(), NSLocaleVariantCode.get()]
}

/// Joins the language, script, region and variant, each in its usual case.
fn canonical([language, script, region, variant]: [Option<&str>; 4]) -> String {
    let mut identifier = language.unwrap_or_default().to_lowercase();
    if let Some((initial, rest)) = script.and_then(|script| script.split_at_checked(1)) {
        identifier += &format!("-{}{}", initial.to_uppercase(), rest.to_lowercase());
    }
    if region.or(variant).is_some() {
        identifier += &format!("_{}", region.unwrap_or_default().to_uppercase());
    }
    identifier + &variant.map(|variant| format!("_{}", variant.to_uppercase())).unwrap_or_default()
}

#[methods]
impl NSLocale {
    pub(crate) fn new(locale: &Locale) -> Id<NSLocale> {
        NSLocale::create(NSLocaleData { identifier: NSString::new(locale.identifier()).into() })
    }

    pub(crate) fn conventions(&self) -> Locale {
        self.identifier().with_str(Locale::new)
    }

    fn part(&self, index: usize) -> Option<Id<NSString>> {
        self.conventions().parts()[index].map(NSString::new)
    }

    #[method("localeWithLocaleIdentifier:")]
    fn with_identifier(class: Class, identifier: Option<&NSString>) -> Option<Id<Self>> {
        NSLocale::init_with_identifier(class.alloc(), identifier)
    }

    #[method("initWithLocaleIdentifier:")]
    pub fn init_with_identifier(this: Id<Self>, identifier: Option<&NSString>) -> Option<Id<Self>> {
        let identifier = identifier?.copied();
        this.data().identifier.get_or_init(|| identifier);
        Some(this)
    }

    #[method("currentLocale", "autoupdatingCurrentLocale")]
    fn current(_class: Class) -> Id<NSLocale> {
        cf_current()
    }

    #[method("systemLocale")]
    fn system(_class: Class) -> &'static NSLocale {
        cf_system()
    }

    #[method("preferredLanguages")]
    fn preferred_languages(_class: Class) -> Id<NSArray> {
        strings([Locale::default().identifier().replace('_', "-")])
    }

    #[method("availableLocaleIdentifiers")]
    fn available(_class: Class) -> Id<NSArray> {
        strings(["en", "en_GB", "en_US", "en_US_POSIX"])
    }

    #[method("canonicalLocaleIdentifierFromString:")]
    fn canonical_identifier(_class: Class, identifier: &NSString) -> Id<NSString> {
        NSString::new(&canonical(identifier.with_str(Locale::new).parts()))
    }

    #[method("componentsFromLocaleIdentifier:")]
    fn components(_class: Class, identifier: &NSString) -> Id<NSDictionary> {
        let locale = identifier.with_str(Locale::new);
        let pairs = part_keys().into_iter().zip(locale.parts());
        NSDictionary::from_pairs(
            pairs.filter_map(|(key, part)| Some((key.retain().into_object(), NSString::new(part?).into_object()))),
        )
    }

    #[method("localeIdentifierFromComponents:")]
    fn from_components(_class: Class, components: &NSDictionary) -> Id<NSString> {
        let parts = part_keys().map(|key| components.get(key).map(|part| describe(&part)));
        NSString::new(&canonical(parts.each_ref().map(Option::as_deref)).replace('-', "_"))
    }

    #[method("localeIdentifier")]
    pub fn identifier(&self) -> &NSString {
        self.data().identifier.get_or_init(|| NSString::new(""))
    }

    #[method("languageCode")]
    fn language(&self) -> Option<Id<NSString>> {
        self.part(0)
    }

    #[method("scriptCode")]
    fn script(&self) -> Option<Id<NSString>> {
        self.part(1)
    }

    #[method("countryCode", "regionCode")]
    fn region(&self) -> Option<Id<NSString>> {
        self.part(2)
    }

    #[method("variantCode")]
    fn variant(&self) -> Option<Id<NSString>> {
        self.part(3)
    }

    #[method("calendarIdentifier")]
    fn calendar_identifier(&self) -> &'static NSString {
        crate::calendar::NSCalendarIdentifierGregorian.get()
    }

    #[method("decimalSeparator")]
    fn decimal_separator(&self) -> Id<NSString> {
        NSString::new(self.conventions().separators().0)
    }

    #[method("groupingSeparator")]
    fn grouping_separator(&self) -> Id<NSString> {
        NSString::new(self.conventions().separators().1)
    }

    #[method("currencyCode")]
    fn currency_code(&self) -> Option<Id<NSString>> {
        self.conventions().currency_code().map(NSString::new)
    }

    #[method("currencySymbol")]
    fn currency_symbol(&self) -> Id<NSString> {
        let locale = self.conventions();
        NSString::new(locale.currency_symbol(locale.currency_code()))
    }

    #[method("usesMetricSystem")]
    fn is_metric(&self) -> bool {
        self.conventions().is_metric()
    }

    #[method("objectForKey:")]
    fn object_for(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        let key = key?;
        let is = |known: &NSString| key.is_equal(Some(known));
        let text = match () {
            _ if is(NSLocaleCalendar.get()) => return Some(NSCalendar::for_locale(self.conventions()).into_object()),
            _ if is(NSLocaleUsesMetricSystem.get()) => {
                return Some(NSNumber::from_bool(self.is_metric()).into_object());
            }
            _ if is(NSLocaleMeasurementSystem.get()) => NSString::new(if self.is_metric() { "Metric" } else { "U.S." }),
            _ if is(NSLocaleIdentifier.get()) => self.identifier().retain(),
            _ if is(NSLocaleDecimalSeparator.get()) => self.decimal_separator(),
            _ if is(NSLocaleGroupingSeparator.get()) => self.grouping_separator(),
            _ if is(NSLocaleCurrencySymbol.get()) => self.currency_symbol(),
            _ if is(NSLocaleCurrencyCode.get()) => self.currency_code()?,
            _ => self.part(part_keys().into_iter().position(is)?)?,
        };
        Some(text.into_object())
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        other.and_then(|other| other.downcast::<Self>()).is_some_and(|other| self.conventions() == other.conventions())
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        hash_of(self.conventions())
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }
}

#[export("CFLocaleCopyCurrent", retained)]
fn cf_current() -> Id<NSLocale> {
    NSLocale::new(&Locale::default())
}

#[export("CFLocaleGetSystem")]
fn cf_system() -> &'static NSLocale {
    static SYSTEM: OnceLock<AnyThread<Id<NSLocale>>> = OnceLock::new();
    &SYSTEM.get_or_init(|| AnyThread(NSLocale::new(&Locale::new("")))).0
}

#[export("CFLocaleCreate", retained)]
fn cf_create(_allocator: *const c_void, identifier: Option<&NSString>) -> Option<Id<NSLocale>> {
    NSLocale::with_identifier(NSLocale::class(), identifier)
}

#[export("CFLocaleGetIdentifier")]
fn cf_identifier(locale: &NSLocale) -> &NSString {
    locale.identifier()
}
