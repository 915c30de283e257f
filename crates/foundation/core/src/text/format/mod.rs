//! Format strings: printf's specifiers, with `%@`, `%C`, `%S` and positions.

mod arguments;
mod render;
mod specifier;

use ironstep_runtime::prelude::*;

use self::arguments::Arguments;
use self::specifier::{Piece, Pieces};
use super::{NSString, TextBuffer, locale};

/// Room for what the specifiers of an ordinary message expand to.
const USUAL_GROWTH: usize = 96;

/// `arguments` must match the specifiers, as C requires of whoever made the list.
#[inline]
pub fn format(template: &NSString, arguments: VaList) -> Id<NSString> {
    format_localized(template, None, arguments)
}

/// Puts a locale's separators into a number that is written as C writes it.
pub fn localize_number(number: &str, locale: Option<&Object>) -> String {
    let Some(separators) = locale::separators(locale) else { return number.into() };
    let (sign, digits) = number.split_at(number.starts_with('-').into());
    sign.to_owned() + &render::localized(digits, &separators)
}

pub fn format_localized(template: &NSString, locale: Option<&Object>, list: VaList) -> Id<NSString> {
    let contents = template.contents();
    let text = contents.text();
    let separators = locale.and_then(|_| locale::separators(locale));
    let mut arguments = Arguments::new(text, list);
    TextBuffer::build(text.len() + USUAL_GROWTH, |output| {
        for piece in Pieces::new(text) {
            match piece {
                Piece::Plain(plain) => output.push(plain),
                Piece::Specifier(specifier) => {
                    let (layout, value) = arguments.resolve(&specifier);
                    render::Renderer { output, layout, locale, separators: separators.as_ref() }
                        .render(&specifier, value);
                }
            }
        }
    })
}
