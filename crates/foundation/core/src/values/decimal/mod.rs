//! `NSDecimalNumber`.

mod behavior;
mod exact;
mod functions;
mod packed;

use std::cell::Cell;
use std::cmp::Ordering;
use std::ffi::{c_char, c_void};
use std::sync::OnceLock;

use ironstep_runtime::prelude::*;

use super::value::copy_out;
use super::{NSNumber, Number};
use crate::ns_string;
use crate::text::NSString;
use behavior::Behavior;
pub use exact::{Exact, Rounding};
pub use packed::NSDecimal;
use packed::{Operation, Status, rounding};

#[class(extends = NSNumber, export)]
pub struct NSDecimalNumber {
    decimal: Cell<NSDecimal>,
}

/// The decimal separator of a locale, or of a dictionary that stands for one.
fn separator_of(locale: Option<&Object>) -> String {
    let key = ns_string!("kCFLocaleDecimalSeparatorKey");
    // SAFETY: locales and dictionaries have this method, which takes and returns an object.
    let separator =
        locale.and_then(|locale| unsafe { send::<_, Option<Id<NSString>>>(locale, sel!("objectForKey:"), (key,)) });
    separator.map_or_else(|| ".".into(), |separator| separator.to_string())
}

fn localized(decimal: NSDecimal, locale: Option<&Object>) -> Id<NSString> {
    NSString::new(&decimal.to_string().replace('.', &separator_of(locale)))
}

/// The order of two finite numbers of which one or both are decimal.
pub(super) fn compare(a: &NSNumber, b: &NSNumber) -> Option<Ordering> {
    let exact = |number: &NSNumber| match number.downcast::<NSDecimalNumber>() {
        Some(number) => number.decimal().to_exact(),
        // A float compares as the double that it widens to, as it does with other numbers.
        None => Exact::from_number(match number.value() {
            Number::Float(value) => Number::Double(value.into()),
            value => value,
        }),
    };
    a.downcast::<NSDecimalNumber>().or(b.downcast())?;
    Some(exact(a)?.compare(&exact(b)?))
}

#[methods]
impl NSNumber {
    #[method("decimalValue")]
    pub fn decimal_value(&self) -> NSDecimal {
        self.value().into()
    }
}

#[methods]
impl NSDecimalNumber {
    pub fn new(decimal: NSDecimal) -> Id<NSDecimalNumber> {
        // Programs also compare with +notANumber by address, so there is only one.
        static NAN: OnceLock<AnyThread<Id<NSDecimalNumber>>> = OnceLock::new();
        let create = || NSDecimalNumber::create(NSDecimalNumberData { decimal: decimal.into() });
        if decimal.to_exact().is_some() { create() } else { NAN.get_or_init(|| AnyThread(create())).0.clone() }
    }

    /// The number at the start of `text`, or NaN.
    pub fn parse(text: &str) -> Id<NSDecimalNumber> {
        NSDecimalNumber::new(NSDecimal::parse(text, "."))
    }

    pub fn decimal(&self) -> NSDecimal {
        self.data().decimal.get()
    }

    fn calculate(
        &self,
        selector: Sel,
        operation: Operation,
        other: Option<&NSDecimalNumber>,
        behavior: Option<&Object>,
    ) -> Id<NSDecimalNumber> {
        let behavior = behavior.map_or_else(behavior::current, |behavior| behavior.retain());
        let mode = rounding(behavior.decimal_rounding_mode());
        let (full, mut status) = self.decimal().apply(operation, mode);
        let result = full.rounded(behavior.decimal_scale().into(), mode);
        if result.compare(full).is_ne() {
            status = status.max(Status::LossOfPrecision);
        }
        let replacement =
            (status != Status::Exact).then(|| behavior.decimal_failed(selector, status as usize, self, other));
        replacement.flatten().unwrap_or_else(|| NSDecimalNumber::new(result))
    }

    #[method("init")]
    fn init(this: Id<Self>) -> Id<Self> {
        this.data().decimal.set(NSDecimal::NAN);
        this
    }

    #[method("initWithDecimal:")]
    pub fn init_with_decimal(this: Id<Self>, decimal: NSDecimal) -> Id<Self> {
        if this.isa() == Self::class() && decimal.to_exact().is_none() {
            return Self::new(decimal);
        }
        this.data().decimal.set(decimal);
        this
    }

    #[method("initWithMantissa:exponent:isNegative:")]
    fn init_with_mantissa(this: Id<Self>, mantissa: u64, exponent: i16, negative: bool) -> Id<Self> {
        let exact = Exact::new(mantissa, exponent.into());
        Self::init_with_decimal(this, NSDecimal::nearest(if negative { exact.negated() } else { exact }))
    }

    #[method("initWithString:")]
    fn init_with_string(this: Id<Self>, text: Option<&NSString>) -> Id<Self> {
        Self::init_with_localized(this, text, None)
    }

    #[method("initWithString:locale:")]
    fn init_with_localized(this: Id<Self>, text: Option<&NSString>, locale: Option<&Object>) -> Id<Self> {
        let separator = separator_of(locale);
        Self::init_with_decimal(
            this,
            text.map_or(NSDecimal::NAN, |text| text.with_str(|text| NSDecimal::parse(text, &separator))),
        )
    }

