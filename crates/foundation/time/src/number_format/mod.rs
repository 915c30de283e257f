//! `NSNumberFormatter`.

mod coding;
mod digits;
mod pattern;
mod properties;
mod settings;
mod words;

use ironstep_core::text::NSString;
use ironstep_core::values::{Exact, NSDecimal, NSDecimalNumber, NSNumber, Number};
use ironstep_runtime::prelude::*;

use crate::date_format::MODERN_BEHAVIOR;
use crate::formatter::deliver;
use crate::shared::Shared;
use crate::{NSFormatter, NSLocale};
use settings::{Flag, Settings, Text};

const NOT_FINITE: [(Text, f64); 3] = [
    (Text::PositiveInfinity, f64::INFINITY),
    (Text::NegativeInfinity, f64::NEG_INFINITY),
    (Text::NotANumber, f64::NAN),
];

#[class(extends = NSFormatter, export)]
pub struct NSNumberFormatter {
    settings: Shared<Settings>,
}

fn exact(number: &NSNumber) -> Option<Exact> {
    match number.downcast::<NSDecimalNumber>() {
        Some(number) => number.decimal().to_exact(),
        None => Exact::from_number(number.value()),
    }
}

fn write(settings: &Settings, number: &NSNumber) -> Id<NSString> {
    let symbol = || {
        NOT_FINITE
            .into_iter()
            .find(|&(_, value)| value == number.value().as_f64())
            .map_or(Text::NotANumber, |(text, _)| text)
    };
    NSString::new(&exact(number).map_or_else(|| settings.text(symbol()), |value| settings.write(value)))
}

fn read(settings: &Settings, text: &str) -> Option<Id<NSNumber>> {
    if let Some((_, value)) = NOT_FINITE.into_iter().find(|&(symbol, _)| settings.text(symbol) == text) {
        return Some(NSNumber::from_f64(value));
    }
    let value = settings.read(text)?;
    if settings.flag(Flag::GeneratesDecimals) {
        let decimal = NSDecimal::nearest(value);
        return decimal.to_exact().map(|_| NSDecimalNumber::new(decimal).upcast());
    }
    Some(value.to_number())
        .filter(|number: &Number| number.as_f64().is_finite())
        .map(|number| NSNumber::typed(number, b'q'))
}

#[methods]
impl NSNumberFormatter {
    fn settings(&self) -> &Shared<Settings> {
        &self.data().settings
    }

    #[method("stringFromNumber:")]
    pub fn string_from(&self, number: Option<&Object>) -> Option<Id<NSString>> {
        self.string_for(Some(number?))
    }

    #[method("stringForObjectValue:")]
    fn string_for(&self, object: Option<&Object>) -> Option<Id<NSString>> {
        let settings = self.settings().get();
        let Some(object) = object else { return Some(NSString::new(&settings.text(Text::Nil))) };
        Some(write(&settings, object.downcast()?))
    }

    #[method("numberFromString:")]
    pub fn number_from(&self, text: Option<&NSString>) -> Option<Id<NSNumber>> {
        text?.with_str(|text| read(&self.settings().get(), text))
    }

    #[method("getObjectValue:forString:errorDescription:")]
    fn get_object(
        &self,
        object: Out<Option<Id<Object>>>,
        text: Option<&NSString>,
        error: Out<Option<Id<NSString>>>,
    ) -> bool {
        deliver(self.number_from(text).map(Id::into_object), object, error)
    }

    #[method("localizedStringFromNumber:numberStyle:")]
    fn localized(_class: Class, number: Option<&NSNumber>, style: usize) -> Option<Id<NSString>> {
        Some(write(&Settings { style, ..Default::default() }, number?))
    }

    #[method("numberStyle")]
    fn style(&self) -> usize {
        self.settings().get().style
    }

    #[method("setNumberStyle:")]
    fn set_style(&self, style: usize) {
        self.settings().update(|settings| settings.style = style);
    }

    #[method("locale")]
    fn locale(&self) -> Id<NSLocale> {
        NSLocale::new(&self.settings().get().locale)
    }

    #[method("setLocale:")]
    fn set_locale(&self, locale: Option<&NSLocale>) {
        let locale = locale.map(NSLocale::conventions).unwrap_or_default();
        self.settings().update(|settings| settings.locale = locale);
    }

    #[method("positiveFormat")]
    fn positive_format(&self) -> Id<NSString> {
        NSString::new(&self.settings().get().pattern(false))
    }

    #[method("setPositiveFormat:")]
    fn set_positive_format(&self, pattern: Option<&NSString>) {
        let pattern = pattern.map(NSString::to_string);
        self.settings().update(|settings| settings.set_positive_pattern(pattern.as_deref()));
    }

    #[method("negativeFormat")]
    fn negative_format(&self) -> Id<NSString> {
        NSString::new(&self.settings().get().pattern(true))
    }

    #[method("setNegativeFormat:")]
    fn set_negative_format(&self, pattern: Option<&NSString>) {
        let pattern = pattern.map(NSString::to_string);
        self.settings().update(|settings| settings.set_negative_pattern(pattern.as_deref()));
    }

    #[method("formatterBehavior")]
    fn behavior(&self) -> usize {
        MODERN_BEHAVIOR
    }

    /// Both declared values select the one behaviour.
    #[method("setFormatterBehavior:")]
    fn set_behavior(&self, _behavior: usize) {}

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        let copy: Id<Self> = self.isa().alloc();
        copy.settings().copy_from(self.settings());
        copy
    }
}
