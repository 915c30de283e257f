//! `run` and `build` on files.

use crate::sandbox::{Outcome, Sandbox, printing, utf16};
use crate::support::{CHECKOUT, IRONSTEP};
use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::ExitStatusExt;

const ECHO: &str = r#"#include <stdio.h>
int main(int argc, char **argv) { for (int i = 1; i < argc; i++) printf("[%s]", argv[i]); return 0; }
"#;
const HELLO: &str = "int main(void) { printf(\"%s\", @\"h\u{E9}llo\".UTF8String); }\n";

#[test]
fn the_example_shows_a_stored_property() {
    let example = CHECKOUT.join("examples/stored-property.m");
    Outcome::of(Sandbox::with(&[]).prepare("run").arg(example)).prints("small primes: 2, 3, 5, 7\n");
}

#[test]
fn arguments_input_status_and_signals_pass_through() {
    let sandbox = Sandbox::with(&[
        ("echo.c", ECHO),
        ("status.c", "#include <stdio.h>\nint main(void) { return getchar(); }"),
        ("signal.c", "#include <signal.h>\nint main(void) { raise(SIGPIPE); }"),
    ]);
    sandbox.ironstep("run echo.c -- --release '' 'a b' --").prints("[--release][][a b][--]");
    assert_eq!(sandbox.shell("printf A | ironstep run status.c").status.code(), Some(65));
    assert_eq!(sandbox.ironstep("run signal.c").status.signal(), Some(13));
}

#[test]
fn four_languages_link_together() {
    let sandbox = Sandbox::with(&[
        ("main.m", &printing("int c(void), cxx(void), mm(void);", "c() + cxx() + mm()")),
        ("part.c", "#include <math.h>\nint c(void) { volatile double x = 1; return cbrt(x); }"),
        ("part.cpp", "#include <string>\nextern \"C\" int cxx() { return std::stoi(\"20\"); }"),
        ("part.mm", "extern \"C\" int mm() { auto block = ^{ return 300; }; return block(); }"),
    ]);
    sandbox.ironstep("run main.m part.c part.cpp part.mm").prints("321");
}

#[test]
fn options_reach_the_compiler() {
    let preamble = "#include <value.h>\n#ifndef __OPTIMIZE__\n#define __OPTIMIZE__ 0\n#endif";
    let source = printing(preamble, "VALUE + EXTRA + __OPTIMIZE__ * 10 + __has_feature(objc_arc)");
    let sandbox = Sandbox::with(&[("main.m", &source), ("headers/value.h", "#define VALUE 1000")]);
    sandbox.ironstep("run main.m -Iheaders -DEXTRA=100").prints("1101");
    sandbox.ironstep("run --release --no-arc -I headers -D EXTRA=200 main.m -lm -lobjc").prints("1210");
}

#[test]
fn paths_may_hold_anything() {
    let sandbox = Sandbox::with(&[]);
    for name in ["a b/c d.m".as_bytes(), "проект/計算 $x #1,'\".m".as_bytes(), b"-dash.m", b"@at.m", b"caf\xE9.m"]
    {
        let name = std::path::Path::new(".").join(OsStr::from_bytes(name));
        sandbox.write(&name, printing("", "7"));
        let run = || Outcome::of(sandbox.prepare("run -v").arg(&name).env("IRONSTEP_CACHE", sandbox.path("a, b")));
        run().prints("7");
        assert_eq!(run().prints("7").error, "", "{name:?} was built again");
    }
}

#[test]
fn a_script_runs_by_its_first_line() {
    let sandbox = Sandbox::with(&[]);
    let direct = format!("{} run --release", IRONSTEP.display());
    for line in ["/usr/bin/env ironstep", "/usr/bin/env -S ironstep run --no-arc", &direct] {
        sandbox.write_script("tool", &format!("#!{line}\n{ECHO}_Static_assert(__LINE__ == 4, \"\");"));
        sandbox.shell("./tool one --help two.m").prints("[one][--help][two.m]");
    }
    sandbox.ironstep("run tool -- one").prints("[one]");
    sandbox.write("broken.m", "#!/usr/bin/env ironstep\nint main(void) { return missing; }");
    sandbox.ironstep("run broken.m").fails().says(&["broken.m:2:"]);
}

#[test]
fn sources_may_be_saved_in_any_unicode_form() {
    let sandbox = Sandbox::with(&[]);
    let (source, header) = (format!("#import \"all.h\"\n{HELLO}"), "#import <Foundation/Foundation.h>\n");
    let forms: [fn(&str) -> Vec<u8>; 3] =
        [utf16, |text| format!("\u{FEFF}{text}").into(), |text| text.replace('\n', "\r\n").into()];
    for save in forms {
        sandbox.write("main.m", save(&source));
        sandbox.write("all.h", save(header));
        sandbox.ironstep("run main.m").prints("h\u{E9}llo");
    }
    sandbox.write("main.m", source.chars().map(|letter| letter as u8).collect::<Vec<_>>());
    sandbox.ironstep("run main.m").fails().says(&["main.m:2:", "Save the file as UTF-8"]);
}

#[test]
fn modules_can_be_imported() {
    let sandbox = Sandbox::with(&[
        ("main.m", &format!("@import Foundation; @import Darwin;\n_Static_assert(__LINE__ == 2, \"\");\n{HELLO}")),
        ("indirect.mm", &format!("#import \"all.h\"\n{HELLO}")),
        ("all.h", "@import ObjectiveC.runtime;\n@import Foundation.NSString; // why\n"),
    ]);
    sandbox.ironstep("run main.m").prints("h\u{E9}llo");
    sandbox.ironstep("run indirect.mm").prints("h\u{E9}llo");
}

