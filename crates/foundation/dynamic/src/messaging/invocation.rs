//! `NSInvocation`.

use super::{NSMethodSignature, messenger, word_of};
use crate::identify;
use ironstep_core::text::NSString;
use ironstep_core::values::NSData;
use ironstep_runtime::block;
use ironstep_runtime::call::{Call, Kind, Parameter};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;

/// The index that stands for the result.
const RESULT: isize = -1;
const TARGET: usize = 0;
const SELECTOR: usize = 1;

#[class(extends = NSObject, export, create_only)]
pub struct NSInvocation {
    signature: &'static NSMethodSignature,
    call: Call<'static>,
    retains: Cell<bool>,
    /// What keeps the result, then each argument, alive.
    owners: Mutex<Vec<Option<Id<Object>>>>,
}

#[methods]
impl NSInvocation {
    pub fn new(signature: &NSMethodSignature) -> Id<NSInvocation> {
        // SAFETY: signatures are never freed.
        let signature: &'static NSMethodSignature = unsafe { &*std::ptr::from_ref(signature) };
        let call = Call::new(signature.types());
        NSInvocation::create(NSInvocationData { signature, call, retains: Cell::new(false), owners: Mutex::default() })
    }

    /// The values. Writing to them directly bypasses `retainArguments`.
    pub fn call(&self) -> &Call<'static> {
        &self.data().call
    }

    /// Lets `fill` put a result in the values, and owns it if the invocation retains its arguments.
    pub fn run_with(&self, fill: impl FnOnce()) {
        fill();
        self.data().note_change(RESULT);
    }

    #[method("invocationWithMethodSignature:")]
    fn with_signature(_class: Class, signature: Option<&NSMethodSignature>) -> Result<Id<NSInvocation>> {
        let signature = signature.ok_or_else(|| {
            Exception::invalid_argument(
                "+[NSInvocation invocationWithMethodSignature:]: method signature argument cannot be nil",
            )
        })?;
        Ok(NSInvocation::new(signature))
    }

    #[method("methodSignature")]
    pub fn signature(&self) -> &NSMethodSignature {
        self.data().signature
    }

    #[method("target")]
    pub fn target(&self) -> Option<&Object> {
        self.data().target()
    }

    #[method("setTarget:")]
    pub fn set_target(&self, target: Option<&Object>) {
        self.data().set_word(TARGET, target.map_or(0, |target| target.address()), "setTarget:");
    }

    #[method("selector")]
    pub fn selector(&self) -> Option<Sel> {
        self.data().selector()
    }

    #[method("setSelector:")]
    pub fn set_selector(&self, selector: Option<Sel>) {
        self.data().set_word(SELECTOR, selector.map_or(0, word_of) as usize, "setSelector:");
    }

    #[method("retainArguments")]
    pub fn retain_arguments(&self) {
        let data = self.data();
        if !data.retains.replace(true) {
            let count = data.call.signature().arguments.len();
            lock(&data.owners).resize_with(count + 1, || None);
            (RESULT..count as isize).for_each(|index| data.take_ownership(index));
        }
    }

    #[method("argumentsRetained")]
    pub fn arguments_retained(&self) -> bool {
        self.data().retains.get()
    }

    #[method("getArgument:atIndex:")]
    fn get_argument(&self, location: *mut c_void, index: isize) {
        self.data().get(location, index, "getArgument:atIndex:");
    }

    #[method("setArgument:atIndex:")]
    fn set_argument(&self, location: *mut c_void, index: isize) {
        self.data().set(location, index, "setArgument:atIndex:");
    }

    #[method("getReturnValue:")]
    fn get_return_value(&self, location: *mut c_void) {
        self.data().get(location, RESULT, "getReturnValue:");
    }

    #[method("setReturnValue:")]
    fn set_return_value(&self, location: *mut c_void) {
        self.data().set(location, RESULT, "setReturnValue:");
    }

    #[method("invoke")]
    pub fn invoke(&self) {
        let data = self.data();
        match data.target() {
            Some(target) => data.run(data.function_for(target)),
            None => data.clear_result(),
        }
    }

    #[method("invokeWithTarget:")]
    pub fn invoke_with_target(&self, target: Option<&Object>) {
        // SAFETY: the methods' signatures.
        unsafe {
            send_inline::<_, ()>(self, sel!("setTarget:"), (target,));
            send_inline(self, sel!("invoke"), ())
        }
    }

    #[method("invokeUsingIMP:")]
    fn invoke_using(&self, implementation: Imp) {
        self.data().run(implementation as *const c_void);
    }

    #[method("debugDescription")]
    fn summary(&self) -> Id<NSString> {
        let target = self.data().target().map_or(0, |target| target.address());
        let selector = self.data().selector().map_or("null".into(), |selector| selector.to_string());
        NSString::new(&format!("<NSInvocation: {:#x}> target: {target:#x}, selector: {selector}", self.address()))
    }
}

