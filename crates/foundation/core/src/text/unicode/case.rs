//! Changes of case, and folding into a new text.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_canonical;

use super::folding::{Options, fold_case, fold_width};
use super::{Category, category, is_diacritic, is_mark};

pub fn upper(text: &str, turkic: bool) -> String {
    if turkic { text.replace('i', "İ").to_uppercase() } else { text.to_uppercase() }
}

pub fn lower(text: &str, turkic: bool) -> String {
    if turkic { text.replace('I', "ı").replace('İ', "i").to_lowercase() } else { text.to_lowercase() }
}

fn is_cased(character: char) -> bool {
    character.is_lowercase() || character.is_uppercase() || category(character.into()) == Category::TitlecaseLetter
}

fn continues_word(character: char) -> bool {
    is_cased(character) || is_mark(character.into()) || matches!(character, '\'' | '’' | '\u{ad}')
}

fn title(initial: char, turkic: bool) -> String {
    match initial {
        'Ǆ'..='ǆ' => "ǅ".into(),
        'Ǉ'..='ǉ' => "ǈ".into(),
        'Ǌ'..='ǌ' => "ǋ".into(),
        'Ǳ'..='ǳ' => "ǲ".into(),
        _ => {
            // A ligature has several capitals, of which only the first stays.
            let capitals = upper(initial.encode_utf8(&mut [0; 4]), turkic);
            capitals.chars().take(1).chain(capitals.chars().skip(1).flat_map(char::to_lowercase)).collect()
        }
    }
}

pub fn capitalized(mut rest: &str, turkic: bool) -> String {
    let mut output = String::with_capacity(rest.len());
    while let Some((start, initial)) = rest.char_indices().find(|&(_, character)| is_cased(character)) {
        let end = rest[start..].find(|character| !continues_word(character)).map_or(rest.len(), |size| start + size);
        output += &rest[..start];
        output += &title(initial, turkic);
        // The whole word is lowered, so that a final sigma is known as one.
        let lowered_initial = lower(&rest[start..start + initial.len_utf8()], turkic).chars().count();
        output.extend(lower(&rest[start..end], turkic).chars().skip(lowered_initial));
        rest = &rest[end..];
    }
    output + rest
}

fn each_character(text: &str, mut rewrite: impl FnMut(char, &mut dyn FnMut(char))) -> String {
    let mut output = String::with_capacity(text.len());
    text.chars().for_each(|character| rewrite(character, &mut |part| output.push(part)));
    output
}

fn strip_diacritics(character: char, emit: &mut dyn FnMut(char)) {
    let mut is_accented = false;
    decompose_canonical(character, |part| is_accented |= is_diacritic(part.into()));
    if is_accented {
        std::iter::once(character).nfd().filter(|&part| !is_diacritic(part.into())).for_each(emit);
    } else {
        emit(character);
    }
}

pub fn folded(text: &str, options: Options, turkic: bool) -> String {
    let mut text = text.to_owned();
    if options.has(Options::WIDTH_INSENSITIVE) {
        text = each_character(&text, |character, emit| fold_width(character, emit));
    }
    if options.has(Options::CASE_INSENSITIVE) {
        text = each_character(&lower(&text, turkic), |character, emit| fold_case(character, emit));
    }
    if options.has(Options::DIACRITIC_INSENSITIVE) {
        text = each_character(&text, strip_diacritics);
    }
    text
}
