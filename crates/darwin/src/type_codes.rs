//! Four-character codes as text.

use ironstep_core::text::encoding::MAC_ROMAN;
use ironstep_core::text::{NSString, decode};
use ironstep_runtime::prelude::*;

#[export("NSFileTypeForHFSTypeCode")]
fn text_of(code: u32) -> Option<Id<NSString>> {
    let [a, b, c, d] = code.to_be_bytes();
    decode(&[b'\'', a, b, c, d, b'\''], MAC_ROMAN)
}

#[export("NSHFSTypeCodeFromFileType")]
fn code_of(text: Option<&NSString>) -> u32 {
    match text.and_then(|text| text.encoded(MAC_ROMAN)).as_deref() {
        Some(&[b'\'', a, b, c, d, b'\'']) => u32::from_be_bytes([a, b, c, d]),
        _ => 0,
    }
}