impl NSInvocationData {
    #[inline(always)]
    fn parameter(&self, index: isize, method: &str) -> &'static Parameter {
        let signature = self.call.signature();
        match signature.arguments.get(index as usize) {
            Some(argument) => argument,
            None if index == RESULT => &signature.result,
            None => refuse(
                method,
                &format!("index ({index}) out of bounds [-1, {}]", signature.arguments.len() as isize - 1),
            ),
        }
    }

    /// The word of an argument, if the signature has it and it is of a kind that `fits`.
    #[inline(always)]
    fn word_if(&self, index: usize, fits: fn(&Parameter) -> bool) -> Option<usize> {
        let argument = self.call.signature().arguments.get(index)?;
        fits(argument).then(|| self.call.argument_word(index).get() as usize)
    }

    #[inline(always)]
    fn target(&self) -> Option<&Object> {
        let target = self.word_if(TARGET, |argument| argument.ty.is_object())?;
        // SAFETY: the argument is an object, which whoever set it keeps alive.
        unsafe { (target as *const Object).as_ref() }
    }

    #[inline(always)]
    fn selector(&self) -> Option<Sel> {
        let selector = self.word_if(SELECTOR, |argument| matches!(argument.ty.kind, Kind::Selector))?;
        // SAFETY: the argument is a selector or null.
        unsafe { std::mem::transmute::<usize, Option<Sel>>(selector) }
    }

    #[inline(always)]
    fn set_word(&self, index: usize, word: usize, method: &str) {
        self.parameter(index as isize, method);
        self.call.argument_word(index).set(word as u64);
        self.note_change(index as isize);
    }

    #[inline(always)]
    fn check(&self, location: *mut c_void, index: isize, method: &str) {
        if self.parameter(index, method).ty.size > 0 && location.is_null() {
            refuse(method, "NULL address argument");
        }
    }

    #[inline(always)]
    fn get(&self, location: *mut c_void, index: isize, method: &str) {
        self.check(location, index, method);
        // SAFETY: the sender passes room for a value of the type in the signature.
        unsafe {
            match index {
                RESULT => self.call.get_result(location.cast()),
                _ => self.call.get_argument(index as usize, location.cast()),
            }
        }
    }

    #[inline(always)]
    fn set(&self, location: *mut c_void, index: isize, method: &str) {
        self.check(location, index, method);
        // SAFETY: the sender passes a value of the type in the signature.
        unsafe {
            match index {
                RESULT => self.call.set_result(location.cast()),
                _ => self.call.set_argument(index as usize, location.cast()),
            }
        }
        self.note_change(index);
    }

    #[inline(always)]
    fn note_change(&self, index: isize) {
        if self.retains.get() {
            self.take_ownership(index);
        }
    }

    /// Retains a value, or replaces it with a copy that the invocation owns.
    fn take_ownership(&self, index: isize) {
        let word = if index == RESULT { self.call.result_word() } else { self.call.argument_word(index as usize) };
        // SAFETY: the signature says what the word points to.
        let owner = unsafe {
            match self.parameter(index, "retainArguments").ty.kind {
                _ if word.get() == 0 => None,
                Kind::Object => Some((*(word.get() as *const Object)).retain()),
                Kind::Block => {
                    let copy = (*(word.get() as *const Object)).copied::<Object>();
                    word.set(copy.address() as u64);
                    Some(copy)
                }
                Kind::CString => {
                    let copy = NSData::from_slice(CStr::from_ptr(word.get() as *const c_char).to_bytes_with_nul());
                    word.set(copy.as_bytes().as_ptr() as u64);
                    Some(copy.into_object())
                }
                _ => None,
            }
        };
        let previous = std::mem::replace(&mut lock(&self.owners)[(index + 1) as usize], owner);
        // The user may still be holding what `getArgument:atIndex:` gave, which is not retained.
        if let Some(previous) = previous {
            previous.autorelease();
        }
    }

    #[inline(always)]
    fn function_for(&self, target: &Object) -> *const c_void {
        let takes_block = matches!(self.call.signature().arguments[TARGET].ty.kind, Kind::Block);
        if let Some(selector) = self.selector().filter(|_| !takes_block) {
            let direct = target.cached_implementation(selector).filter(|_| !self.call.signature().returns_in_memory());
            return direct.map_or_else(|| messenger(self.call.signature()), |imp| imp as *const c_void);
        }
        block::inspect(target).map(|(function, _)| function as *const c_void).unwrap_or_else(|| {
            refuse("invoke", &format!("there is no selector, and the target {} is not a block", identify(target)))
        })
    }

    fn clear_result(&self) {
        let zeroes = vec![0; self.call.signature().result.ty.size];
        // SAFETY: there are as many as the result has bytes.
        unsafe { self.call.set_result(zeroes.as_ptr()) };
    }

    #[inline(always)]
    fn run(&self, function: *const c_void) {
        // SAFETY: the user vouches that the signature is the function's.
        unsafe { self.call.invoke(function) };
        self.note_change(RESULT);
    }
}

#[cold]
fn refuse(method: &str, problem: &str) -> ! {
    Exception::invalid_argument(format!("-[NSInvocation {method}]: {problem}")).throw()
}
