//! The numeric values of strings.

use ironstep_runtime::prelude::*;

use super::NSString;
use crate::text::unicode::{is_blank, is_newline, numbers};
use crate::text::view::Text;

impl NSString {
    fn read_after_space<R: Default>(&self, read: impl FnOnce(Text) -> Option<R>) -> R {
        let contents = self.contents();
        read(after_space(contents.text())).unwrap_or_default()
    }
}

fn after_space(text: Text) -> Text {
    text.after(text.units().take_while(|&unit| is_blank(unit.into()) || is_newline(unit.into())).count())
}

/// As on a Mac, space may also stand between the sign and the digits.
fn integer(text: Text) -> Option<i128> {
    let (is_negative, start) = numbers::sign(text);
    let (value, _) = numbers::magnitude(after_space(text.after(start)), 0, 10)?;
    Some(if is_negative { -value } else { value })
}

#[methods]
impl NSString {
    #[method("doubleValue")]
    pub fn double_value(&self) -> f64 {
        self.read_after_space(|text| numbers::decimal(text, b'.'.into())).0
    }

    #[method("floatValue")]
    fn float_value(&self) -> f32 {
        self.double_value() as f32
    }

    #[method("intValue")]
    pub fn int_value(&self) -> i32 {
        numbers::clamp_i32(self.read_after_space(integer))
    }

    #[method("longLongValue", "integerValue")]
    pub fn long_long_value(&self) -> i64 {
        numbers::clamp_i64(self.read_after_space(integer))
    }

    #[method("boolValue")]
    pub fn bool_value(&self) -> bool {
        self.read_after_space(|text| match text.byte(0)? {
            b'Y' | b'y' | b'T' | b't' => Some(true),
            _ => Some(numbers::integer(text)?.0 != 0),
        })
    }
}
