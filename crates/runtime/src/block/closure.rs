//! Blocks made from closures.

use std::ffi::c_void;
use std::marker::PhantomData;

use super::{Block, HeapBlock};
use crate::abi::{BlockDescriptor, BlockLiteral, Helpers};
use crate::object::memory;
use crate::typed::{Arguments, BlockBody, ClassType, Id, Value};

/// A function or closure that takes the members of the tuple `A`.
pub trait Closure<A, R>: 'static {
    /// Calls it.
    fn call_with(&self, arguments: A) -> R;
}

macro_rules! closures {
    ($([$($name:ident $index:tt)*])*) => {$(
        impl<Body: Fn($($name),*) -> R + 'static, R, $($name),*> Closure<($($name,)*), R> for Body {
            #[inline(always)]
            #[allow(unused_variables)]
            fn call_with(&self, arguments: ($($name,)*)) -> R {
                self($(arguments.$index),*)
            }
        }
    )*};
}

closures!([] [A 0] [A 0 B 1] [A 0 B 1 C 2] [A 0 B 1 C 2 D 3] [A 0 B 1 C 2 D 3 E 4] [A 0 B 1 C 2 D 3 E 4 F 5]);

#[repr(C)]
struct Layout<F, R>(BlockLiteral, F, PhantomData<R>);

impl<F, R> Layout<F, R> {
    const DESCRIPTOR: &Descriptor = &Descriptor(
        BlockDescriptor { reserved: 0, size: size_of::<Self>() },
        Helpers { copy: never_copied, dispose: Self::dispose },
    );

    unsafe extern "C-unwind" fn dispose(block: *mut c_void) {
        // SAFETY: it is called once, when the block dies.
        unsafe { (&raw mut (*block.cast::<Self>()).1).drop_in_place() }
    }
}

#[repr(C)]
struct Descriptor(BlockDescriptor, Helpers);

/// The block starts on the heap, where a copy is a retain.
extern "C-unwind" fn never_copied(_: *mut c_void, _: *mut c_void) {}

impl<A, R: Value, F: Closure<A, R>> BlockBody<A> for Layout<F, R> {
    type Raw = R::Abi;

    unsafe fn run(block: *const c_void, arguments: A) -> R::Abi {
        // SAFETY: the caller's promise.
        R::into_result(unsafe { &(*block.cast::<Self>()).1 }.call_with(arguments), false)
    }
}

impl<A: Arguments + 'static, R: Value + 'static> Block<A, R> {
    /// A block that runs the closure.
    pub fn new<F: Closure<A, R>>(closure: F) -> Id<Self> {
        const { assert!(align_of::<F>() <= 16, "a block cannot hold a value that is aligned to more than 16 bytes") };
        let class = HeapBlock::class();
        let literal = BlockLiteral {
            isa: class.object(),
            flags: BlockLiteral::ON_HEAP | BlockLiteral::HAS_HELPERS,
            reserved: 0,
            invoke: A::block_entry::<Layout<F, R>>(),
            descriptor: std::ptr::from_ref(Layout::<F, R>::DESCRIPTOR).cast(),
        };
        let block = memory::allocate(class, size_of::<Layout<F, R>>(), true);
        // SAFETY: the memory is new, and of this size and alignment.
        unsafe {
            block.cast().write(Layout::<F, R>(literal, closure, PhantomData));
            Id::adopt(block)
        }
    }
}
