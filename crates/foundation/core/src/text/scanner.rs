//! NSScanner.

use std::cell::Cell;

use ironstep_runtime::prelude::*;

use super::bounds::Call;
use super::unicode::folding::Options;
use super::unicode::numbers::{self, clamp_i32, clamp_i64};
use super::unicode::search::find;
use super::view::Text;
use super::{NSCharacterSet, NSString, locale};
use crate::values::NSDecimal;

#[class(extends = NSObject, export, protocols = ["NSCopying"])]
pub struct NSScanner {
    text: Slot<NSString>,
    location: Cell<usize>,
    skipped: Slot<NSCharacterSet>,
    is_case_sensitive: Cell<bool>,
    locale: Slot<Object>,
}

type Scanned = Out<Option<Id<NSString>>>;

impl NSScanner {
    /// Lends the text after the location and any skipped characters, and the index where that starts.
    fn with_rest<R>(&self, body: impl FnOnce(Text, usize) -> R) -> R {
        let (string, skipped) = (self.string(), self.skipped());
        let contents = string.contents();
        let location = self.location().min(contents.text().len());
        let start = location + skipped.map_or(0, |set| set.membership().span(contents.text().after(location), true));
        body(contents.text().after(start), start)
    }

    /// Moves past what `read` takes. If it takes nothing, the location stays, even before skipped characters.
    pub fn scan<T>(&self, read: impl FnOnce(Text) -> Option<(T, usize)>) -> Option<T> {
        let (value, end) = self.with_rest(|rest, start| read(rest).map(|(value, size)| (value, start + size)))?;
        self.set_location(end).unwrap_or_else(|exception| exception.throw());
        Some(value)
    }

    fn scan_text(&self, result: Scanned, measure: impl FnOnce(Text) -> usize) -> bool {
        let read = |rest: Text| {
            let size = Some(measure(rest)).filter(|&size| size > 0)?;
            Some(((!result.is_null()).then(|| NSString::from_text(rest.slice(0..size))), size))
        };
        self.scan(read).map(|text| result.set(text)).is_some()
    }

    fn options(&self) -> usize {
        if self.is_case_sensitive() { 0 } else { Options::CASE_INSENSITIVE }
    }

    fn decimal_point(&self) -> u16 {
        let separators = locale::separators(self.locale().as_deref());
        separators.and_then(|separators| separators.decimal.encode_utf16().next()).unwrap_or(b'.'.into())
    }

    fn scan_decimal(&self) -> Option<f64> {
        let point = self.decimal_point();
        self.scan(|rest| numbers::decimal(rest, point))
    }
}

#[methods]
impl NSScanner {
    #[method("scannerWithString:")]
    pub fn with_string(class: Class, text: Option<&NSString>) -> Id<NSScanner> {
        NSScanner::init_with_string(class.alloc(), text)
    }

    #[method("localizedScannerWithString:")]
    fn localized(class: Class, text: Option<&NSString>) -> Id<NSScanner> {
        let scanner = NSScanner::with_string(class, text);
        scanner.set_locale(locale::current().as_deref());
        scanner
    }

