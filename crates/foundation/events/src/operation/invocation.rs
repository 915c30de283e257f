//! `NSInvocationOperation`.

use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;

use ironstep_core::string_constant;
use ironstep_core::values::NSValue;
use ironstep_dispatch::lock;
use ironstep_dynamic::messaging::{NSInvocation, NSMethodSignature};
use ironstep_runtime::prelude::*;

use super::NSOperation;

string_constant!(NSInvocationOperationVoidResultException = "NSInvocationOperationVoidResultException");
string_constant!(NSInvocationOperationCancelledException = "NSInvocationOperationCancelledException");

#[class(extends = NSOperation, export)]
pub struct NSInvocationOperation {
    invocation: Slot<NSInvocation>,
    /// What the invocation raised, which `result` raises again.
    failure: Slot<Object>,
}
