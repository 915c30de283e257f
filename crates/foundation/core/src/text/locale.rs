//! The little that text asks of a locale. NSLocale lives in a higher layer, so it is reached by message.

use ironstep_runtime::prelude::*;

use super::NSString;

#[messages]
unsafe impl Locale for Object {
    #[method("currentLocale")]
    fn current_locale(&self) -> Option<Id<Object>>;
    #[method("localeIdentifier")]
    fn locale_identifier(&self) -> Option<Id<NSString>>;
    #[method("decimalSeparator")]
    fn decimal_separator(&self) -> Option<Id<NSString>>;
    #[method("groupingSeparator")]
    fn grouping_separator(&self) -> Option<Id<NSString>>;
}

pub fn current() -> Option<Id<Object>> {
    Class::named("NSLocale")?.as_object().current_locale()
}

/// Some methods also take a dictionary as their locale; it counts as none.
fn identifier(locale: Option<&Object>) -> Option<String> {
    Some(locale.filter(|locale| locale.responds_to(sel!("localeIdentifier")))?.locale_identifier()?.to_string())
}

/// Whether the language pairs i with İ, and ı with I.
pub fn is_turkic(locale: Option<&Object>) -> bool {
    identifier(locale).is_some_and(|name| matches!(name.split(['_', '-']).next(), Some("tr" | "az")))
}

pub struct Separators {
    pub decimal: String,
    pub grouping: String,
}

/// `None` where numbers are written as C writes them.
pub fn separators(locale: Option<&Object>) -> Option<Separators> {
    identifier(locale).filter(|name| !name.is_empty() && !name.ends_with("POSIX"))?;
    Some(Separators {
        decimal: locale?.decimal_separator()?.to_string(),
        grouping: locale?.grouping_separator()?.to_string(),
    })
}
