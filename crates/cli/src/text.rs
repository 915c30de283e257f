//! Reads users' text files as editors save them.

use anyhow::{Context, Result, bail};
use std::path::Path;

/// The file's bytes without a byte-order mark, and as UTF-8 if it was UTF-16 or UTF-32.
pub struct Text {
    pub bytes: Vec<u8>,
    pub was_wide: bool,
}

impl Text {
    pub fn read(path: &Path) -> Result<Text> {
        let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        // Without a mark, the zeros of the first character show the width: our files start with ASCII.
        let (width, big_endian) = match bytes[..] {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, true),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (2, false),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (2, true),
            _ => return Ok(Text { bytes: without_marks(&bytes), was_wide: false }),
        };
        let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        let units = bytes
            .chunks_exact(width)
            .map(|unit| if big_endian { unit.iter().fold(0, push) } else { unit.iter().rfold(0, push) });
        let text: Option<String> = match width {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        };
        match text {
            Some(text) if bytes.len() % width == 0 => {
                Ok(Text { bytes: without_marks(text.as_bytes()), was_wide: true })
            }
            _ => bail!("{} starts as UTF-{} but is damaged; save it as UTF-8", path.display(), width * 8),
        }
    }
}

fn without_marks(mut bytes: &[u8]) -> Vec<u8> {
    while let Some(rest) = bytes.strip_prefix("\u{FEFF}".as_bytes()) {
        bytes = rest;
    }
    bytes.to_vec()
}
