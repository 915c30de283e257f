//! How decimal arithmetic rounds and reports errors: `NSDecimalNumberHandler` and its protocol.

use std::cell::Cell;
use std::sync::OnceLock;

use ironstep_runtime::prelude::*;

use super::packed::{NO_SCALE, Status};
use super::{NSDecimal, NSDecimalNumber};
use crate::string_constant;

string_constant!(NSDecimalNumberExactnessException = "NSDecimalNumberExactnessException");
string_constant!(NSDecimalNumberOverflowException = "NSDecimalNumberOverflowException");
string_constant!(NSDecimalNumberUnderflowException = "NSDecimalNumberUnderflowException");
string_constant!(NSDecimalNumberDivideByZeroException = "NSDecimalNumberDivideByZeroException");

#[messages]
unsafe impl Behavior for Object {
    #[method("roundingMode")]
    fn decimal_rounding_mode(&self) -> usize;
    #[method("scale")]
    fn decimal_scale(&self) -> i16;
    #[method("exceptionDuringOperation:error:leftOperand:rightOperand:")]
    fn decimal_failed(
        &self,
        operation: Sel,
        error: usize,
        left: &NSDecimalNumber,
        right: Option<&NSDecimalNumber>,
    ) -> Option<Id<NSDecimalNumber>>;
}

#[derive(Clone, Copy)]
pub struct Rules {
    mode: usize,
    scale: i16,
    /// Whether each `Status` raises.
    raises: [bool; 5],
}

impl Default for Rules {
    fn default() -> Rules {
        Rules { mode: 0, scale: NO_SCALE, raises: [false, false, true, true, true] }
    }
}

#[class(extends = NSObject, export, protocols = ["NSDecimalNumberBehaviors"])]
pub struct NSDecimalNumberHandler {
    rules: Cell<Rules>,
}

thread_local! {
    static THREAD_BEHAVIOR: Slot<Object> = Slot::default();
}

fn standard_handler() -> &'static NSDecimalNumberHandler {
    static HANDLER: OnceLock<AnyThread<Id<NSDecimalNumberHandler>>> = OnceLock::new();
    &HANDLER.get_or_init(|| AnyThread(NSDecimalNumberHandler::create(Default::default()))).0
}

/// This thread's default behaviour.
pub fn current() -> Id<Object> {
    THREAD_BEHAVIOR.try_with(Slot::get).ok().flatten().unwrap_or_else(|| standard_handler().retain().into_object())
}

#[methods]
impl NSDecimalNumber {
    #[method("defaultBehavior")]
    fn default_behavior(_class: Class) -> Id<Object> {
        current()
    }

    #[method("setDefaultBehavior:")]
    fn set_default_behavior(_class: Class, behavior: Option<&Object>) {
        // This fails only while the thread ends, when the setting no longer matters.
        let _ = THREAD_BEHAVIOR.try_with(|slot| slot.set(behavior.map(|behavior| behavior.retain())));
    }
}

#[methods]
impl NSDecimalNumberHandler {
    #[method("defaultDecimalNumberHandler")]
    fn default_handler(_class: Class) -> &'static NSDecimalNumberHandler {
        standard_handler()
    }

    #[method(
        "decimalNumberHandlerWithRoundingMode:scale:raiseOnExactness:raiseOnOverflow:raiseOnUnderflow:raiseOnDivideByZero:"
    )]
    fn with_rules(
        class: Class,
        mode: usize,
        scale: i16,
        inexact: bool,
        overflow: bool,
        underflow: bool,
        by_zero: bool,
    ) -> Id<Self> {
        Self::init_with_rules(class.alloc(), mode, scale, inexact, overflow, underflow, by_zero)
    }

    #[method("initWithRoundingMode:scale:raiseOnExactness:raiseOnOverflow:raiseOnUnderflow:raiseOnDivideByZero:")]
    fn init_with_rules(
        this: Id<Self>,
        mode: usize,
        scale: i16,
        inexact: bool,
        overflow: bool,
        underflow: bool,
        by_zero: bool,
    ) -> Id<Self> {
        this.data().rules.set(Rules { mode, scale, raises: [false, inexact, underflow, overflow, by_zero] });
        this
    }

    #[method("roundingMode")]
    fn rounding_mode(&self) -> usize {
        self.data().rules.get().mode
    }

    #[method("scale")]
    fn scale(&self) -> i16 {
        self.data().rules.get().scale
    }

    #[method("exceptionDuringOperation:error:leftOperand:rightOperand:")]
    fn failed(
        &self,
        _operation: Sel,
        error: usize,
        _left: Option<&Object>,
        _right: Option<&Object>,
    ) -> Result<Option<Id<NSDecimalNumber>>> {
        let (name, cause) = match error {
            1 => ("NSDecimalNumberExactnessException", "exactness"),
            2 => ("NSDecimalNumberUnderflowException", "underflow"),
            3 => ("NSDecimalNumberOverflowException", "overflow"),
            4 => ("NSDecimalNumberDivideByZeroException", "divide by zero"),
            _ => return Ok(None),
        };
        if self.data().rules.get().raises[error] {
            return Err(Exception::new(name, format!("NSDecimalNumber {cause} exception")));
        }
        Ok((error != Status::LossOfPrecision as usize).then(|| NSDecimalNumber::new(NSDecimal::NAN)))
    }
}