#[test]
fn a_built_program_needs_no_cache_and_no_cxx_library() {
    let sandbox = Sandbox::with(&[("hello.m", &format!("#import <Foundation/Foundation.h>\n{HELLO}"))]);
    sandbox
        .shell("IRONSTEP_CACHE=cache ironstep build hello.m -o out/hello; rm -r cache; out/hello")
        .prints("h\u{E9}llo");
    assert!(!sandbox.shell("ldd out/hello").succeeds().out.contains("libstdc++"));
    sandbox.shell("ironstep build hello.m; ./hello").prints("h\u{E9}llo");
}

#[test]
fn build_never_replaces_a_source() {
    let sandbox = Sandbox::with(&[("echo.c", ECHO), ("other.m", "precious")]);
    sandbox.ironstep("build echo.c -o ./echo.c").fails().says(&["would replace"]);
    sandbox.ironstep("build echo.c -o other.m").fails().says(&["would replace"]);
    assert_eq!([sandbox.read("echo.c"), sandbox.read("other.m")], [ECHO, "precious"]);
}

#[test]
fn the_compiler_is_cc_or_the_newest_clang() {
    let sandbox = Sandbox::with(&[("main.c", &printing("", "CHOSEN"))]);
    sandbox.shell("CC='clang -DCHOSEN=1' ironstep run main.c").prints("1");
    sandbox.shell("CC=true ironstep run main.c").fails().says(&["CC is set to `true`", "not clang"]);
    sandbox.shell("CC=absent ironstep run main.c").fails().says(&["CC is set to `absent`", "no such program"]);

    let with_only_fakes =
        || Outcome::of(sandbox.prepare("run main.c").env_remove("CC").env("PATH", sandbox.path("bin")));
    with_only_fakes().fails().says(&["cannot find clang", "apt-get install clang"]);
    for version in [9, 13] {
        let fake = format!("#!/bin/sh\necho '#define __clang_major__ {version}'");
        sandbox.write_script(&format!("bin/clang-{version}"), &fake);
    }
    with_only_fakes().fails().says(&["is clang 13", "14 or later"]);
}

#[test]
fn each_mistake_gets_a_remedy() {
    let sandbox = Sandbox::with(&[
        ("syntax.m", "int main(void) { return }"),
        ("header.m", "#import \"Absent.h\""),
        ("manual.m", "#import <Foundation/Foundation.h>\nint main(void) { [[NSObject new] release]; }"),
        ("undefined.c", "int absent(void);\nint main(void) { return absent(); }"),
        ("library.c", "int value;"),
        ("notes.txt", ""),
    ]);
    sandbox.ironstep("run absent.m").fails().says(&["cannot open absent.m"]);
    sandbox.ironstep("run").fails().says(&["name the files"]);
    sandbox.ironstep("run syntax.m notes.txt").fails().says(&["notes.txt is not a source", "after `--`"]);
    sandbox.ironstep("run syntax.m").fails().says(&["syntax.m:1:25: error", "cannot compile syntax.m"]);
    sandbox.ironstep("run header.m").fails().says(&["'Absent.h' file not found", "with -I"]);
    sandbox.ironstep("run manual.m").fails().says(&["--no-arc"]);
    sandbox.ironstep("run undefined.c").fails().says(&["absent", "Add the source file"]);
    sandbox.ironstep("run library.c").fails().says(&["No file defines main()"]);
    sandbox.ironstep("run undefined.c -labsent").fails().says(&["with -L"]);
}

#[test]
fn a_framework_out_of_scope_gets_one_message() {
    let sandbox = Sandbox::with(&[
        ("view.m", "#import <UIKit/UIKit.h>\n"),
        ("store.m", "\n@import CoreData;\n"),
        ("fetch.m", "#import <Foundation/Foundation.h>\nNSURLSession *session;\n"),
    ]);
    let outcome = sandbox.ironstep("run view.m store.m").fails().says(&["view.m:1 imports the framework UIKit"]);
    assert_eq!(outcome.error.matches("error").count(), 1, "{}", outcome.error);
    sandbox.ironstep("run store.m").fails().says(&["store.m:2 imports the framework CoreData"]);
    sandbox.ironstep("run fetch.m").fails().says(&["fetch.m:2 uses the networking class NSURLSession"]);
}

#[test]
fn the_address_sanitizer_sees_a_freed_object() {
    let source = r#"#import <Foundation/Foundation.h>
@interface Box : NSObject { @public long value; } @end
@implementation Box @end
int main(int argc, char **argv) {
  Box *box = [Box new];
  @try { @throw box; } @catch (Box *caught) { caught->value = 5; }
  long value = box->value;
  [box release];
  printf("%ld", argc > 1 ? box->value : value);
}
"#;
    let sandbox = Sandbox::with(&[("freed.m", source)]);
    sandbox.ironstep("run --sanitize address --no-arc freed.m").prints("5");
    sandbox.ironstep("run --sanitize address --no-arc freed.m -- late").fails().says(&["use-after-free", "freed.m:9"]);
}

#[test]
fn completions_name_the_options() {
    Sandbox::with(&[]).ironstep("completions bash").succeeds().says(&["--release", "--junit"]);
}
