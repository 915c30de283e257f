//! What a locale identifier says, and the conventions that follow from it.

use std::sync::{Arc, OnceLock};

/// Each currency's code, its symbol at home, its symbol elsewhere, and the regions that use it.
const CURRENCIES: &str = "USD $ US$ US PR EC;EUR € € AT BE CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK;\
    GBP £ £ GB;JPY ¥ ¥ JP;CAD $ CA$ CA;AUD $ A$ AU;NZD $ NZ$ NZ;INR ₹ ₹ IN;CNY ¥ CN¥ CN;KRW ₩ ₩ KR;BRL R$ R$ BR;\
    MXN $ MX$ MX;HKD HK$ HK$ HK;SGD $ SGD SG;ZAR R ZAR ZA;CHF CHF CHF CH LI;SEK kr SEK SE;NOK kr NOK NO;DKK kr. DKK DK;\
    PLN zł PLN PL;RUB ₽ RUB RU;ILS ₪ ₪ IL";

fn listed(list: &str, word: Option<&str>) -> bool {
    list.split(' ').any(|entry| Some(entry) == word)
}

/// An identifier: language, script, region and variant, joined by underscores.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Locale(Arc<str>);

/// The user's locale.
impl Default for Locale {
    fn default() -> Locale {
        static CURRENT: OnceLock<Locale> = OnceLock::new();
        let from_environment = || {
            let setting = ["LC_ALL", "LANG"]
                .into_iter()
                .find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()));
            let name = setting.as_deref().and_then(|setting| setting.split(['.', '@']).next());
            Locale::new(name.filter(|name| !matches!(*name, "C" | "POSIX")).unwrap_or("en_US"))
        };
        CURRENT.get_or_init(from_environment).clone()
    }
}

impl Locale {
    pub fn new(identifier: &str) -> Locale {
        Locale(identifier.into())
    }

    pub fn identifier(&self) -> &str {
        &self.0
    }

    /// The language, script, region and variant.
    pub fn parts(&self) -> [Option<&str>; 4] {
        let mut words = self.0.split('@').next().unwrap_or_default().split(['_', '-']).peekable();
        let language = words.next();
        let script = words.next_if(|word| word.len() == 4);
        let region = words.next_if(|word| word.len() <= 3);
        [language, script, region, words.next()].map(|word| word.filter(|word| !word.is_empty()))
    }

    fn region(&self) -> Option<&str> {
        self.parts()[2]
    }

    pub fn is_posix(&self) -> bool {
        self.0.ends_with("POSIX")
    }

    fn is_american(&self) -> bool {
        self.region().is_none() || listed("US PR PH CA", self.region())
    }

    /// Whether dates put the day before the month.
    pub fn has_day_first(&self) -> bool {
        !self.is_american()
    }

    pub fn has_twelve_hours(&self) -> bool {
        self.is_american() || listed("AU NZ IN", self.region())
    }

    pub fn is_metric(&self) -> bool {
        !listed("US LR", self.region())
    }

    /// The first weekday, and the least days of a year's first week.
    pub fn week_rules(&self) -> (i64, i64) {
        match self.region() {
            region if self.is_american() || listed("JP KR IN BR MX IL ZA HK TW SG", region) => (1, 1),
            region if listed("AU NZ CN TR UA", region) => (2, 1),
            _ => (2, 4),
        }
    }

    /// The decimal and the grouping separator.
    pub fn separators(&self) -> (&'static str, &'static str) {
        match self.parts() {
            [Some("de" | "it"), _, Some("CH"), _] => (".", "’"),
            [Some("es"), _, Some("MX" | "US"), _] => (".", ","),
            [Some("fr"), ..] => (",", "\u{202f}"),
            [language, ..] if listed("de es it nl pt da tr id el ro vi", language) => (",", "."),
            [language, ..] if listed("ru uk pl cs sk sv fi nb hu bg", language) => (",", "\u{a0}"),
            _ => (".", ","),
        }
    }

    /// Whether an amount of money comes before its symbol.
    pub fn has_currency_last(&self) -> bool {
        match self.parts() {
            [Some("de" | "it"), _, Some("CH" | "AT" | "LI"), _] | [Some("es"), _, Some("MX" | "US"), _] => false,
            [Some("pt"), _, region, _] => region == Some("PT"),
            [language, ..] => listed("de es it fr da el ro vi ru uk pl cs sk sv fi hu bg", language),
        }
    }

    /// Whether digits above the thousands are grouped in twos.
    pub fn groups_in_lakhs(&self) -> bool {
        self.region() == Some("IN")
    }

    pub fn currency_code(&self) -> Option<&'static str> {
        CURRENCIES.split(';').find(|row| listed(row, self.region())).map(|row| &row[..3])
    }

    pub fn currency_symbol<'a>(&self, code: Option<&'a str>) -> &'a str {
        let Some(code) = code else { return "¤" };
        let at_home = self.currency_code() == Some(code) || code == "USD" && self.region().is_none();
        let row = CURRENCIES.split(';').find(|row| &row[..3] == code);
        row.and_then(|row| row.split(' ').nth(if at_home { 1 } else { 2 })).unwrap_or(code)
    }
}
