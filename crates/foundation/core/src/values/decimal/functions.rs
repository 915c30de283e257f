//! The C functions on `NSDecimal`. A result may be the same variable as an operand.

use ironstep_runtime::prelude::*;

use super::packed::{Operation, Status, rounding};
use super::{NSDecimal, localized};
use crate::text::NSString;

fn read(pointer: *const NSDecimal) -> NSDecimal {
    // SAFETY: each function's caller passes pointers to decimals.
    unsafe { pointer.as_ref() }.copied().unwrap_or(NSDecimal::NAN)
}

fn write(pointer: *mut NSDecimal, value: NSDecimal) {
    // SAFETY: as for `read`.
    if let Some(place) = unsafe { pointer.as_mut() } {
        *place = value;
    }
}

fn calculate(result: *mut NSDecimal, number: *const NSDecimal, operation: Operation, mode: usize) -> usize {
    let (value, status) = read(number).apply(operation, rounding(mode));
    write(result, value);
    status as usize
}

#[export("NSDecimalCopy")]
fn copy(destination: *mut NSDecimal, source: *const NSDecimal) {
    write(destination, read(source));
}

#[export("NSDecimalCompact")]
fn compact(number: *mut NSDecimal) {
    write(number, read(number).to_exact().map_or(NSDecimal::NAN, NSDecimal::nearest));
}

#[export("NSDecimalCompare")]
fn compare(a: *const NSDecimal, b: *const NSDecimal) -> isize {
    read(a).compare(read(b)) as isize
}

#[export("NSDecimalRound")]
fn round(result: *mut NSDecimal, number: *const NSDecimal, scale: isize, mode: usize) {
    write(result, read(number).rounded(scale, rounding(mode)));
}

/// Gives both numbers the lowest exponent at which both fit.
#[export("NSDecimalNormalize")]
fn normalize(a: *mut NSDecimal, b: *mut NSDecimal, mode: usize) -> usize {
    let (Some(x), Some(y)) = (read(a).to_exact(), read(b).to_exact()) else { return Status::Overflow as usize };
    for exponent in x.exponent.min(y.exponent)..=x.exponent.max(y.exponent) {
        let (near_x, near_y) = (x.rounded(-exponent, rounding(mode)), y.rounded(-exponent, rounding(mode)));
        if let Some(packed_x) = NSDecimal::pack(&near_x.mantissa_at(exponent), exponent)
            && let Some(packed_y) = NSDecimal::pack(&near_y.mantissa_at(exponent), exponent)
        {
            write(a, packed_x);
            write(b, packed_y);
            let same = near_x.compare(&x).is_eq() && near_y.compare(&y).is_eq();
            return if same { Status::Exact } else { Status::LossOfPrecision } as usize;
        }
    }
    Status::Overflow as usize
}

#[export("NSDecimalString")]
fn string(number: *const NSDecimal, locale: Option<&Object>) -> Id<NSString> {
    localized(read(number), locale)
}

#[export("NSDecimalPower")]
fn power(result: *mut NSDecimal, number: *const NSDecimal, power: usize, mode: usize) -> usize {
    calculate(result, number, Operation::Power(power), mode)
}

#[export("NSDecimalMultiplyByPowerOf10")]
fn shift(result: *mut NSDecimal, number: *const NSDecimal, power: i16, mode: usize) -> usize {
    calculate(result, number, Operation::Shift(power), mode)
}

#[export("NSDecimalAdd")]
fn add(result: *mut NSDecimal, a: *const NSDecimal, b: *const NSDecimal, mode: usize) -> usize {
    calculate(result, a, Operation::Add(read(b)), mode)
}

#[export("NSDecimalSubtract")]
fn subtract(result: *mut NSDecimal, a: *const NSDecimal, b: *const NSDecimal, mode: usize) -> usize {
    calculate(result, a, Operation::Subtract(read(b)), mode)
}

#[export("NSDecimalMultiply")]
fn multiply(result: *mut NSDecimal, a: *const NSDecimal, b: *const NSDecimal, mode: usize) -> usize {
    calculate(result, a, Operation::Multiply(read(b)), mode)
}

#[export("NSDecimalDivide")]
fn divide(result: *mut NSDecimal, a: *const NSDecimal, b: *const NSDecimal, mode: usize) -> usize {
    calculate(result, a, Operation::Divide(read(b)), mode)
}
