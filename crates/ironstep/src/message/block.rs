//! Blocks, to and from closures.

use std::marker::PhantomData;

use ironstep_runtime::block::inspect;
use ironstep_runtime::call::Type;
use ironstep_runtime::prelude::{self as rt, ObjectType as _};

use super::encoding::{self, Encoder};
use super::value::RawId;
use crate::define::boundary::encode_method;
use crate::error::attempt;
use crate::{Argument, Arguments, Error, Object, Result, Value};

/// A block of any signature.
type RawBlock = rt::Block<(), ()>;

/// Attached to a block that was made from a closure: its types, written as a method's.
struct Types(Encoder);

/// A block that takes the tuple `A` and returns `R`. One that comes from Objective-C is checked against its signature.
///
/// ```
/// let repeat = ironstep::Block::new(|text: String, times: usize| text.repeat(times));
/// assert_eq!(repeat.call(("ab".into(), 2)).unwrap(), "abab");
/// ```
pub struct Block<A, R>(rt::Id<RawBlock>, PhantomData<fn(A) -> R>);

/// A closure that takes the members of the tuple `A`: up to six [`Value`]s. Objective-C may call it on any thread.
pub trait Closure<A, R>: Send + Sync + 'static {
    #[doc(hidden)]
    fn into_block(self) -> Block<A, R>;
}

macro_rules! closures {
    ($([$($name:ident)*])*) => {$(
        impl<Body, R: Value, $($name: Value),*> Closure<($($name,)*), R> for Body
        where
            Body: Fn($($name),*) -> R + Send + Sync + 'static,
        {
            #[allow(non_snake_case)]
            fn into_block(self) -> Block<($($name,)*), R> {
                let block = rt::Block::<($($name::Raw,)*), R::Raw>::new(move |$($name: $name::Raw),*| {
                    self($($name::from_raw($name).unwrap_or_else(|error| error.within("a block").throw())),*).into_raw()
                });
                block.attachment_or_init(|| Types(encode_method::<($($name,)*), R>));
                // SAFETY: the new type keeps the signature.
                Block(unsafe { block.cast() }, PhantomData)
            }
        }
    )*};
}

closures!([] [A] [A B] [A B C] [A B C D] [A B C D E] [A B C D E F]);

impl<A: Arguments + 'static, R: Value> Block<A, R> {
    /// A block that runs the closure.
    pub fn new(closure: impl Closure<A, R>) -> Self {
        closure.into_block()
    }

    /// Calls the block. An exception is an `Err`.
    pub fn call(&self, arguments: A) -> Result<R> {
        attempt(|| {
            let (passed, _held) = arguments.lower();
            // SAFETY: the signature was checked when the block came into Rust.
            R::from_raw(unsafe { &*self.0.as_ptr().cast::<rt::Block<A::Passed, R::Raw>>() }.call(passed))
        })
    }

    /// A closure that calls the block.
    pub fn into_fn(self) -> impl Fn(A) -> Result<R> {
        move |arguments| self.call(arguments)
    }
}

/// The result's type and the arguments', less the `hidden` ones that lead them.
fn visible(types: &[u8], hidden: usize) -> Option<(Type, Vec<Type>)> {
    let types = encoding::parse(types)?;
    Some((types.first()?.clone(), types.get(1 + hidden..)?.to_vec()))
}

fn require_types(block: &rt::Object, wanted: Encoder) -> Result<()> {
    let of_closure = |encoder| visible(encoding::text(encoder).as_bytes(), 2);
    let (_, compiled) = inspect(block).ok_or_else(|| Object::mismatch(Some(Object::wrap(block)), "a block"))?;
    let actual = match compiled {
        Some(types) => visible(types.to_bytes(), 1),
        None => block.attachment().and_then(|types: &Types| of_closure(types.0)),
    };
    let wanted = of_closure(wanted);
    if actual.is_some() && actual == wanted {
        return Ok(());
    }
    let spell = |types: Option<(Type, Vec<Type>)>| {
        types.map_or("of unknown types".into(), |(result, arguments)| encoding::spell_function(&result, &arguments))
    };
    Err(Error::wrong_type(format!("expected a block {}, but got one {}", spell(wanted), spell(actual))))
}

impl<A, R> Clone for Block<A, R> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<A, R> std::fmt::Debug for Block<A, R> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

macro_rules! block_arguments {
    ($($kind:ty),*) => {$(
        // SAFETY: the handle keeps the block alive.
        unsafe impl<A, R> Argument for $kind {
            type Passed = *mut RawBlock;

            fn lower(&self) -> (Self::Passed, Option<RawId>) {
                (self.0.as_ptr().cast(), None)
            }
        }
    )*};
}

block_arguments!(Block<A, R>, &Block<A, R>);

// SAFETY: the signature is checked, and a block on the stack is copied.
unsafe impl<A: Arguments + 'static, R: Value> Value for Block<A, R> {
    type Raw = Option<rt::Id<RawBlock>>;

    fn into_raw(self) -> Self::Raw {
        Some(self.0)
    }

    fn from_raw(raw: Self::Raw) -> Result<Self> {
        let block = raw.ok_or_else(|| Object::mismatch(None, "a block"))?;
        require_types(&block, encode_method::<A, R>)?;
        Ok(Self(block.copied(), PhantomData))
    }
}
