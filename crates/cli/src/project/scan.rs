//! What a glance at a source file or header shows, without running the preprocessor.

use crate::text::Text;
use anyhow::Result;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

const TEST_FRAMEWORKS: [&str; 2] = ["XCTest", "SenTestingKit"];
const TEST_CLASSES: [&str; 2] = ["XCTestCase", "SenTestCase"];

#[derive(Default)]
pub struct Scan {
    /// The names in `#import` and `#include` lines, and `A/A.h` for `@import A`.
    pub imports: Vec<String>,
    pub defines_main: bool,
    pub mentions_tests: bool,
}

pub type Scans = BTreeMap<PathBuf, Scan>;

impl Scan {
    pub fn of(path: &Path) -> Result<Scan> {
        let text = Text::read(path)?;
        let mut scan = Scan::default();
        // The last three tokens, how many `#if` enclose them, and how many braces.
        let (mut recent, mut conditions, mut braces) = ([&b""[..]; 3], 0, 0);
        let mut rest = &text.bytes[..];
        while let Some(token) = next_token(&mut rest) {
            let word = String::from_utf8_lossy(token);
            match (recent, token) {
                ([.., b"#"], b"import" | b"include") => scan.imports.extend(header_name(&mut rest)),
                ([.., b"#"], b"if" | b"ifdef" | b"ifndef") => conditions += 1,
                ([.., b"#"], b"endif") => conditions -= 1,
                ([_, b"@", b"import"], _) => scan.imports.push(format!("{word}/{word}.h")),
                // A main under a condition is usually a library's switched-off self-test.
                ([_, b"int", b"main"], b"(") => scan.defines_main |= conditions == 0 && braces == 0,
                ([.., b":"], _) => scan.mentions_tests |= TEST_CLASSES.contains(&&*word),
                _ => {}
            }
            braces += i32::from(token == b"{") - i32::from(token == b"}");
            recent = [recent[1], recent[2], token];
        }
        let framework = |name: &String| name.split_once('/').is_some_and(|(first, _)| TEST_FRAMEWORKS.contains(&first));
        scan.mentions_tests |= scan.imports.iter().any(framework);
        Ok(scan)
    }
}

/// A word, a quoted literal or one other character. Skips spaces and comments.
fn next_token<'a>(text: &mut &'a [u8]) -> Option<&'a [u8]> {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    loop {
        let rest = text.trim_ascii_start();
        let length = match rest {
            [] => return None,
            [b'/', b'/', ..] => rest.iter().position(is_line_end),
            [b'/', b'*', comment @ ..] => comment.windows(2).position(|pair| pair == b"*/").map(|end| end + 4),
            [quote @ (b'"' | b'\''), literal @ ..] => {
                let mut is_escaped = false;
                let end = literal.iter().position(|byte| {
                    let ends = !is_escaped && (byte == quote || is_line_end(byte));
                    is_escaped = !is_escaped && *byte == b'\\';
                    ends
                });
                end.map(|end| end + 2)
            }
            [first, ..] if is_in_word(first) => rest.iter().position(|byte| !is_in_word(byte)),
            _ => Some(1),
        };
        let token;
        (token, *text) = rest.split_at(length.unwrap_or(rest.len()));
        if !matches!(token, [b'/', _, ..]) {
            return Some(token);
        }
    }
}

fn header_name(text: &mut &[u8]) -> Option<String> {
    let [b'<' | b'"', rest @ ..] = text.trim_ascii_start() else { return None };
    let end = rest.iter().position(|byte| matches!(byte, b'>' | b'"' | b'\n'))?;
    *text = &rest[end + 1..];
    Some(String::from_utf8_lossy(&rest[..end]).into_owned())
}
