//! Transforms by ICU's identifiers, alone or chained with semicolons.

use unicode_normalization::UnicodeNormalization;

use super::folding::fold_width;
use super::{Category, case, category};

/// ISO 9, in which each Cyrillic letter has one Latin letter, and the reverse.
const CYRILLIC: &str = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїўѓќѕј";
const CYRILLIC_IN_LATIN: &str = "abvgdeëžzijklmnoprstufhcčšŝʺyʹèûâêìïŭǵḱẑǰ";

const GREEK: &str = "αa βb γg δd εe ζz ηē θth ιi κk λl μm νn ξx οo πp ρr σs ςs τt υy φph χch ψps ωō";

/// What Unicode's decompositions leave outside ASCII.
const ASCII_SPELLINGS: &str = "ßss æae ÆAE œoe ŒOE øo ØO đd ĐD ðd ÐD þth ÞTH łl ŁL ħh ĦH ıi ŋn ŊN ʺ\" ʹ' ‘' ’' ‚, “\" ”\" \
    „,, «<< »>> ‹< ›> ‐- –- —- −- ×* ÷/ ⁄/ ©(C) ®(R)";

fn spelling(table: &'static str, character: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(character))
}

/// Rewrites letters by a table of lower-case ones, and keeps their case.
fn transliterate(text: &str, lookup: impl Fn(char) -> Option<String>) -> String {
    let rewrite = |character: char| match character.to_lowercase().next().and_then(&lookup) {
        Some(letters) if character.is_uppercase() => case::capitalized(&letters, false),
        Some(letters) => letters,
        None => character.into(),
    };
    text.chars().map(rewrite).collect()
}

fn between(text: &str, from: &str, to: &str) -> String {
    let lookup =
        |letter| from.chars().zip(to.chars()).find(|&(source, _)| source == letter).map(|(_, target)| target.into());
    transliterate(&text.nfc().collect::<String>(), lookup)
}

fn greek_to_latin(text: &str) -> String {
    transliterate(&text.nfd().collect::<String>(), |letter| spelling(GREEK, letter).map(Into::into)).nfc().collect()
}

fn is_latin(character: char) -> bool {
    matches!(u32::from(character), ..0x370 | 0x1d00..0x1f00 | 0x2070..0x2190 | 0xfb00..0xfb07 | 0xff00..0xff5f)
}

/// Fails rather than leave letters of a script that it does not know.
fn to_latin(text: &str) -> Option<String> {
    let latin = greek_to_latin(&between(text, CYRILLIC, CYRILLIC_IN_LATIN));
    latin.chars().all(|character| !character.is_alphabetic() || is_latin(character)).then_some(latin)
}

fn without_marks(text: &str) -> String {
    text.nfd()
        .filter(|&part| !matches!(category(part.into()), Category::NonspacingMark | Category::EnclosingMark))
        .nfc()
        .collect()
}

fn latin_to_ascii(text: &str) -> String {
    let rewrite = |character: char| -> String {
        let parts = std::iter::once(character).nfkd().filter(|&part| !super::is_diacritic(part.into()));
        let plain: String =
            parts.map(|part| spelling(ASCII_SPELLINGS, part).map_or(part.into(), String::from)).collect();
        if plain.is_ascii() { plain } else { character.into() }
    };
    text.nfc().map(rewrite).collect()
}

fn shift(text: &str, applies: impl Fn(char) -> bool, distance: i32) -> String {
    let shifted = |character: char| char::from_u32(u32::from(character).wrapping_add_signed(distance));
    text.chars().map(|character| shifted(character).filter(|_| applies(character)).unwrap_or(character)).collect()
}

const NARROW_KANA: std::ops::RangeInclusive<char> = '\u{ff61}'..='\u{ff9f}';

fn wide_kana(narrow: char) -> char {
    std::iter::once(narrow).nfkd().next().unwrap_or(narrow)
}

fn to_halfwidth(text: &str) -> String {
    let narrow = |wide: char| NARROW_KANA.into_iter().find(|&narrow| wide_kana(narrow) == wide);
    let mut output = String::new();
    for character in text.chars() {
        match character {
            '\u{3001}'..='\u{30ff}' => {
                output += &std::iter::once(character)
                    .nfd()
                    .map(narrow)
                    .collect::<Option<String>>()
                    .unwrap_or(character.into());
            }
            '\u{3000}' | '\u{ff01}'..='\u{ff5e}' | '\u{ffe0}'..='\u{ffe6}' => {
                fold_width(character, |part| output.push(part))
            }
            _ => output.push(character),
        }
    }
    output
}

fn to_fullwidth(text: &str) -> String {
    let wide = shift(text, |character| character.is_ascii_graphic(), 0xfee0).replace(' ', "\u{3000}");
    wide.chars()
        .map(|character| if NARROW_KANA.contains(&character) { wide_kana(character) } else { character })
        .nfc()
        .collect()
}

