//! `NSInvocationOperation`.

use ironstep_core::string_constant;
use ironstep_core::values::NSValue;
use ironstep_dynamic::messaging::{NSInvocation, NSMethodSignature};
use ironstep_runtime::call::Kind;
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

/// The index of a method's first argument after `self` and `_cmd`.
const FIRST_ARGUMENT: usize = 2;

#[methods]
impl NSInvocationOperation {
    /// nil if the target does not answer the selector.
    #[method("initWithTarget:selector:object:")]
    fn init_with_target(
        this: Id<Self>,
        target: Option<&Object>,
        selector: Sel,
        argument: Option<&Object>,
    ) -> Option<Id<Self>> {
        // SAFETY: the method's signature.
        let signature: Option<Id<NSMethodSignature>> =
            unsafe { send(target?, sel!("methodSignatureForSelector:"), (selector,)) };
        let signature = signature?;
        let invocation = NSInvocation::new(&signature);
        invocation.set_target(target);
        invocation.set_selector(Some(selector));
        if signature.types().arguments.len() > FIRST_ARGUMENT {
            invocation.call().argument_word(FIRST_ARGUMENT).set(argument.map_or(0, Object::address) as u64);
        }
        Some(NSInvocationOperation::init_with_invocation(this, &invocation))
    }

    #[method("initWithInvocation:")]
    fn init_with_invocation(this: Id<Self>, invocation: &NSInvocation) -> Id<Self> {
        invocation.retain_arguments();
        this.data().invocation.set(Some(invocation.retain()));
        this
    }

    #[method("invocation")]
    fn invocation(&self) -> Option<Id<NSInvocation>> {
        self.data().invocation.get()
    }

    #[method("main")]
    fn run_main(&self) {
        if let Some(invocation) = self.data().invocation.get() {
            self.data().failure.set(catch(|| invocation.invoke()).err().map(Exception::into_object));
        }
    }

    /// nil until the operation has finished. What is not an object comes in an `NSValue`.
    #[method("result")]
    fn result(&self) -> Result<Option<Id<Object>>> {
        let operation: &NSOperation = self;
        let refusal = |name: &'static str, problem| Err(Exception::new(name, operation.complaint("result", problem)));
        if self.is_cancelled() {
            return refusal("NSInvocationOperationCancelledException", "operation was cancelled");
        }
        let Some(invocation) = self.data().invocation.get().filter(|_| self.is_finished()) else { return Ok(None) };
        if let Some(failure) = self.data().failure.get() {
            return Err(Exception::from_object(failure));
        }
        let (call, result) = (invocation.call(), &invocation.signature().types().result);
        match result.ty.kind {
            Kind::Void => refusal("NSInvocationOperationVoidResultException", "void result"),
            Kind::Object | Kind::Block | Kind::Class => {
                // SAFETY: the result is an object or nil, and the invocation retains it.
                Ok(unsafe { (call.result_word().get() as *const Object).as_ref() }.map(Object::retain))
            }
            _ => {
                let mut bytes = vec![0u8; result.ty.size];
                // SAFETY: there is room for the result.
                unsafe { call.get_result(bytes.as_mut_ptr()) };
                Ok(Some(NSValue::new(&bytes, &result.encoding).into_object()))
            }
        }
    }
}
