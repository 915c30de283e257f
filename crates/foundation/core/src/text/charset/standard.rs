//! The character sets that Foundation names.

use std::sync::OnceLock;

use ironstep_runtime::prelude::*;
use unicode_normalization::char::decompose_canonical;

use super::NSCharacterSet;
use super::members::{CODE_SPACE, Edges};
use crate::text::unicode::{Category, category, is_blank, is_mark, is_newline};

fn is_letter(point: u32) -> bool {
    use Category::{LowercaseLetter, ModifierLetter, OtherLetter, TitlecaseLetter, UppercaseLetter};
    matches!(category(point), UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter)
        || is_mark(point)
}

fn is_in_group(point: u32, initial: char) -> bool {
    category(point).abbreviation().starts_with(initial)
}

fn is_decomposable(point: u32) -> bool {
    let mut changes = false;
    if let Some(character) = char::from_u32(point) {
        decompose_canonical(character, |part| changes |= part != character);
    }
    changes
}

fn is_allowed_in_url(point: u32, extra: &str) -> bool {
    char::from_u32(point)
        .is_some_and(|it| it.is_ascii_alphanumeric() || "-._~!$&'()*+,=".contains(it) || extra.contains(it))
}

/// Makes the enum of sets, their test for membership and their class methods from one list.
macro_rules! standard_sets {
    ($point:ident; $($variant:ident $method:ident $selector:literal => $test:expr,)+) => {
        #[derive(Clone, Copy)]
        pub enum Standard { $($variant),+ }

        const COUNT: usize = [$(Standard::$variant),+].len();

        impl Standard {
            pub fn contains(self, $point: u32) -> bool {
                match self { $(Standard::$variant => $test),+ }
            }
        }

        #[methods]
        impl NSCharacterSet {$(
            #[method($selector)]
            pub fn $method(class: Class) -> Id<NSCharacterSet> {
                Standard::$variant.instance(class)
            }
        )+}
    };
}

standard_sets! { point;
    Control controls "controlCharacterSet" => matches!(category(point), Category::Control | Category::Format),
    Blank blanks "whitespaceCharacterSet" => is_blank(point),
    Space spaces "whitespaceAndNewlineCharacterSet" => is_blank(point) || is_newline(point),
    Newline newlines "newlineCharacterSet" => is_newline(point),
    Digit digits "decimalDigitCharacterSet" => category(point) == Category::DecimalNumber,
    Letter letters "letterCharacterSet" => is_letter(point),
    Lowercase lowercase "lowercaseLetterCharacterSet" => category(point) == Category::LowercaseLetter,
    Uppercase uppercase "uppercaseLetterCharacterSet"
        => matches!(category(point), Category::UppercaseLetter | Category::TitlecaseLetter),
    Titlecase titlecase "capitalizedLetterCharacterSet" => category(point) == Category::TitlecaseLetter,
    Mark marks "nonBaseCharacterSet" => is_mark(point),
    Alphanumeric alphanumerics "alphanumericCharacterSet" => is_letter(point) || is_in_group(point, 'N'),
    Decomposable decomposables "decomposableCharacterSet" => is_decomposable(point),
    Illegal illegals "illegalCharacterSet" => category(point) == Category::Unassigned,
    Punctuation punctuation "punctuationCharacterSet" => is_in_group(point, 'P'),
    Symbol symbols "symbolCharacterSet" => is_in_group(point, 'S'),
    UrlUser url_user "URLUserAllowedCharacterSet" => is_allowed_in_url(point, ";"),
    UrlPassword url_password "URLPasswordAllowedCharacterSet" => is_allowed_in_url(point, ";"),
    UrlHost url_host "URLHostAllowedCharacterSet" => is_allowed_in_url(point, ";:[]"),
    UrlPath url_path "URLPathAllowedCharacterSet" => is_allowed_in_url(point, ":@/"),
    UrlQuery url_query "URLQueryAllowedCharacterSet" => is_allowed_in_url(point, ";:@/?"),
    UrlFragment url_fragment "URLFragmentAllowedCharacterSet" => is_allowed_in_url(point, ";:@/?"),
}

impl Standard {
    pub fn edges(self) -> &'static Edges {
        static LISTS: [OnceLock<Edges>; COUNT] = [const { OnceLock::new() }; COUNT];
        let end = match self {
            Standard::Illegal | Standard::Control | Standard::Letter | Standard::Mark | Standard::Alphanumeric => {
                CODE_SPACE
            }
            _ if self as usize >= Standard::UrlUser as usize => 0x80,
            // The planes beyond hold only ideographs, tags, variation selectors and private use.
            _ => 0x3_0000,
        };
        LISTS[self as usize].get_or_init(|| Edges::of_ascending((0..end).filter(|&point| self.contains(point))))
    }

    fn instance(self, class: Class) -> Id<NSCharacterSet> {
        if class == NSCharacterSet::class() {
            self.shared().retain()
        } else {
            NSCharacterSet::of_class(class, self.into())
        }
    }

    pub fn shared(self) -> &'static NSCharacterSet {
        static SHARED: [OnceLock<AnyThread<Id<NSCharacterSet>>>; COUNT] = [const { OnceLock::new() }; COUNT];
        &SHARED[self as usize].get_or_init(|| AnyThread(NSCharacterSet::holding(self.into()))).0
    }
}
