//! Reads the Makefile rules in which clang and the linkers list the files that they read.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

/// Clang's rule for the target `out`, with several names on a line.
pub fn of_compiler(rule: &[u8]) -> Vec<PathBuf> {
    words(rule).into_iter().skip(1).collect()
}

/// A linker's rule, with one name on a line. lld escapes the names, and GNU ld does not.
pub fn of_linker(rule: &[u8]) -> Vec<PathBuf> {
    let lines = rule.split(|&byte| byte == b'\n').skip(1).take_while(|line| !line.is_empty());
    let mut files: Vec<PathBuf> = lines
        .map(|line| {
            let name = line.strip_suffix(b" \\").unwrap_or(line).trim_ascii_start();
            let plain = path(name.to_vec());
            if plain.exists() { plain } else { words(name).pop().unwrap_or(plain) }
        })
        .collect();
    files.sort();
    files.dedup();
    files
}

fn words(mut text: &[u8]) -> Vec<PathBuf> {
    let (mut words, mut word) = (Vec::new(), Vec::new());
    loop {
        text = match text {
            [b'\\', byte @ (b' ' | b'#'), rest @ ..] | [b'$', byte @ b'$', rest @ ..] => {
                word.push(*byte);
                rest
            }
            [b'\\', b'\n', rest @ ..] | [b' ' | b'\n', rest @ ..] => {
                words.push(std::mem::take(&mut word));
                rest
            }
            [byte, rest @ ..] => {
                word.push(*byte);
                rest
            }
            [] => return words.into_iter().chain([word]).filter(|word| !word.is_empty()).map(path).collect(),
        }
    }
}

fn path(bytes: Vec<u8>) -> PathBuf {
    OsString::from_vec(bytes).into()
}
