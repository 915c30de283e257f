//! Checking at registration that a callback can take what it will be given.

use ironstep_runtime::block::inspect;
use ironstep_runtime::call::Signature;
use ironstep_runtime::prelude::*;

/// Why a function cannot be called with `offered` objects after its `hidden` arguments, and its result be ignored.
pub fn misfit(signature: &Signature, hidden: usize, offered: usize) -> Option<String> {
    let arguments = signature.arguments.get(hidden..).unwrap_or_default();
    let result = &signature.result;
    if arguments.len() > offered {
        Some(format!("it takes {} arguments, but is given {offered}", arguments.len()))
    } else if let Some(position) = arguments.iter().position(|argument| !argument.ty.is_object()) {
        Some(format!(
            "its argument {} has the type {:?}, and must be an object",
            position + 1,
            arguments[position].encoding
        ))
    } else if signature.returns_in_memory() || result.ty.align > size_of::<usize>() {
        Some(format!("it returns the type {:?}, and should return nothing", result.encoding))
    } else {
        None
    }
}

/// A copy of a block that will be called with `offered` objects.
pub fn checked<A: 'static>(block: &Block<A, ()>, offered: usize) -> Result<AnyThread<Id<Block<A, ()>>>> {
    let problem = match inspect(block) {
        None => Some(format!("it is an instance of {}", block.isa())),
        Some((_, encoding)) => encoding
            .and_then(|encoding| Signature::parse(encoding.to_bytes()).ok())
            .and_then(|signature| misfit(&signature, 1, offered)),
    };
    match problem {
        Some(problem) => Err(Exception::invalid_argument(format!("the block cannot be used: {problem}"))),
        None => Ok(AnyThread(block.copied())),
    }
}
