//! Decides when a precompiled header can stand in for the start of a file.

use super::adapt::adapted;
use std::path::Path;

const UMBRELLAS: [&str; 2] = ["Foundation/Foundation.h", "XCTest/XCTest.h"];
/// Headers that import each other first would otherwise be followed for ever.
const DEEPEST_HEADER: u32 = 8;

/// The imports that a source starts with, if they end with one of our umbrella headers. Nothing but comments
/// comes before them, so reading them ahead of the file changes nothing.
pub fn leading_imports(path: &Path, text: &[u8]) -> Option<String> {
    follow(path, text, 0)
}

fn follow(path: &Path, text: &[u8], depth: u32) -> Option<String> {
    let text = String::from_utf8_lossy(text);
    let (mut rest, mut imports) = (&text[..], String::new());
    loop {
        let (line, after) = after_comments(rest)?.split_once(['\n', '\r'])?;
        rest = after;
        let directive = line.strip_prefix('#')?.trim();
        if directive == "pragma once" {
            continue;
        }
        let operand = directive.strip_prefix("import").or(directive.strip_prefix("include"))?.trim_start();
        if let Some(quoted) = operand.strip_prefix('"') {
            let header = path.parent()?.join(quoted.split_once('"')?.0);
            let (text, _) = (depth < DEEPEST_HEADER).then(|| adapted(&header, false))?.ok()?;
            return Some(imports + &follow(&header, &text, depth + 1)?);
        }
        let (header, comment) = operand.strip_prefix('<')?.split_once('>')?;
        imports += &format!("#import <{header}>\n");
        if UMBRELLAS.contains(&header) {
            return Some(imports);
        }
        if !header.starts_with("objc/") || !comment.is_empty() {
            return None;
        }
    }
}

fn after_comments(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start();
        if let Some(comment) = text.strip_prefix("//") {
            text = comment.split_once(['\n', '\r']).filter(|(line, _)| !line.trim_end().ends_with('\\'))?.1;
        } else if let Some(comment) = text.strip_prefix("/*") {
            text = comment.split_once("*/")?.1;
        } else {
            return Some(text);
        }
    }
}
