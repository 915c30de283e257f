//! Base64 on `NSData`.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{GeneralPurpose, GeneralPurposeConfig};
use ironstep_runtime::prelude::*;

use super::NSData;
use crate::text::NSString;

static ENGINE: GeneralPurpose =
    GeneralPurpose::new(&STANDARD, GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true));

const LINES_OF_64: usize = 1;
const LINES_OF_76: usize = 2;
const CARRIAGE_RETURN: usize = 16;
const LINE_FEED: usize = 32;
const IGNORE_UNKNOWN: usize = 1;

fn encode(bytes: &[u8], options: usize) -> String {
    let width = match options & (LINES_OF_64 | LINES_OF_76) {
        LINES_OF_64 => 64,
        LINES_OF_76 => 76,
        _ => return ENGINE.encode(bytes),
    };
    let ending = match options & (CARRIAGE_RETURN | LINE_FEED) {
        CARRIAGE_RETURN => "\r",
        LINE_FEED => "\n",
        _ => "\r\n",
    };
    let mut text = String::new();
    for line in bytes.chunks(width / 4 * 3) {
        if !text.is_empty() {
            text.push_str(ending);
        }
        ENGINE.encode_string(line, &mut text);
    }
    text
}

fn decode(text: &[u8], options: usize) -> Option<Vec<u8>> {
    if options & IGNORE_UNKNOWN == 0 {
        return ENGINE.decode(text).ok();
    }
    let known: Vec<u8> = text.iter().copied().filter(|c| c.is_ascii_alphanumeric() || b"+/=".contains(c)).collect();
    ENGINE.decode(known).ok()
}

#[methods]
impl NSData {
    #[method("initWithBase64EncodedString:options:")]
    fn init_with_base64_string(this: Id<Self>, text: &NSString, options: usize) -> Option<Id<NSData>> {
        Some(NSData::init_with_vec(this, text.with_str(|text| decode(text.as_bytes(), options))?))
    }

    #[method("initWithBase64EncodedData:options:")]
    fn init_with_base64_data(this: Id<Self>, text: &NSData, options: usize) -> Option<Id<NSData>> {
        Some(NSData::init_with_vec(this, decode(text.as_bytes(), options)?))
    }

    #[method("base64EncodedStringWithOptions:")]
    fn base64_string(&self, options: usize) -> Id<NSString> {
        NSString::new(&encode(self.as_bytes(), options))
    }

    #[method("base64EncodedDataWithOptions:")]
    fn base64_data(&self, options: usize) -> Id<NSData> {
        NSData::from_vec(encode(self.as_bytes(), options).into_bytes())
    }
}
