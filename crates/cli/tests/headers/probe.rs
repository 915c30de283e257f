//! Writes the program that looks for everything declared in the running library.

use crate::declarations::Declarations;
use std::collections::BTreeSet;
use std::fmt::Write as _;
use std::fs;
use std::io::Write as _;
use std::path::Path;
use std::process::{Command, Output, Stdio};

/// Every header's name, as an `#import` spells it.
pub fn headers(include: &Path) -> Vec<String> {
    let mut folders = vec![include.to_owned()];
    let mut names = Vec::new();
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "h") {
                names.push(path.strip_prefix(include).unwrap().display().to_string());
            }
        }
    }
    // The kernel's structures clash with the C library's, here as anywhere.
    names.retain(|name| !name.starts_with("asm/") && !name.starts_with("linux/"));
    names.sort();
    names
}

pub fn imports<'a>(headers: impl IntoIterator<Item = &'a String>) -> String {
    headers.into_iter().map(|header| format!("#import <{header}>\n")).collect()
}

/// Parses `source`. The headers are not given as system headers, which would hide their warnings.
pub fn parse(clang: &str, include: &Path, flags: &[&str], source: &str) -> Output {
    let mut child = Command::new(clang)
        .args([
            "-fsyntax-only",
            "-fobjc-runtime=macosx-10.15",
            "-fblocks",
            "-Qunused-arguments",
            "-fobjc-exceptions",
            "-I",
        ])
        .arg(include)
        .args(flags)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(source.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

fn words(include: &Path, headers: &[String]) -> BTreeSet<String> {
    let texts: Vec<_> = headers.iter().map(|header| fs::read_to_string(include.join(header)).unwrap()).collect();
    let code = texts.iter().flat_map(|text| text.lines()).filter_map(|line| line.split("//").next());
    code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_')).map(str::to_owned).collect()
}

/// The program's source, to be built without ARC.
pub fn program(clang: &str, include: &Path) -> String {
    let headers = headers(include);
    let mut source = imports(&headers);
    let output = parse(clang, include, &["-xobjective-c", "-w", "-Xclang", "-ast-dump=json"], &source);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let declarations = Declarations::read(&serde_json::from_slice(&output.stdout).unwrap());

    source += include_str!("probe.h");
    source += "int main(void) {\n  typedef id instancetype;\n";
    for name in &declarations.type_parameters {
        writeln!(source, "  typedef id {name};").unwrap();
    }
    for symbol in declarations.symbols.intersection(&words(include, &headers)) {
        writeln!(source, "  check_symbol({symbol:?});").unwrap();
    }
    for class in &declarations.classes {
        let name = &class.name;
        writeln!(source, "  if (check_class({name:?}, {:?})) {{", class.superclass.as_deref().unwrap_or("")).unwrap();
        for protocol in &class.protocols {
            writeln!(source, "    check_protocol({name:?}, @protocol({protocol}));").unwrap();
        }
        for method in &class.methods {
            let types: String = method.types.iter().map(|ty| format!("@encode({ty}), ")).collect();
            let (kind, selector) = (method.kind, &method.selector);
            writeln!(source, "    check_method({name:?}, '{kind}', {selector:?}, (const char *[]){{{types}0}});")
                .unwrap();
        }
        source += "  }\n";
    }
    source + "  return report();\n}\n"
}
