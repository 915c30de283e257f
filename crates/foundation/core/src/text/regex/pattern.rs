//! A compiled pattern, and its matches in UTF-16 ranges.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ironstep_runtime::prelude::*;
use smallvec::SmallVec;

use super::engine::{Engine, Ranges};
use super::offsets::Offsets;
use super::syntax::{Problem, translate};
use crate::text::NSString;
use crate::text::bounds::found;
use crate::text::unicode::is_newline;
use crate::values::NSRange;

pub const ANCHORED: usize = 4;
const TRANSPARENT_BOUNDS: usize = 8;
const WITHOUT_ANCHORING_BOUNDS: usize = 16;

const CACHED_PATTERNS: usize = 32;

/// The whole match, then each group.
pub type Groups = SmallVec<[NSRange; 3]>;

pub struct Pattern {
    source: String,
    flags: usize,
    has_line_start: bool,
    engine: Engine,
    /// For text that ends with a line break; `None` if that changes nothing.
    engine_for_final_break: Option<OnceLock<Option<Engine>>>,
}

impl Pattern {
    /// Programs often make the same expression in a loop, and compiling costs far more than matching.
    pub fn compile(source: &str, flags: usize) -> std::result::Result<Arc<Pattern>, Problem> {
        thread_local!(static RECENT: RefCell<Vec<Arc<Pattern>>> = const { RefCell::new(Vec::new()) });
        let lookup = |recent: &RefCell<Vec<Arc<Pattern>>>| {
            recent.borrow().iter().rfind(|known| known.flags == flags && known.source == source).cloned()
        };
        if let Ok(Some(known)) = RECENT.try_with(lookup) {
            return Ok(known);
        }
        let translation = translate(source, flags, false)?;
        let pattern = Arc::new(Pattern {
            source: source.into(),
            flags,
            has_line_start: translation.has_line_start,
            engine: Engine::new(&translation)?,
            engine_for_final_break: translation.minds_final_break.then(OnceLock::new),
        });
        // A thread that is ending has no cache.
        let _ = RECENT.try_with(|recent| {
            let mut recent = recent.borrow_mut();
            if recent.len() == CACHED_PATTERNS {
                recent.remove(0);
            }
            recent.push(pattern.clone());
        });
        Ok(pattern)
    }

    pub fn group_count(&self) -> usize {
        self.engine.group_count()
    }

    pub fn group_named(&self, name: &str) -> Option<usize> {
        self.engine.group_named(name)
    }

    fn engine_for(&self, text: &str) -> &Engine {
        let compile = || Engine::new(&translate(&self.source, self.flags, true).ok()?).ok();
        let special =
            self.engine_for_final_break.as_ref().filter(|_| text.ends_with(|last: char| is_newline(last.into())));
        special.and_then(|engine| engine.get_or_init(compile).as_ref()).unwrap_or(&self.engine)
    }

    /// Calls `visit` with each match in `range` until it returns false.
    pub fn each_match(
        &self,
        string: &NSString,
        options: usize,
        range: Range<usize>,
        mut visit: impl FnMut(Groups) -> bool,
    ) -> std::result::Result<(), fancy_regex::Error> {
        let length = string.length();
        let mut search = |text: &str| {
            let mut offsets = Offsets::new(string, text, length);
            let start = offsets.byte_of(range.start, true);
            if offsets.unit_of(start) > range.end {
                // The range lies inside a surrogate pair.
                return Ok(());
            }
            let end = offsets.byte_of(range.end, false).max(start);
            let sees_outside = options & (TRANSPARENT_BOUNDS | WITHOUT_ANCHORING_BOUNDS) != 0;
            let (base, haystack) = if sees_outside { (0, text) } else { (start, &text[start..end]) };
            self.search(haystack, start - base..end - base, options & ANCHORED != 0, |groups| {
                let locate =
                    |bytes: Range<usize>| offsets.unit_of(base + bytes.start)..offsets.unit_of(base + bytes.end);
                visit(groups.into_groups(locate))
            })
        };
        match string.stored_utf8() {
            Some(text) => search(text),
            None => string.with_str(search),
        }
    }

    fn search(
        &self,
        haystack: &str,
        range: Range<usize>,
        is_anchored: bool,
        mut visit: impl FnMut(ByteGroups) -> bool,
    ) -> std::result::Result<(), fancy_regex::Error> {
        let (engine, mut position) = (self.engine_for(haystack), range.start);
        loop {
            let groups = engine.find(haystack, position..range.end, is_anchored)?;
            let Some(Some(whole)) = groups.first().cloned() else { return Ok(()) };
            // For ICU, no line starts after the final line break.
            let is_past_last_line =
                self.has_line_start && whole.start == haystack.len() && haystack.ends_with(['\n', '\r']);
            if is_past_last_line || !visit(ByteGroups(groups)) || (whole.is_empty() && whole.end >= range.end) {
                return Ok(());
            }
            position = if whole.is_empty() { haystack.ceil_char_boundary(whole.end + 1) } else { whole.end };
        }
    }

    /// The exception for a search that the engine gave up, which must not pass for one that found nothing.
    pub fn gave_up(&self, error: fancy_regex::Error) -> Exception {
        Exception::generic(format!(
            "the regular expression {} needs too much backtracking on this text: {error}",
            self.source
        ))
    }
}

struct ByteGroups(Ranges);

impl ByteGroups {
    fn into_groups(self, mut locate: impl FnMut(Range<usize>) -> Range<usize>) -> Groups {
        self.0.into_iter().map(|group| found(group.map(&mut locate))).collect()
    }
}
