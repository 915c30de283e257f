//! The matching engines. The usual one backtracks where it must, but its parser stops at 64 levels; a deeper pattern
//! goes to the automaton that it is built on.

use std::ops::Range;

use fancy_regex::{CompileError, RegexBuilder, RegexInput};
use regex_automata::{Anchored, Input, PatternID, meta, util::syntax};
use smallvec::SmallVec;

use super::syntax::{DEEPEST, Problem, Translation};

const DEEPEST_WITH_BACKTRACKING: usize = 60;
/// For one match of a pattern that needs backtracking: one with back references, look-around or atomic groups.
const MOST_BACKTRACKS: usize = 20_000_000;
const LARGEST_PROGRAM: usize = 64 << 20;

/// The whole match and then each group, or nothing.
pub type Ranges = SmallVec<[Option<Range<usize>>; 4]>;

pub enum Engine {
    Usual(fancy_regex::Regex),
    Deep(meta::Regex),
}

fn cause_in_automaton(error: &meta::BuildError) -> String {
    match error.syntax_error() {
        Some(syntax) => syntax.to_string().rsplit("error: ").next().unwrap_or_default().into(),
        None => format!("the compiled pattern is larger than {} MB", LARGEST_PROGRAM >> 20),
    }
}

/// The engine's reason without its positions and quotations, which are of the rewritten pattern and would mislead.
fn cause_of(error: fancy_regex::Error) -> String {
    match error {
        fancy_regex::Error::ParseError(_, cause) => cause.to_string(),
        fancy_regex::Error::CompileError(cause) => match *cause {
            CompileError::InnerError(inner) => cause_in_automaton(&inner),
            other => other.to_string(),
        },
        other => other.to_string(),
    }
}

impl Engine {
    pub fn new(translation: &Translation) -> Result<Self, Problem> {
        let built = if translation.depth <= DEEPEST_WITH_BACKTRACKING {
            let mut builder = RegexBuilder::new(&translation.pattern);
            builder.backtrack_limit(MOST_BACKTRACKS).delegate_size_limit(LARGEST_PROGRAM);
            builder.build().map(Self::Usual).map_err(cause_of)
        } else {
            // Its limit also counts repetitions, alternatives and sequences.
            let syntax = syntax::Config::new().nest_limit(8 * DEEPEST as u32);
            let limit = meta::Config::new().nfa_size_limit(Some(LARGEST_PROGRAM));
            let built = meta::Builder::new().syntax(syntax).configure(limit).build(&translation.pattern);
            built.map(Self::Deep).map_err(|error| {
                let cause = cause_in_automaton(&error);
                format!("{cause}, in a pattern that nests more than {DEEPEST_WITH_BACKTRACKING} deep")
            })
        };
        built.map_err(|cause| Problem { position: None, cause })
    }

    pub fn group_count(&self) -> usize {
        match self {
            Self::Usual(regex) => regex.captures_len() - 1,
            Self::Deep(regex) => regex.captures_len() - 1,
        }
    }

    pub fn group_named(&self, name: &str) -> Option<usize> {
        match self {
            Self::Usual(regex) => regex.capture_names().position(|known| known == Some(name)),
            Self::Deep(regex) => regex.group_info().to_index(PatternID::ZERO, name),
        }
    }

    pub fn find(&self, haystack: &str, range: Range<usize>, is_anchored: bool) -> Result<Ranges, fancy_regex::Error> {
        Ok(match self {
            Self::Usual(regex) => {
                let input = RegexInput::new(haystack).range(range.clone()).from_pos(range.start).anchored(is_anchored);
                if self.group_count() == 0 {
                    regex.find_input(input)?.iter().map(|whole| Some(whole.range())).collect()
                } else {
                    let captures = regex.captures_input(input)?;
                    captures.iter().flat_map(|all| all.iter().map(|group| Some(group?.range()))).collect()
                }
            }
            Self::Deep(regex) => {
                let (mut captures, anchored) =
                    (regex.create_captures(), if is_anchored { Anchored::Yes } else { Anchored::No });
                regex.search_captures(&Input::new(haystack).range(range).anchored(anchored), &mut captures);
                captures.iter().map(|group| Some(group?.range())).collect()
            }
        })
    }
}
