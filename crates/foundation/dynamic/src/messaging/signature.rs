//! `NSMethodSignature`. Like selectors, signatures are made once for each text and never freed.

use crate::cache::cache;
use hashbrown::HashMap;
use ironstep_core::text::NSString;
use ironstep_core::values::hash_of;
use ironstep_runtime::call::{EncodingError, Parameter, Signature, Type};
use ironstep_runtime::prelude::*;
use std::ffi::{CStr, c_char};
use std::sync::{LazyLock, PoisonError, RwLock};

/// What the registers add to `frameLength`.
const REGISTER_BYTES: usize = 224;

type Interned = HashMap<Box<[u8]>, AnyThread<Id<NSMethodSignature>>>;
static INTERNED: LazyLock<RwLock<Interned>> = LazyLock::new(RwLock::default);
cache!(OF_METHOD: Option<&'static NSMethodSignature>);

#[class(extends = NSObject, export, create_only)]
pub struct NSMethodSignature {
    types: Signature,
}

#[methods]
impl NSMethodSignature {
    pub fn parse(encoding: &[u8]) -> Result<&'static NSMethodSignature, EncodingError> {
        // SAFETY: the table owns the signature, and never loses an entry.
        let lend = |known: &AnyThread<Id<NSMethodSignature>>| unsafe { &*std::ptr::from_ref::<Self>(known) };
        if let Some(known) = INTERNED.read().unwrap_or_else(PoisonError::into_inner).get(encoding) {
            return Ok(lend(known));
        }
        let made = NSMethodSignature::create(NSMethodSignatureData { types: Signature::parse(encoding)? });
        let mut interned = INTERNED.write().unwrap_or_else(PoisonError::into_inner);
        Ok(lend(interned.entry(encoding.into()).or_insert_with(|| AnyThread(made.clone()))))
    }

    /// The signature of a method that instances of `class` have, or that a protocol of the class describes.
    pub fn of_method(class: Class, selector: Sel) -> Option<&'static NSMethodSignature> {
        OF_METHOD.for_selector(class, selector, || {
            let implemented = class.resolve_method(selector).map(Method::types);
            let encoding = implemented.or_else(|| described_by_protocol(class, selector))?;
            Some(NSMethodSignature::parse(encoding.to_bytes()).unwrap_or_else(|error| refusal(error).throw()))
        })
    }

    pub fn types(&self) -> &Signature {
        &self.data().types
    }

    fn encodings(&self) -> impl Iterator<Item = &CStr> {
        std::iter::once(&self.types().result).chain(&self.types().arguments).map(|value: &Parameter| &*value.encoding)
    }

    #[method("signatureWithObjCTypes:")]
    fn with_types(_class: Class, types: &CStr) -> Result<&'static NSMethodSignature> {
        NSMethodSignature::parse(types.to_bytes()).map_err(refusal)
    }

    #[method("numberOfArguments")]
    fn argument_count(&self) -> usize {
        self.types().arguments.len()
    }

    #[method("getArgumentTypeAtIndex:")]
    fn argument_type(&self, index: usize) -> Result<&CStr> {
        let arguments = &self.types().arguments;
        arguments.get(index).map(|argument| &*argument.encoding).ok_or_else(|| {
            Exception::invalid_argument(format!(
                "-[NSMethodSignature getArgumentTypeAtIndex:]: index ({index}) out of bounds [0, {}]",
                arguments.len() as isize - 1
            ))
        })
    }

    #[method("frameLength")]
    fn frame_length(&self) -> usize {
        REGISTER_BYTES + self.types().stack_bytes()
    }

    #[method("isOneway")]
    fn is_oneway(&self) -> bool {
        self.types().result.encoding.to_bytes().starts_with(b"V")
    }

    #[method("methodReturnType")]
    fn return_type(&self) -> &CStr {
        &self.types().result.encoding
    }

    #[method("methodReturnLength")]
    fn return_length(&self) -> usize {
        self.types().result.ty.size
    }

    #[method("isEqual:")]
    fn equals(&self, other: Option<&Object>) -> bool {
        let other = other.and_then(|other| other.downcast::<NSMethodSignature>());
        other.is_some_and(|other| self.encodings().eq(other.encodings()))
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.encodings().fold(0, |hash, encoding| hash_of((hash, encoding)))
    }

    /// Mocking libraries look for the last line to choose between the two forms of `_objc_msgForward`.
    #[method("debugDescription")]
    fn summary(&self) -> Id<NSString> {
        let types: Vec<_> = self.encodings().map(CStr::to_string_lossy).collect();
        let in_memory = if self.types().returns_in_memory() { "YES" } else { "NO" };
        NSString::new(&format!(
            "<NSMethodSignature: {:#x}> {} ({})\n    is special struct return? {in_memory}",
            self.address(),
            types[0],
            types[1..].join(", ")
        ))
    }
}

fn refusal(error: EncodingError) -> Exception {
    Exception::invalid_argument(format!("+[NSMethodSignature signatureWithObjCTypes:]: {error}"))
}

fn described_by_protocol(class: Class, selector: Sel) -> Option<&'static CStr> {
    let mut protocols = class.ancestry().flat_map(Class::protocols);
    protocols.find_map(|protocol| {
        [true, false].into_iter().find_map(|required| protocol.method_types(selector, required, !class.is_metaclass()))
    })
}

#[methods]
impl Signatures for NSObject {
    #[method("methodSignatureForSelector:")]
    fn signature_for(&self, selector: Option<Sel>) -> Option<&'static NSMethodSignature> {
        NSMethodSignature::of_method(self.isa(), selector?)
    }

    #[method("methodSignatureForSelector:")]
    fn class_signature_for(class: Class, selector: Option<Sel>) -> Option<&'static NSMethodSignature> {
        NSMethodSignature::of_method(class.metaclass(), selector?)
    }

    #[method("instanceMethodSignatureForSelector:")]
    fn instance_signature_for(class: Class, selector: Option<Sel>) -> Option<&'static NSMethodSignature> {
        NSMethodSignature::of_method(class, selector?)
    }
}

#[export("NSGetSizeAndAlignment")]
fn size_and_alignment(encoding: &CStr, size: Out<usize>, alignment: Out<usize>) -> Result<*const c_char> {
    let refuse = |problem| Exception::invalid_argument(format!("NSGetSizeAndAlignment(): {problem}"));
    let (ty, rest) = Type::parse(encoding.to_bytes()).map_err(refuse)?;
    size.set(ty.size);
    alignment.set(ty.align);
    Ok(rest.as_ptr().cast())
}
