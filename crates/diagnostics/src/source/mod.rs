//! Places in the program's source, as reports show them.

pub mod declarations;

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use ironstep_runtime::exception::stack::{self, Place};
use ironstep_runtime::prelude::*;

/// How much of a source file is read.
const MAX_FILE_BYTES: u64 = 16 << 20;
const MAX_QUOTED_CHARACTERS: usize = 160;

/// A file and a line.
pub type Line = (PathBuf, u32);

/// The program's own functions at some return addresses, innermost first.
pub fn places(addresses: &[usize]) -> impl Iterator<Item = Place> {
    addresses
        .iter()
        .filter(|&&address| address != 0)
        .flat_map(|&address| stack::resolve(address))
        .filter(|place| !place.is_system)
}

/// Where a function starts, in the form of a return address.
pub fn start_of(function: Imp) -> usize {
    function as usize + 1
}

/// The lines of a file, or none if it cannot be read.
fn lines(file: &Path) -> impl Iterator<Item = String> + use<> {
    let reader = file.is_file().then(|| std::fs::File::open(file).ok()).flatten();
    let lines = reader.into_iter().flat_map(|file| BufReader::new(file.take(MAX_FILE_BYTES)).split(b'\n'));
    lines.map_while(Result::ok).map(|line| String::from_utf8_lossy(&line).into_owned())
}

/// `file:line`, from the current folder if the file is under it.
pub fn short((file, line): &Line) -> String {
    let below = std::env::current_dir().ok().and_then(|folder| file.strip_prefix(folder).ok());
    format!("{}:{line}", below.unwrap_or(file).display())
}

/// The line itself under its number, if the file is still there.
fn quote((file, number): &Line) -> String {
    let line = number.checked_sub(1).and_then(|index| lines(file).nth(index as usize));
    let printable = |line: String| -> String {
        let characters = line.trim().chars().map(|character| if character.is_control() { ' ' } else { character });
        characters.take(MAX_QUOTED_CHARACTERS).collect()
    };
    line.map(|line| format!("  {number:>6} | {}\n", printable(line))).unwrap_or_default()
}

/// `  LABEL at file:line`, and the line itself.
pub fn show_line(label: &str, line: &Line) -> String {
    format!("  {label} at {}\n{}", short(line), quote(line))
}

/// The same for the innermost of the program's functions that has a line, or else only a function's name.
pub fn show(label: &str, addresses: &[usize]) -> String {
    match places(addresses).find(|place| place.source.is_some()).or_else(|| places(addresses).next()) {
        Some(Place { function, source: Some(line), .. }) => {
            format!("  {label} at {} in {function}\n{}", short(&line), quote(&line))
        }
        Some(place) => format!("  {label} in {}\n", place.function),
        None => String::new(),
    }
}
