//! Blocks. One on the heap is an ordinary object, with a header, so it can be weakly held and carry associations.

pub mod captures;
mod closure;
pub mod imp;
pub(crate) mod shared_variable;

use std::ffi::{CStr, c_char, c_void};
use std::marker::PhantomData;
use std::ops::Deref;
use std::ptr::NonNull;

pub use closure::Closure;
use ironstep_macros::{class, methods};

use crate::abi::{BlockLiteral, Helpers};
use crate::exception::Exception;
use crate::object::{Object, Opaque, lifetime, memory, pool};
use crate::root::{NSObject, NSZone};
use crate::typed::boundary::view;
use crate::typed::{Arguments, ClassType, Id, ObjectType, Value};

/// A block that takes the tuple `A` and returns `R`.
#[repr(C)]
pub struct Block<A, R>(Opaque, PhantomData<fn(A) -> R>);

// SAFETY: it has no size, and a block is an object.
unsafe impl<A: 'static, R: 'static> ObjectType for Block<A, R> {
    const ENCODING: &'static str = "@?";

    /// A block on the stack cannot be retained, so it is copied.
    #[inline]
    fn retain(&self) -> Id<Self> {
        self.copied()
    }
}

impl<A: 'static, R: 'static> Deref for Block<A, R> {
    type Target = Object;

    #[inline(always)]
    fn deref(&self) -> &Object {
        view(self)
    }
}

impl<A: 'static, R: 'static> Block<A, R> {
    /// The block on the heap.
    #[inline]
    pub fn copied(&self) -> Id<Self> {
        // SAFETY: the reference is to a block, and the copy has a retain for us.
        unsafe { Id::adopt(NonNull::new_unchecked(copy(self.as_ptr()))) }
    }
}

impl<A: Arguments + 'static, R: Value + 'static> Block<A, R> {
    /// Calls the block. A reference can stand for a handle.
    #[inline(always)]
    pub fn call<B: Arguments<Abi = A::Abi>>(&self, arguments: B) -> R {
        if R::IS_COUNTED {
            pool::expect_result();
        }
        // SAFETY: the type gives the block's signature.
        let result = unsafe { R::from_result(arguments.call_block(literal(self).invoke, self.as_ptr().cast()), false) };
        result.unwrap_or_else(|| Exception::inconsistency("a block returned nil where a value is required").throw())
    }
}

/// # Safety
/// The object must be a block.
#[inline(always)]
unsafe fn literal(block: &Object) -> &BlockLiteral {
    // SAFETY: the caller's promise.
    unsafe { &*block.as_ptr().cast() }
}

impl BlockLiteral {
    #[inline(always)]
    fn helpers(&self) -> Option<&Helpers> {
        // SAFETY: the flag says that they follow the descriptor.
        (self.flags & Self::HAS_HELPERS != 0).then(|| unsafe { &*self.descriptor.add(1).cast() })
    }

    fn signature(&self) -> Option<&'static CStr> {
        let skipped = self.helpers().map_or(0, size_of_val);
        // SAFETY: the flag says that it follows the descriptor and any helpers.
        unsafe {
            let text = (self.flags & Self::HAS_SIGNATURE != 0)
                .then(|| self.descriptor.add(1).byte_add(skipped).cast::<*const c_char>().read())?;
            (!text.is_null()).then(|| CStr::from_ptr(text))
        }
    }
}

/// The function that a block runs and its type encoding, if the object is a block.
pub fn inspect(object: &Object) -> Option<(crate::class::Imp, Option<&'static CStr>)> {
    // SAFETY: just checked.
    let literal = object.downcast::<NSBlock>().map(|block| unsafe { literal(block) })?;
    Some((literal.invoke, literal.signature()))
}

/// The block on the heap, with a retain for the caller.
///
/// # Safety
/// It must be a block, or null.
#[inline]
pub(crate) unsafe fn copy(block: *mut Object) -> *mut Object {
    // SAFETY: the caller's promise. The descriptor gives the block's size.
    unsafe {
        let Some(source) = block.cast::<BlockLiteral>().as_ref() else { return block };
        if source.flags & (BlockLiteral::ON_HEAP | BlockLiteral::GLOBAL) != 0 {
            return lifetime::retain(block);
        }
        let size = (*source.descriptor).size;
        let copy = memory::allocate(HeapBlock::class(), size, true).as_ptr();
        let isa = size_of::<usize>();
        copy.cast::<u8>().add(isa).copy_from_nonoverlapping(block.cast::<u8>().add(isa), size - isa);
        (*copy.cast::<BlockLiteral>()).flags |= BlockLiteral::ON_HEAP;
        if let Some(helpers) = source.helpers() {
            (helpers.copy)(copy.cast(), block.cast());
        }
        copy
    }
}

/// The class of every block.
#[class(extends = NSObject, protocols = ["NSCopying"], create_only)]
pub struct NSBlock;

#[methods]
impl NSBlock {
    #[method("copy")]
    fn copy_block(&self) -> Id<Object> {
        view::<_, Block<(), ()>>(self).copied().into_object()
    }

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Object> {
        self.copy_block_body()
    }

    #[method("invoke")]
    fn invoke(&self) {
        view::<_, Block<(), ()>>(self).call(());
    }
}

#[class(extends = NSBlock, name = "__NSStackBlock__", symbol = "_NSConcreteStackBlock", immortal)]
struct StackBlock;

#[class(extends = NSBlock, name = "__NSGlobalBlock__", symbol = "_NSConcreteGlobalBlock", immortal)]
struct GlobalBlock;

#[class(extends = NSBlock, name = "__NSMallocBlock__", symbol = "_NSConcreteMallocBlock")]
struct HeapBlock;

#[methods]
impl HeapBlock {
    #[method(".cxx_destruct")]
    fn release_captures(&self) {
        // SAFETY: the block is dying, and this is its own helper.
        unsafe {
            literal(self).helpers().into_iter().for_each(|helpers| (helpers.dispose)(self.as_ptr().cast::<c_void>()))
        }
    }
}
