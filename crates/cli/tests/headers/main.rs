//! Holds the headers against the compilers and against the library.

mod declarations;
mod probe;
#[path = "../support/mod.rs"]
mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use support::{CHECKOUT, IRONSTEP, bounded};

static INCLUDE: LazyLock<PathBuf> = LazyLock::new(|| CHECKOUT.join("include"));

/// The oldest and the newest clang that is installed.
static COMPILERS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let works = |name: &String| Command::new(name).arg("--version").output().is_ok();
    let mut found: Vec<_> = (14..40).map(|version| format!("clang-{version}")).filter(works).collect();
    match found.len() {
        0 => found.push("clang".into()),
        1 => {}
        count => drop(found.drain(1..count - 1)),
    }
    found
});

const OBJC: &[&str] = &["-xobjective-c", "-fobjc-arc"];

fn assert_clean(clang: &str, flags: &[&str], source: &str) {
    let output = probe::parse(clang, &INCLUDE, &[flags, &["-Wall", "-Werror"]].concat(), source);
    assert!(output.status.success(), "{clang} {flags:?}\n{source}\n{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn headers_compile_as_objective_c_and_objective_cxx() {
    let source = probe::imports(&probe::headers(&INCLUDE));
    for clang in &*COMPILERS {
        for language in ["-xobjective-c", "-xobjective-c++"] {
            for memory in ["-fobjc-arc", "-fobjc-weak"] {
                assert_clean(clang, &[language, memory], &source);
            }
        }
    }
}

#[test]
fn c_headers_compile_as_c_and_cxx() {
    let objective = ["Foundation/", "Ironstep/", "SenTestingKit/", "XCTest/"];
    let mut headers = probe::headers(&INCLUDE);
    headers.retain(|header| !objective.iter().any(|folder| header.starts_with(folder)));
    let source = probe::imports(&headers).replace("#import", "#include");
    for clang in &*COMPILERS {
        for flags in [&["-xc"][..], &["-xc", "-std=c99", "-fno-blocks"], &["-xc", "-D_GNU_SOURCE"], &["-xc++"]] {
            assert_clean(clang, flags, &source);
        }
    }
}

#[test]
fn each_header_stands_alone() {
    for header in probe::headers(&INCLUDE) {
        assert_clean(&COMPILERS[0], OBJC, &probe::imports([&header]));
    }
}

#[test]
fn modules_import_before_and_after_plain_headers() {
    let modules =
        "@import Foundation; @import XCTest; @import ObjectiveC.runtime; @import Dispatch; @import os.lock;\n";
    let headers = "#include <stdio.h>\n#include <sys/stat.h>\n#include <dirent.h>\n#import <objc/message.h>\n";
    let uses = r#"id __nonnull use(__unused struct stat *_Nonnull status) {
        XCTAssertEqual(strlcpy(NULL, "", 0), MIN(errno, 1));
        dispatch_async(dispatch_get_main_queue(), ^{ puts(class_getName(NSArray.class)); });
        return @[ @(CFStringGetLength(CFSTR(""))), @(CGRectZero.size.width), @(TARGET_OS_MAC) ];
    }"#;
    let cache = tempfile::tempdir().unwrap();
    let cache = format!("-fmodules-cache-path={}", cache.path().display());
    for clang in &*COMPILERS {
        for source in [[modules, headers, uses], [headers, modules, uses]] {
            assert_clean(clang, &[OBJC, &["-fmodules", &cache]].concat(), &source.concat());
        }
    }
}

#[test]
fn the_library_has_everything_that_the_headers_declare() {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("declared.m");
    std::fs::write(&program, probe::program(&COMPILERS[0], &INCLUDE)).unwrap();
    let output = bounded(&*IRONSTEP).args(["run", "--no-arc"]).arg(program).output().unwrap();
    let [gaps, errors] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{gaps}{errors}");
}
