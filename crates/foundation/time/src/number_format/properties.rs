//! The plain properties of `NSNumberFormatter`: a table for each kind of setting.

use ironstep_core::text::NSString;
use ironstep_core::values::NSNumber;
use ironstep_runtime::prelude::*;

use super::settings::{Amount, Count, Flag, Text};
use super::{NSNumberFormatter, exact};

impl NSNumberFormatter {
    fn flag(&self, flag: Flag) -> bool {
        self.settings().get().flag(flag)
    }

    fn set_flag(&self, flag: Flag, value: bool) {
        self.settings().update(|settings| settings.flags[flag as usize] = Some(value));
    }

    fn count(&self, count: Count) -> usize {
        self.settings().get().count(count)
    }

    fn set_count(&self, count: Count, value: usize) {
        self.settings().update(|settings| settings.set_count(count, value));
    }

    fn text(&self, text: Text) -> Option<Id<NSString>> {
        let settings = self.settings().get();
        let is_nil = matches!(text, Text::Zero) && settings.texts[text as usize].is_none();
        (!is_nil).then(|| NSString::new(&settings.text(text)))
    }

    fn set_text(&self, text: Text, value: Option<&NSString>) {
        let value = value.map(NSString::to_string);
        self.settings().update(|settings| settings.texts[text as usize] = value);
    }

    fn amount(&self, amount: Amount) -> Option<Id<NSNumber>> {
        self.settings().get().amount(amount).map(|value| NSNumber::typed(value.to_number(), b'q'))
    }

    fn set_amount(&self, amount: Amount, value: Option<&NSNumber>) {
        let value = value.and_then(exact);
        self.settings().update(|settings| settings.amounts[amount as usize] = value);
    }
}

macro_rules! properties {
    ($kind:ident, $read:ident -> $result:ty, $write:ident($argument:ty);
     $($key:ident: $get:ident $get_selector:tt, $set:ident $set_selector:tt;)*) => {
        #[methods]
        impl NSNumberFormatter {$(
            #[method $get_selector]
            fn $get(&self) -> $result {
                self.$read($kind::$key)
            }

            #[method $set_selector]
            fn $set(&self, value: $argument) {
                self.$write($kind::$key, value);
            }
        )*}
    };
}

properties! {
    Flag, flag -> bool, set_flag(bool);
    Lenient: lenient("isLenient"), set_lenient("setLenient:");
    AllowsFloats: allows_floats("allowsFloats"), set_allows_floats("setAllowsFloats:");
    GeneratesDecimals: generates_decimals("generatesDecimalNumbers"),
        set_generates_decimals("setGeneratesDecimalNumbers:");
    Groups: groups("usesGroupingSeparator"), set_groups("setUsesGroupingSeparator:");
    UsesSignificant: uses_significant("usesSignificantDigits"), set_uses_significant("setUsesSignificantDigits:");
    AlwaysShowsPoint: always_shows_point("alwaysShowsDecimalSeparator"),
        set_always_shows_point("setAlwaysShowsDecimalSeparator:");
}

properties! {
    Count, count -> usize, set_count(usize);
    MinWhole: min_whole("minimumIntegerDigits"), set_min_whole("setMinimumIntegerDigits:");
    MaxWhole: max_whole("maximumIntegerDigits"), set_max_whole("setMaximumIntegerDigits:");
    MinFraction: min_fraction("minimumFractionDigits"), set_min_fraction("setMinimumFractionDigits:");
    MaxFraction: max_fraction("maximumFractionDigits"), set_max_fraction("setMaximumFractionDigits:");
    MinSignificant: min_significant("minimumSignificantDigits"), set_min_significant("setMinimumSignificantDigits:");
    MaxSignificant: max_significant("maximumSignificantDigits"), set_max_significant("setMaximumSignificantDigits:");
    GroupSize: group_size("groupingSize"), set_group_size("setGroupingSize:");
    SecondGroupSize: second_group_size("secondaryGroupingSize"), set_second_group_size("setSecondaryGroupingSize:");
    Width: width("formatWidth"), set_width("setFormatWidth:");
    PaddingPosition: padding_position("paddingPosition"), set_padding_position("setPaddingPosition:");
    RoundingMode: rounding_mode("roundingMode"), set_rounding_mode("setRoundingMode:");
}

properties! {
    Amount, amount -> Option<Id<NSNumber>>, set_amount(Option<&NSNumber>);
    Minimum: minimum("minimum"), set_minimum("setMinimum:");
    Maximum: maximum("maximum"), set_maximum("setMaximum:");
    Multiplier: multiplier("multiplier"), set_multiplier("setMultiplier:");
    Increment: increment("roundingIncrement"), set_increment("setRoundingIncrement:");
}

properties! {
    Text, text -> Option<Id<NSString>>, set_text(Option<&NSString>);
    PositivePrefix: positive_prefix("positivePrefix"), set_positive_prefix("setPositivePrefix:");
    PositiveSuffix: positive_suffix("positiveSuffix"), set_positive_suffix("setPositiveSuffix:");
    NegativePrefix: negative_prefix("negativePrefix"), set_negative_prefix("setNegativePrefix:");
    NegativeSuffix: negative_suffix("negativeSuffix"), set_negative_suffix("setNegativeSuffix:");
    Point: point("decimalSeparator"), set_point("setDecimalSeparator:");
    Separator: separator("groupingSeparator"), set_separator("setGroupingSeparator:");
    CurrencyPoint: currency_point("currencyDecimalSeparator"), set_currency_point("setCurrencyDecimalSeparator:");
    CurrencySeparator: currency_separator("currencyGroupingSeparator"),
        set_currency_separator("setCurrencyGroupingSeparator:");
    CurrencyCode: currency_code("currencyCode"), set_currency_code("setCurrencyCode:");
    CurrencySymbol: currency_symbol("currencySymbol"), set_currency_symbol("setCurrencySymbol:");
    PercentSymbol: percent_symbol("percentSymbol"), set_percent_symbol("setPercentSymbol:");
    ExponentSymbol: exponent_symbol("exponentSymbol"), set_exponent_symbol("setExponentSymbol:");
    Minus: minus("minusSign"), set_minus("setMinusSign:");
    Plus: plus("plusSign"), set_plus("setPlusSign:");
    Padding: padding("paddingCharacter"), set_padding("setPaddingCharacter:");
    PositiveInfinity: positive_infinity("positiveInfinitySymbol"), set_positive_infinity("setPositiveInfinitySymbol:");
    NegativeInfinity: negative_infinity("negativeInfinitySymbol"), set_negative_infinity("setNegativeInfinitySymbol:");
    NotANumber: not_a_number("notANumberSymbol"), set_not_a_number("setNotANumberSymbol:");
    Nil: nil("nilSymbol"), set_nil("setNilSymbol:");
    Zero: zero("zeroSymbol"), set_zero("setZeroSymbol:");
}
