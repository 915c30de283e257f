//! The order of an English dictionary: by letters first, then by accents, then lower case before upper.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::folding::{Folded, Options, fold_case, take_number};
use super::{digit, is_diacritic};
use crate::text::view::Text;

/// ASCII's spaces, punctuation and symbols, in Unicode's default order.
const SIGNS: &str = "\t\n\x0b\x0c\r _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$";

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Primary {
    Sign(u32),
    /// The count of digits, then the digits.
    Number(usize, SmallVec<[u8; 24]>),
    Letter(char),
}

#[derive(Default)]
struct Key {
    letters: Vec<Primary>,
    accents: Vec<u32>,
    capitals: Vec<bool>,
}

/// Letters that sort as accented forms of others, though Unicode does not decompose them.
fn spelled_out(letter: char) -> Option<&'static str> {
    Some(match letter {
        'æ' => "ae",
        'œ' => "oe",
        'ø' => "o",
        'đ' | 'ð' => "d",
        'ł' => "l",
        'ħ' => "h",
        'ı' => "i",
        _ => return None,
    })
}

impl Key {
    fn push(&mut self, primary: Primary, is_capital: bool) {
        self.letters.push(primary);
        self.accents.push(0);
        self.capitals.push(is_capital);
    }

    fn push_letter(&mut self, letter: char, is_capital: bool, options: Options) {
        let Some(spelling) = spelled_out(letter) else { return self.push(Primary::Letter(letter), is_capital) };
        spelling.chars().for_each(|part| self.push(Primary::Letter(part), is_capital));
        if !options.has(Options::DIACRITIC_INSENSITIVE) {
            self.accents.push(u32::MAX);
        }
    }

    fn of(text: Text, options: Options) -> Key {
        let mut key = Key::default();
        let mut points = Folded::new(text, Options(options.0 & Options::FOLDS)).peekable();
        while let Some(&point) = points.peek() {
            if options.has(Options::NUMERIC) && digit(point).is_some() {
                let digits = take_number(&mut points);
                key.push(Primary::Number(digits.len(), digits), false);
                continue;
            }
            points.next();
            match (char::from_u32(point), digit(point)) {
                (_, Some(value)) => key.push(Primary::Number(1, SmallVec::from_slice(&[value])), false),
                // The acute comes before the grave, against their code points.
                _ if is_diacritic(point) => key.accents.push(if point == 0x301 { 1 } else { point }),
                (Some(letter), _) if letter.is_alphabetic() => {
                    fold_case(letter, |folded| key.push_letter(folded, letter.is_uppercase(), options));
                }
                (sign, _) => {
                    let rank =
                        sign.and_then(|sign| SIGNS.find(sign)).map_or(point + SIGNS.len() as u32, |at| at as u32);
                    key.push(Primary::Sign(rank), false);
                }
            }
        }
        key
    }
}

pub fn collate(left: Text, right: Text, options: Options) -> Ordering {
    let order = |options| {
        let (one, other) = (Key::of(left, options), Key::of(right, options));
        (one.letters, one.accents, one.capitals).cmp(&(other.letters, other.accents, other.capitals))
    };
    match order(options) {
        Ordering::Equal if options.has(Options::FORCED_ORDERING) => {
            order(Options(options.0 & Options::NUMERIC)).then_with(|| left.literal_order(right))
        }
        decided => decided,
    }
}
