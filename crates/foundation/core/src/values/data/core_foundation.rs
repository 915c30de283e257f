//! CFData, which is `NSData`. `CFIndex` and `CFRange` are read as unsigned, so negative ones are out of range.

use std::ffi::c_void;

use ironstep_runtime::prelude::*;

use super::{NSData, NSMutableData, NSRange, copy_of, passed};

type Allocator = *const c_void;

#[export("CFDataCreate", retained)]
fn create(_allocator: Allocator, bytes: *const c_void, length: usize) -> Result<Id<NSData>> {
    passed(bytes, length).and_then(copy_of).map(NSData::from_vec)
}

#[export("CFDataCreateWithBytesNoCopy", retained)]
fn create_no_copy(
    _allocator: Allocator,
    bytes: *mut c_void,
    length: usize,
    deallocator: Allocator,
) -> Result<Id<NSData>> {
    NSData::no_copy(NSData::class(), bytes, length, !crate::allocator::is_null(deallocator))
}

#[export("CFDataCreateCopy", retained)]
fn create_copy(_allocator: Allocator, data: &NSData) -> Id<NSData> {
    data.copied()
}

#[export("CFDataCreateMutable", retained)]
fn create_mutable(_allocator: Allocator, _capacity: usize) -> Id<NSMutableData> {
    NSMutableData::from_vec(Vec::new())
}

#[export("CFDataCreateMutableCopy", retained)]
fn create_mutable_copy(_allocator: Allocator, _capacity: usize, data: &NSData) -> Result<Id<NSMutableData>> {
    copy_of(data.as_bytes()).map(NSMutableData::from_vec)
}

#[export("CFDataGetLength")]
fn length(data: &NSData) -> usize {
    data.length()
}

#[export("CFDataGetBytePtr")]
fn bytes(data: &NSData) -> *const c_void {
    data.bytes()
}

#[export("CFDataGetMutableBytePtr")]
fn mutable_bytes(data: &NSMutableData) -> *mut c_void {
    data.mutable_bytes()
}

#[export("CFDataGetBytes")]
fn get_bytes(data: &NSData, range: NSRange, buffer: *mut c_void) -> Result<()> {
    data.get_range(buffer, range)
}

#[export("CFDataSetLength")]
fn set_length(data: &NSMutableData, length: usize) -> Result<()> {
    data.set_length(length)
}

#[export("CFDataIncreaseLength")]
fn increase_length(data: &NSMutableData, extra: usize) -> Result<()> {
    data.set_length(data.length().saturating_add(extra))
}

#[export("CFDataAppendBytes")]
fn append(data: &NSMutableData, bytes: *const c_void, length: usize) {
    data.append_bytes(bytes, length);
}

#[export("CFDataReplaceBytes")]
fn replace(data: &NSMutableData, range: NSRange, bytes: *const c_void, length: usize) -> Result<()> {
    data.splice(data.checked(range, "replaceBytesInRange:withBytes:length:")?, bytes, length)
}

#[export("CFDataDeleteBytes")]
fn delete(data: &NSMutableData, range: NSRange) -> Result<()> {
    replace(data, range, std::ptr::null(), 0)
}