    #[method("initWithString:")]
    fn init_with_string(this: Id<Self>, text: Option<&NSString>) -> Id<Self> {
        this.data().text.set(text.map(NSString::frozen));
        this.data().skipped.set(Some(NSCharacterSet::spaces(NSCharacterSet::class())));
        this
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Result<Id<NSScanner>> {
        let copy = NSScanner::with_string(self.isa(), Some(&self.string()));
        copy.set_location(self.location())?;
        copy.set_skipped(self.skipped().as_deref());
        copy.set_case_sensitive(self.is_case_sensitive());
        copy.set_locale(self.locale().as_deref());
        Ok(copy)
    }

    #[method("string")]
    pub fn string(&self) -> Id<NSString> {
        self.data().text.get().unwrap_or_else(|| NSString::new(""))
    }

    #[method("scanLocation")]
    pub fn location(&self) -> usize {
        self.data().location.get()
    }

    #[method("setScanLocation:")]
    pub fn set_location(&self, cmd: Cmd, location: usize) -> Result<()> {
        self.data().location.set(Call(self, cmd).position(location, self.string().length())?);
        Ok(())
    }

    #[method("charactersToBeSkipped")]
    fn skipped(&self) -> Option<Id<NSCharacterSet>> {
        self.data().skipped.get()
    }

    #[method("setCharactersToBeSkipped:")]
    fn set_skipped(&self, set: Option<&NSCharacterSet>) {
        self.data().skipped.set(set.map(|set| set.copied()));
    }

    #[method("caseSensitive")]
    fn is_case_sensitive(&self) -> bool {
        self.data().is_case_sensitive.get()
    }

    #[method("setCaseSensitive:")]
    fn set_case_sensitive(&self, is_sensitive: bool) {
        self.data().is_case_sensitive.set(is_sensitive);
    }

    #[method("locale")]
    pub fn locale(&self) -> Option<Id<Object>> {
        self.data().locale.get()
    }

    #[method("setLocale:")]
    fn set_locale(&self, locale: Option<&Object>) {
        self.data().locale.set(locale.map(|locale| locale.retain()));
    }

    #[method("isAtEnd")]
    fn is_at_end(&self) -> bool {
        self.with_rest(|rest, _| rest.is_empty())
    }

    #[method("scanInt:")]
    fn scan_int(&self, result: Out<i32>) -> bool {
        self.scan(numbers::integer).map(|value| result.set(clamp_i32(value))).is_some()
    }

    #[method("scanLongLong:", "scanInteger:")]
    fn scan_long_long(&self, result: Out<i64>) -> bool {
        self.scan(numbers::integer).map(|value| result.set(clamp_i64(value))).is_some()
    }

    #[method("scanUnsignedLongLong:")]
    fn scan_unsigned(&self, result: Out<u64>) -> bool {
        let value = self.scan(|rest| numbers::integer(rest).filter(|_| rest.byte(0) != Some(b'-')));
        value.map(|value| result.set(value.try_into().unwrap_or(u64::MAX))).is_some()
    }

    #[method("scanHexInt:")]
    fn scan_hex_int(&self, result: Out<u32>) -> bool {
        self.scan(numbers::hex_integer).map(|value| result.set(value.try_into().unwrap_or(u32::MAX))).is_some()
    }

    #[method("scanHexLongLong:")]
    fn scan_hex_long_long(&self, result: Out<u64>) -> bool {
        self.scan(numbers::hex_integer).map(|value| result.set(value.try_into().unwrap_or(u64::MAX))).is_some()
    }

    #[method("scanDouble:")]
    fn scan_double(&self, result: Out<f64>) -> bool {
        self.scan_decimal().map(|value| result.set(value)).is_some()
    }

    #[method("scanFloat:")]
    fn scan_float(&self, result: Out<f32>) -> bool {
        self.scan_decimal().map(|value| result.set(value as f32)).is_some()
    }

    #[method("scanDecimal:")]
    fn scan_exact_decimal(&self, result: Out<NSDecimal>) -> bool {
        let point = self.decimal_point();
        let read = |rest: Text| {
            let (_, size) = numbers::decimal(rest, point)?;
            Some((NSDecimal::parse(&rest.slice(0..size).to_lossy(), &String::from_utf16_lossy(&[point])), size))
        };
        self.scan(read).map(|value| result.set(value)).is_some()
    }

    #[method("scanHexDouble:")]
    fn scan_hex_double(&self, result: Out<f64>) -> bool {
        self.scan(numbers::hex_decimal).map(|value| result.set(value)).is_some()
    }

    #[method("scanHexFloat:")]
    fn scan_hex_float(&self, result: Out<f32>) -> bool {
        self.scan(numbers::hex_decimal).map(|value| result.set(value as f32)).is_some()
    }

    #[method("scanString:intoString:")]
    fn scan_string(&self, wanted: &NSString, result: Scanned) -> bool {
        let options = Options(self.options() | Options::ANCHORED);
        self.scan_text(result, |rest| find(rest, wanted.contents().text(), options).map_or(0, |range| range.end))
    }

    #[method("scanUpToString:intoString:")]
    fn scan_up_to_string(&self, stop: &NSString, result: Scanned) -> bool {
        let options = Options(self.options());
        self.scan_text(result, |rest| {
            find(rest, stop.contents().text(), options).map_or(rest.len(), |range| range.start)
        })
    }

    #[method("scanCharactersFromSet:intoString:")]
    fn scan_members(&self, set: &NSCharacterSet, result: Scanned) -> bool {
        self.scan_text(result, |rest| set.membership().span(rest, true))
    }

    #[method("scanUpToCharactersFromSet:intoString:")]
    fn scan_up_to_members(&self, set: &NSCharacterSet, result: Scanned) -> bool {
        self.scan_text(result, |rest| set.membership().span(rest, false))
    }
}
