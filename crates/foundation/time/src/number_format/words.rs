//! Numbers in English words.

use ironstep_core::values::Exact;

const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
    sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
const THOUSANDS: &str = "thousand million billion trillion quadrillion";
/// Larger numbers have no words, and are written in digits.
const MAX_DIGITS: usize = 18;

fn word(list: &'static str, index: u64) -> &'static str {
    list.split(' ').nth(index as usize).unwrap_or_default()
}

fn position(list: &str, word: &str) -> Option<u64> {
    list.split(' ').position(|known| known == word).map(|index| index as u64)
}

fn spell_whole(number: u64) -> String {
    let (head, glue, rest) = match number {
        0..20 => return word(SMALL, number).into(),
        20..100 => (word(TENS, number / 10 - 2).into(), "-", number % 10),
        100..1000 => (format!("{} hundred", word(SMALL, number / 100)), " ", number % 100),
        _ => {
            let power = number.ilog(1000);
            let unit = 1000u64.pow(power);
            (format!("{} {}", spell_whole(number / unit), word(THOUSANDS, u64::from(power) - 1)), " ", number % unit)
        }
    };
    if rest == 0 { head } else { head + glue + &spell_whole(rest) }
}

pub fn spell(value: &Exact) -> String {
    let (whole, fraction) = value.digits();
    if whole.len() > MAX_DIGITS {
        return value.to_string();
    }
    let mut text =
        format!("{}{}", if value.is_negative() { "minus " } else { "" }, spell_whole(whole.parse().unwrap_or(0)));
    if !fraction.is_empty() {
        text += " point";
        text.extend(fraction.bytes().flat_map(|digit| [" ", word(SMALL, (digit - b'0').into())]));
    }
    text
}

/// Reads what `spell` writes, in any case, with or without hyphens and "and".
pub fn read(text: &str) -> Option<Exact> {
    let words = |text: &str| -> Vec<String> {
        text.split([' ', '-', ',']).map(str::to_lowercase).filter(|word| !word.is_empty() && word != "and").collect()
    };
    let given = words(text);
    let is_negative = given.first()? == "minus";
    let mut parts = given[is_negative.into()..].splitn(2, |word| word == "point");
    let (mut total, mut group) = (0u64, 0u64);
    for word in parts.next()? {
        if let Some(power) = position(THOUSANDS, word) {
            (total, group) = (total.checked_add(group.checked_mul(1000u64.pow(power as u32 + 1))?)?, 0);
        } else if word == "hundred" {
            group = group.checked_mul(100)?;
        } else {
            group = group.checked_add(position(SMALL, word).or(position(TENS, word).map(|index| 20 + 10 * index))?)?;
        }
    }
    let fraction = parts.next().unwrap_or_default().iter().map(|word| Some(position(SMALL, word)?.to_string()));
    let (value, _) =
        Exact::parse_prefix(&format!("{}.{}", total.checked_add(group)?, fraction.collect::<Option<String>>()?), ".")?;
    let value = if is_negative { value.negated() } else { value };
    // Words in an order that no number has would otherwise add up to something.
    (words(&spell(&value)) == given).then_some(value)
}

pub fn ordinal_suffix(digits: &str) -> &'static str {
    match digits.as_bytes() {
        [.., b'1', _] => "th",
        [.., b'1'] => "st",
        [.., b'2'] => "nd",
        [.., b'3'] => "rd",
        _ => "th",
    }
}
