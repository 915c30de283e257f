//! NSCoder's keyed methods for points, sizes and rectangles, which are archived as their texts.

use ironstep_core::coding::NSCoder;
use ironstep_core::text::NSString;
use ironstep_core::values::{NSPoint, NSRect, NSSize, point_from_string, rect_from_string, size_from_string};
use ironstep_runtime::prelude::*;

use super::fields::{optional, put};

#[methods]
impl GeometryCoding for NSCoder {
    #[method("encodePoint:forKey:")]
    fn encode_point(&self, point: NSPoint, key: &NSString) {
        put(self, Some(&*NSString::new(&point.to_string())), key);
    }

    #[method("encodeSize:forKey:")]
    fn encode_size(&self, size: NSSize, key: &NSString) {
        put(self, Some(&*NSString::new(&size.to_string())), key);
    }

    #[method("encodeRect:forKey:")]
    fn encode_rect(&self, rect: NSRect, key: &NSString) {
        put(self, Some(&*NSString::new(&rect.to_string())), key);
    }

    #[method("decodePointForKey:")]
    fn decode_point(&self, key: &NSString) -> NSPoint {
        point_from_string(optional::<NSString>(self, key).as_deref())
    }

    #[method("decodeSizeForKey:")]
    fn decode_size(&self, key: &NSString) -> NSSize {
        size_from_string(optional::<NSString>(self, key).as_deref())
    }

    #[method("decodeRectForKey:")]
    fn decode_rect(&self, key: &NSString) -> NSRect {
        rect_from_string(optional::<NSString>(self, key).as_deref())
    }
}
