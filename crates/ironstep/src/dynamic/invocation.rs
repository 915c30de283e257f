//! A message in flight, with checked access to its values.

use std::ffi::c_void;
use std::mem::MaybeUninit;

use ironstep_dynamic::messaging::NSInvocation;
use ironstep_runtime::call::{Parameter, Type};
use ironstep_runtime::prelude::{self as rt, Encode, ObjectType as _, Sel, sel};

use crate::message::encoding;
use crate::message::value::{Abi, lift};
use crate::{Argument, Error, Id, Object, Result, Value, catch};

/// The receiver and the selector come before the arguments.
const HIDDEN: usize = 2;

/// A message that is being intercepted, swizzled or forwarded. Its result starts as zero or nil.
pub struct Invocation<'a> {
    pub(super) inner: &'a NSInvocation,
    pub(super) selector: Sel,
}

fn require<T: Argument>(parameter: &Parameter) -> Result<()> {
    let ours = encoding::text(<Abi<T>>::encode);
    match Type::parse(ours.as_bytes()) {
        Ok((ours, _)) if ours == parameter.ty => Ok(()),
        _ => {
            let (actual, ours) = (encoding::spell_type(&parameter.ty), std::any::type_name::<T>());
            Err(Error::wrong_type(format!("it is {actual}, but was used as {ours}")))
        }
    }
}

impl Invocation<'_> {
    /// The message's selector.
    pub fn selector(&self) -> &'static str {
        self.selector.name()
    }

    /// The object that it was sent to.
    pub fn receiver(&self) -> Id<Object> {
        Id::wrap(self.inner.target().expect("a message has a receiver").retain())
    }

    /// How many arguments it has.
    pub fn argument_count(&self) -> usize {
        self.inner.call().signature().arguments.len().saturating_sub(HIDDEN)
    }

    fn require_argument<T: Argument>(&self, index: usize) -> Result<()> {
        let parameter = self.inner.call().signature().arguments.get(index.saturating_add(HIDDEN));
        let checked = parameter.ok_or_else(|| Error::wrong_type("there is none")).and_then(require::<T>);
        checked.map_err(|error| error.within(format_args!("{}, argument at {index}", self.selector)))
    }

    fn require_result<T: Argument>(&self) -> Result<()> {
        require::<T>(&self.inner.call().signature().result)
            .map_err(|error| error.within(format_args!("the result of {}", self.selector)))
    }

    /// An argument, counted from zero.
    pub fn argument<T: Value>(&self, index: usize) -> Result<T> {
        self.require_argument::<T>(index)?;
        let mut abi = MaybeUninit::<Abi<T>>::zeroed();
        // SAFETY: the type is the argument's, and the sender or the invocation keeps an object alive.
        unsafe {
            self.inner.call().get_argument(index + HIDDEN, abi.as_mut_ptr().cast());
            lift(abi.assume_init())
        }
    }

    /// The result so far.
    pub fn result<T: Value>(&self) -> Result<T> {
        self.require_result::<T>()?;
        let mut abi = MaybeUninit::<Abi<T>>::zeroed();
        // SAFETY: the type is the result's, and an outer pool or the invocation keeps an object alive.
        unsafe {
            self.inner.call().get_result(abi.as_mut_ptr().cast());
            lift(abi.assume_init())
        }
    }

    /// Replaces an argument.
    pub fn set_argument<T: Argument>(&self, index: usize, value: T) -> Result<()> {
        self.require_argument::<T>(index)?;
        let index = (index + HIDDEN) as isize;
        // SAFETY: the method's signature, and the value has the argument's type.
        self.store(&value, |abi| unsafe { rt::send(self.inner, sel!("setArgument:atIndex:"), (abi, index)) });
        Ok(())
    }

    /// Replaces the result.
    pub fn set_result<T: Argument>(&self, value: T) -> Result<()> {
        self.require_result::<T>()?;
        // SAFETY: the method's signature, and the value has the result's type.
        self.store(&value, |abi| unsafe { rt::send(self.inner, sel!("setReturnValue:"), (abi,)) });
        Ok(())
    }

    fn store<T: Argument>(&self, value: &T, write: impl FnOnce(*mut c_void)) {
        let (passed, _held) = value.lower();
        let mut abi = rt::Value::to_abi(&passed);
        self.inner.retain_arguments();
        write((&raw mut abi).cast());
    }

    /// Sends the message to another object, and takes its result. That object's method must have the same types.
    pub fn forward_to(&self, target: &Object) -> Result<()> {
        let class = target.raw().isa();
        let theirs = match target.downcast::<super::Proxy>() {
            Some(proxy) => proxy.signature_for(self.selector)?,
            None => super::open_signature(class, self.selector)?,
        };
        let (ours, theirs) = (self.inner.call().signature(), theirs.types());
        let (ours, theirs) = (encoding::of_signature(ours), encoding::of_signature(theirs));
        if !encoding::agree(&ours, &theirs) {
            let reason = format!("it is {}, but the message is {}", encoding::spell(&theirs), encoding::spell(&ours));
            return Err(Error::wrong_type(reason).within(crate::message::reach::title(class, self.selector)));
        }
        let receiver = self.receiver();
        self.inner.retain_arguments();
        let sent = catch(|| self.inner.invoke_with_target(Some(target.raw())));
        rt::autoreleasepool(|| self.inner.set_target(Some(receiver.raw())));
        sent
    }
}
