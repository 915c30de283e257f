//! ironstep.toml, `new` and compile_commands.json.

use crate::sandbox::{Sandbox, printing, utf16};

#[test]
fn a_new_project_runs_builds_and_passes_its_test() {
    let sandbox = Sandbox::with(&[]);
    sandbox.ironstep("new 'my app'").succeeds();
    sandbox.shell("cd 'my app/Sources'; ironstep run -- Ada").prints("Hello, Ada!\n");
    sandbox.shell("cd 'my app'; ironstep build; './my app'").prints("Hello, world!\n");
    sandbox.shell("cd 'my app'; ironstep run Sources/main.m").prints("Hello, world!\n");
    sandbox.shell("cd 'my app'; ironstep test").succeeds().says(&["Executed 1 test, with 0 failures"]);
    sandbox.ironstep("new 'my app'").fails().says(&["already exists"]);
}

#[test]
fn every_key_takes_effect() {
    let config = r#"
name = "tool"
sources = ["src", "extra/*.c"]
exclude = ["Broken*", "src/old"]
include = ["vendor"]
no-arc = ["Manual.m"]
defines = ["DEFINED=100"]
prefix-header = "Prefix.pch"
libraries = ["value"]
library-folders = ["lib"]
all-load = true
resources = ["data/*.txt"]
cflags = ["-DFLAGGED=20000", "-std=gnu++20"]
ldflags = ["-Wl,--defsym=alias=extra"]
"#;
    let main = r#"#include <time.h>
int manual(void), alias(void), loaded;
int main(void) {
  NSString *path = [NSBundle.mainBundle pathForResource:@"note" ofType:@"txt"];
  NSString *note = [NSString stringWithContentsOfFile:path encoding:NSUTF8StringEncoding error:NULL];
  printf("%d %s", manual() + alias() + DEFINED + VENDOR + FLAGGED + loaded, note.UTF8String);
}
"#;
    let sandbox = Sandbox::with(&[
        ("ironstep.toml", config),
        ("Prefix.pch", "#ifdef __OBJC__\n#import <Foundation/Foundation.h>\n#endif\n#include <vendor.h>\n"),
        ("src/main.m", main),
        ("src/Time.h", "#error the system's time.h comes first"),
        ("src/deep/Manual.m", "int manual(void) { [[NSObject new] release]; return 1; }"),
        ("src/Broken.m", "#error excluded"),
        ("src/old/Older.m", "#error excluded"),
        ("unlisted/Other.m", "#error not among the sources"),
        ("extra/extra.c", "int extra(void) { return VENDOR / 100; }"),
        ("vendor/vendor.h", "#define VENDOR 3000"),
        ("lib/value.c", "extern int loaded; __attribute__((constructor)) static void load(void) { loaded = 500000; }"),
        ("data/note.txt", "noted"),
    ]);
    sandbox.shell("cd lib; clang -fPIC -c value.c; ar rcs libvalue.a value.o").succeeds();
    sandbox.ironstep("run").prints("523131 noted");
    sandbox.shell("mkdir out; cd out; ironstep build; rm -r ../data; ./tool").prints("523131 noted");
}

#[test]
fn a_bad_file_is_explained() {
    let sandbox = Sandbox::with(&[("main.c", &printing("", "1"))]);
    let cases: [(&[u8], &[&str]); 8] = [
        (b"\nsoruces = []", &["ironstep.toml: line 2: unknown key `soruces`; did you mean `sources`?"]),
        (b"no_arc = []", &["did you mean `no-arc`?"]),
        (b"[package]", &["unknown key `package`", "the keys are name, sources"]),
        (b"defines = 3", &["line 1", "expected a sequence"]),
        (b"sources = [", &["line 1"]),
        (b"sources = ['absent']", &["`absent` in `sources` matches nothing"]),
        (b"name = '../up'", &["cannot be a file's name"]),
        (b"\n\nname = 'caf\xE9'", &["line 3 is not UTF-8"]),
    ];
    for (config, phrases) in cases {
        sandbox.write("ironstep.toml", config);
        sandbox.ironstep("run").fails().says(phrases);
    }
}

#[test]
fn the_file_may_be_saved_in_any_unicode_form() {
    let sandbox = Sandbox::with(&[("caf\u{E9}.c", &printing("", "N"))]);
    let config = "sources = ['caf\u{E9}.c']\r\ndefines = ['N=4']\r\n";
    for bytes in [config.into(), format!("\u{FEFF}{config}").into(), utf16(config), utf16(config)[2..].to_vec()] {
        sandbox.write("ironstep.toml", bytes);
        sandbox.ironstep("run").prints("4");
    }
}

#[test]
fn the_compile_commands_work_as_written() {
    let sandbox = Sandbox::with(&[]);
    sandbox.shell("ironstep new app; cd app; ironstep test --list --compile-commands").succeeds();
    let entries: Vec<serde_json::Value> = serde_json::from_str(&sandbox.read("app/compile_commands.json")).unwrap();
    assert_eq!(entries.len(), 2);
    for entry in entries {
        let words: Vec<String> = serde_json::from_value(entry["arguments"].clone()).unwrap();
        assert_eq!(entry["file"], *words.last().unwrap());
        sandbox.shell(&shlex::try_join(words.iter().map(String::as_str)).unwrap()).succeeds();
    }
}
