//! Archives a number formatter. Only what the program set is written, so the rest still follows style and locale.

use ironstep_core::coding::NSCoder;
use ironstep_core::ns_string;
use ironstep_core::text::NSString;
use ironstep_core::values::Exact;
use ironstep_runtime::prelude::*;

use super::NSNumberFormatter;
use super::settings::{MAX_DIGITS, Settings};
use crate::NSLocale;
use crate::coding::{decode, is_own};

/// The archive's names for the settings, in the order of their enums.
const FLAGS: &str = "lenient allowsFloats generatesDecimals groups usesSignificant alwaysShowsPoint";
const COUNTS: &str = "minWhole maxWhole minFraction maxFraction minSignificant maxSignificant groupSize \
    secondGroupSize width paddingPosition roundingMode exponentDigits";
const TEXTS: &str = "positivePrefix positiveSuffix negativePrefix negativeSuffix point separator currencyPoint \
    currencySeparator currencyCode currencySymbol percentSymbol exponentSymbol minus plus padding positiveInfinity \
    negativeInfinity notANumber nil zero";
const AMOUNTS: &str = "minimum maximum multiplier increment";
const AFFIXES: &str = "positivePrefixPattern positiveSuffixPattern negativePrefixPattern negativeSuffixPattern";

/// Past the exponents of any double or decimal.
const LARGEST_MAGNITUDE: i64 = 400;

fn keys(names: &str) -> impl Iterator<Item = Id<NSString>> {
    names.split(' ').map(|name| NSString::new(&format!("IRS.{name}")))
}

fn put_each<T>(names: &str, values: &[Option<T>], put: impl Fn(&T, &NSString)) {
    for (key, value) in keys(names).zip(values) {
        value.iter().for_each(|value| put(value, &key));
    }
}

fn get_each<T>(coder: &NSCoder, names: &str, values: &mut [Option<T>], get: impl Fn(&NSString) -> Option<T>) {
    for (key, value) in keys(names).zip(values).filter(|(key, _)| coder.contains(key)) {
        *value = get(&key);
        if value.is_none() {
            coder.fail_corrupt(format!("a number formatter's value for key ({key}) is invalid"));
        }
    }
}

fn amount_text(amount: &Exact) -> String {
    let (whole, fraction) = amount.digits();
    format!("{}0{whole}.{fraction}0", if amount.is_negative() { "-" } else { "" })
}

fn amount_in(text: &str) -> Option<Exact> {
    let (amount, rest) = Exact::parse_prefix(text, ".")?;
    (rest.is_empty() && (amount.is_zero() || amount.magnitude().abs() < LARGEST_MAGNITUDE)).then_some(amount)
}

#[methods]
impl NSNumberFormatter {
    #[method("encodeWithCoder:")]
    fn encode_settings(&self, coder: &NSCoder) {
        let settings = self.settings().get();
        let put_text = |text: &String, key: &NSString| coder.encode_object(Some(&NSString::new(text)), key);
        coder.encode_integer(settings.style as isize, ns_string!("IRS.style"));
        coder.encode_object(Some(&NSLocale::new(&settings.locale)), ns_string!("IRS.locale"));
        put_each(FLAGS, &settings.flags, |&flag, key| coder.encode_bool(flag, key));
        put_each(COUNTS, &settings.counts, |&count, key| coder.encode_integer(count as isize, key));
        put_each(TEXTS, &settings.texts, put_text);
        put_each(AMOUNTS, &settings.amounts, |amount, key| put_text(&amount_text(amount), key));
        put_each(AFFIXES, &settings.affixes, put_text);
    }

    #[method("initWithCoder:")]
    fn init_from_coder(this: Id<Self>, coder: &NSCoder) -> Option<Id<Self>> {
        is_own(coder, ns_string!("IRS.style"))?;
        let text = |key: &NSString| Some(decode::<NSString>(coder, key)?.to_string());
        let count = |key: &NSString| Some(coder.decode_integer(key) as usize).filter(|&count| count <= MAX_DIGITS);
        let mut new = Settings {
            style: coder.decode_integer(ns_string!("IRS.style")) as usize,
            locale: decode(coder, ns_string!("IRS.locale")).as_deref().map(NSLocale::conventions).unwrap_or_default(),
            ..Settings::default()
        };
        get_each(coder, FLAGS, &mut new.flags, |key| Some(coder.decode_bool(key)));
        get_each(coder, COUNTS, &mut new.counts, count);
        get_each(coder, TEXTS, &mut new.texts, text);
        get_each(coder, AMOUNTS, &mut new.amounts, |key| amount_in(&text(key)?));
        get_each(coder, AFFIXES, &mut new.affixes, text);
        this.settings().update(|settings| *settings = new);
        Some(this)
    }
}