/// Reads escapes that start with `open`, have hexadecimal digits and end with `close`, or have four digits.
fn unescape(text: &str, open: &str, close: Option<char>) -> String {
    let mut pieces = text.split(open);
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        let escape = close.map_or(piece.split_at_checked(4), |close| piece.split_once(close));
        match escape.and_then(|(digits, rest)| Some((u32::from_str_radix(digits, 16).ok()?, rest))) {
            Some((unit @ ..=0xffff, rest)) => units.extend([unit as u16].into_iter().chain(rest.encode_utf16())),
            Some((point, rest)) if let Some(character) = char::from_u32(point) => {
                units.extend(format!("{character}{rest}").encode_utf16());
            }
            _ => units.extend(open.encode_utf16().chain(piece.encode_utf16())),
        }
    }
    String::from_utf16_lossy(&units)
}

fn apply_one(text: &str, name: &str, reverse: bool) -> Option<String> {
    let to_xml = |character: char| {
        if character.is_ascii() { character.into() } else { format!("&#x{:X};", u32::from(character)) }
    };
    Some(match (name.strip_prefix("any-").unwrap_or(name), reverse) {
        ("" | "null", _) => text.into(),
        ("lower", false) | ("upper" | "title", true) => text.to_lowercase(),
        ("upper", false) | ("lower", true) => text.to_uppercase(),
        ("title", false) => case::capitalized(text, false),
        ("nfd", false) | ("nfc", true) => text.nfd().collect(),
        ("nfc", false) | ("nfd", true) => text.nfc().collect(),
        ("nfkd", false) | ("nfkc", true) => text.nfkd().collect(),
        ("nfkc", false) | ("nfkd", true) => text.nfkc().collect(),
        (")kcfstringtransformstripcombiningmarks" | ")kcfstringtransformstripdiacritics", _) => without_marks(text),
        ("[:nonspacingmark:]remove" | "[:mn:]remove", false) => {
            text.chars().filter(|&part| category(part.into()) != Category::NonspacingMark).collect()
        }
        ("[:m:]remove" | "[:mark:]remove", false) => {
            text.chars().filter(|&part| !super::is_mark(part.into())).collect()
        }
        ("[:^ascii:]remove", false) => text.chars().filter(char::is_ascii).collect(),
        (")kcfstringtransformtolatin" | "latin", false) => to_latin(text)?,
        ("latin-ascii", false) => latin_to_ascii(text),
        ("greek-latin", false) => greek_to_latin(text),
        ("cyrillic-latin", false) | ("latin-cyrillic" | ")kcfstringtransformlatincyrillic", true) => {
            between(text, CYRILLIC, CYRILLIC_IN_LATIN)
        }
        ("cyrillic-latin", true) | ("latin-cyrillic" | ")kcfstringtransformlatincyrillic", false) => {
            between(text, CYRILLIC_IN_LATIN, CYRILLIC)
        }
        ("hiragana-katakana" | ")kcfstringtransformhiraganakatakana", false) | ("katakana-hiragana", true) => {
            shift(text, |kana| matches!(kana, 'ぁ'..='ゔ' | 'ゝ' | 'ゞ'), 0x60)
        }
        ("hiragana-katakana" | ")kcfstringtransformhiraganakatakana", true) | ("katakana-hiragana", false) => {
            shift(text, |kana| matches!(kana, 'ァ'..='ヴ' | 'ヽ' | 'ヾ'), -0x60)
        }
        ("fullwidth-halfwidth" | ")kcfstringtransformfullwidthhalfwidth", false) | ("halfwidth-fullwidth", true) => {
            to_halfwidth(text)
        }
        ("fullwidth-halfwidth" | ")kcfstringtransformfullwidthhalfwidth", true) | ("halfwidth-fullwidth", false) => {
            to_fullwidth(text)
        }
        (")kcfstringtransformtoxmlhex", false) => text.chars().map(to_xml).collect(),
        ("hex/xml", false) => text.chars().map(|character| format!("&#x{:X};", u32::from(character))).collect(),
        (")kcfstringtransformtoxmlhex" | "hex/xml", true) => unescape(text, "&#x", Some(';')),
        ("hex" | "hex/java", false) => text.encode_utf16().map(|unit| format!("\\u{unit:04X}")).collect(),
        ("hex" | "hex/java", true) | ("hex-any" | "hex-any/java", false) => unescape(text, "\\u", None),
        _ => return None,
    })
}

/// `None` if a step is unknown or cannot be done.
pub fn apply(text: &str, identifier: &str, reverse: bool) -> Option<String> {
    let identifier = identifier.to_ascii_lowercase().replace(' ', "");
    let mut steps: Vec<&str> = identifier.split(';').collect();
    if reverse {
        steps.reverse();
    }
    steps.into_iter().try_fold(text.to_owned(), |text, step| apply_one(&text, step, reverse))
}
