//! Unicode's algorithms over [`Text`](super::Text), with no objects involved.

pub mod case;
pub mod collation;
mod folded_search;
pub mod folding;
pub mod numbers;
pub mod search;
pub mod segmentation;
pub mod transform;

pub use unicode_general_category::GeneralCategory as Category;

pub fn category(point: u32) -> Category {
    char::from_u32(point).map_or(Category::Surrogate, unicode_general_category::get_general_category)
}

#[inline]
pub fn is_mark(point: u32) -> bool {
    point >= 0x300
        && matches!(category(point), Category::NonspacingMark | Category::SpacingMark | Category::EnclosingMark)
}

/// An accent of the Latin, Greek or Cyrillic script. The marks of other scripts spell vowels or voicing.
pub fn is_diacritic(point: u32) -> bool {
    matches!(point, 0x300..=0x36f | 0x483..=0x489 | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x20d0..=0x20ff | 0xfe20..=0xfe2f)
}

pub fn is_newline(point: u32) -> bool {
    matches!(point, 0x0a..=0x0d | 0x85 | 0x2028 | 0x2029)
}

pub fn is_blank(point: u32) -> bool {
    matches!(point, 0x09 | 0x20) || (point > 0x7f && (point == 0x200b || category(point) == Category::SpaceSeparator))
}

/// The value of a decimal digit of any script.
#[inline]
pub fn digit(point: u32) -> Option<u8> {
    let is_digit = |point: u32| category(point) == Category::DecimalNumber;
    match point {
        0x30..=0x39 => Some(point as u8 - b'0'),
        // Unicode keeps each script's digits together, from zero up.
        0x80.. if is_digit(point) => Some(((0..point).rev().take_while(|&before| is_digit(before)).count() % 10) as u8),
        _ => None,
    }
}

pub fn utf16_length(text: &str) -> usize {
    text.bytes().map(|byte| usize::from(byte & 0xc0 != 0x80) + usize::from(byte >= 0xf0)).sum()
}