    #[method("decimalNumberWithDecimal:")]
    fn with_decimal(class: Class, decimal: NSDecimal) -> Id<Self> {
        Self::init_with_decimal(class.alloc(), decimal)
    }

    #[method("decimalNumberWithMantissa:exponent:isNegative:")]
    fn with_mantissa(class: Class, mantissa: u64, exponent: i16, negative: bool) -> Id<Self> {
        Self::init_with_mantissa(class.alloc(), mantissa, exponent, negative)
    }

    #[method("decimalNumberWithString:")]
    fn with_string(class: Class, text: Option<&NSString>) -> Id<Self> {
        Self::init_with_string(class.alloc(), text)
    }

    #[method("decimalNumberWithString:locale:")]
    fn with_localized(class: Class, text: Option<&NSString>, locale: Option<&Object>) -> Id<Self> {
        Self::init_with_localized(class.alloc(), text, locale)
    }

    #[method("zero")]
    fn zero(_class: Class) -> Id<Self> {
        Self::new(NSDecimal::default())
    }

    #[method("one")]
    fn one(_class: Class) -> Id<Self> {
        Self::new(Number::Int(1).into())
    }

    #[method("maximumDecimalNumber")]
    fn maximum(_class: Class) -> Id<Self> {
        Self::new(NSDecimal::nearest(Exact::new(u128::MAX, i8::MAX.into())))
    }

    #[method("minimumDecimalNumber")]
    fn minimum(_class: Class) -> Id<Self> {
        Self::new(NSDecimal::nearest(Exact::new(u128::MAX, i8::MAX.into()).negated()))
    }

    #[method("notANumber")]
    fn not_a_number(_class: Class) -> Id<Self> {
        Self::new(NSDecimal::NAN)
    }

    #[method("decimalValue")]
    fn decimal_value(&self) -> NSDecimal {
        self.decimal()
    }

    #[method("objCType")]
    fn type_pointer(&self) -> *const c_char {
        c"d".as_ptr()
    }

    #[method("getValue:")]
    fn get_value(&self, buffer: *mut c_void) {
        copy_out(&self.value().as_f64().to_ne_bytes(), buffer);
    }

    /// Drops the fraction before converting, since a double may round it up.
    #[method("longValue", "longLongValue", "integerValue")]
    fn truncated(&self) -> i64 {
        self.decimal().rounded(0, Rounding::TowardZero).to_number().as_i64()
    }

    #[method("unsignedLongValue", "unsignedLongLongValue", "unsignedIntegerValue")]
    fn truncated_unsigned(&self) -> u64 {
        self.decimal().rounded(0, Rounding::TowardZero).to_number().as_u64()
    }

    #[method("descriptionWithLocale:")]
    fn description_with_locale(&self, locale: Option<&Object>) -> Id<NSString> {
        localized(self.decimal(), locale)
    }

    #[method("decimalNumberByRoundingAccordingToBehavior:")]
    fn rounded(&self, behavior: Option<&Object>) -> Id<Self> {
        let behavior = behavior.map_or_else(behavior::current, |behavior| behavior.retain());
        Self::new(self.decimal().rounded(behavior.decimal_scale().into(), rounding(behavior.decimal_rounding_mode())))
    }

    #[method("decimalNumberByRaisingToPower:")]
    fn power(&self, cmd: Cmd, power: usize) -> Id<Self> {
        self.calculate(cmd.0, Operation::Power(power), None, None)
    }

    #[method("decimalNumberByRaisingToPower:withBehavior:")]
    fn power_with(&self, cmd: Cmd, power: usize, behavior: Option<&Object>) -> Id<Self> {
        self.calculate(cmd.0, Operation::Power(power), None, behavior)
    }

    #[method("decimalNumberByMultiplyingByPowerOf10:")]
    fn shift(&self, cmd: Cmd, power: i16) -> Id<Self> {
        self.calculate(cmd.0, Operation::Shift(power), None, None)
    }

    #[method("decimalNumberByMultiplyingByPowerOf10:withBehavior:")]
    fn shift_with(&self, cmd: Cmd, power: i16, behavior: Option<&Object>) -> Id<Self> {
        self.calculate(cmd.0, Operation::Shift(power), None, behavior)
    }
}

macro_rules! arithmetic {
    ($($operation:ident: $plain:ident $plain_selector:tt, $full:ident $full_selector:tt;)*) => {
        #[methods]
        impl NSDecimalNumber {$(
            #[method $plain_selector]
            fn $plain(&self, cmd: Cmd, other: &NSDecimalNumber) -> Id<Self> {
                self.calculate(cmd.0, Operation::$operation(other.decimal_value()), Some(other), None)
            }

            #[method $full_selector]
            fn $full(&self, cmd: Cmd, other: &NSDecimalNumber, behavior: Option<&Object>) -> Id<Self> {
                self.calculate(cmd.0, Operation::$operation(other.decimal_value()), Some(other), behavior)
            }
        )*}
    };
}

arithmetic! {
    Add: plus("decimalNumberByAdding:"), plus_with("decimalNumberByAdding:withBehavior:");
    Subtract: minus("decimalNumberBySubtracting:"), minus_with("decimalNumberBySubtracting:withBehavior:");
    Multiply: times("decimalNumberByMultiplyingBy:"), times_with("decimalNumberByMultiplyingBy:withBehavior:");
    Divide: over("decimalNumberByDividingBy:"), over_with("decimalNumberByDividingBy:withBehavior:");
}
