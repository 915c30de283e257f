//! Backtraces in the forms that Foundation hands out.

use ironstep_runtime::exception::stack;
use ironstep_runtime::prelude::*;

use crate::collections::NSArray;
use crate::text::NSString;
use crate::values::NSNumber;

/// The result of `callStackReturnAddresses`.
pub fn return_addresses(addresses: &[usize]) -> Id<NSArray> {
    NSArray::from_vec(addresses.iter().map(|&address| NSNumber::from_u64(address as u64).into_object()).collect())
}

/// The result of `callStackSymbols`: each frame's number, file, address and function.
pub fn stack_symbols(addresses: &[usize]) -> Id<NSArray> {
    let line = |(index, &address): (usize, &usize)| {
        let path = ironstep_runtime::loader::path_at(address).map(|path| path.to_string_lossy()).unwrap_or_default();
        let file = path.rsplit('/').next().filter(|name| !name.is_empty()).unwrap_or("???");
        let name = stack::resolve(address).pop().map(|place| place.function).filter(|name| !name.starts_with("0x"));
        let function = name.as_deref().unwrap_or(file);
        NSString::new(&format!("{index:<3} {file:<35} {address:#018x} {function}")).into_object()
    };
    NSArray::from_vec(addresses.iter().enumerate().map(line).collect())
}
