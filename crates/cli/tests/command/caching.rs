//! What is built again, and when.

use crate::sandbox::{Outcome, Sandbox, printing};
use std::thread;

/// How many files a verbose run compiled.
fn compiled(outcome: &Outcome) -> usize {
    outcome.error.matches("\"-c\"").count()
}

#[test]
fn only_changed_content_is_compiled_again() {
    let sandbox = Sandbox::with(&[
        ("main.c", &printing("#include \"my value.h\"\nint part(void);", "VALUE + part()")),
        ("my value.h", "#define VALUE 10"),
        ("part.c", "int part(void) { return 1; }"),
    ]);
    let run = || sandbox.ironstep("run -v main.c part.c");
    assert_eq!(compiled(&run().prints("11")), 2);
    sandbox.write("my value.h", "#define VALUE 10");
    assert_eq!(run().prints("11").error, "");

    sandbox
        .shell("cp -p 'my value.h' old; printf '#define VALUE 20' >'my value.h'; touch -r old 'my value.h'")
        .succeeds();
    assert_eq!(compiled(&run().prints("21")), 1);
    assert_eq!(compiled(&sandbox.ironstep("run -v -DOTHER main.c part.c").prints("21")), 2);
}

#[test]
fn a_new_header_that_hides_another_is_noticed() {
    let sandbox = Sandbox::with(&[("main.c", &printing("#include \"v.h\"", "V")), ("late/v.h", "#define V 1")]);
    let run = || sandbox.ironstep("run main.c -I early -I late");
    run().prints("1");
    sandbox.write("early/v.h", "#define V 2");
    run().prints("2");
    sandbox.write("v.h", "#define V 3");
    run().prints("3");
}

#[test]
fn a_changed_static_library_is_linked_again() {
    let sandbox = Sandbox::with(&[("main.c", &printing("extern int value;", "value"))]);
    for linker in ["lld", "bfd"] {
        for value in ["1", "2"] {
            sandbox.write("my libs/value.c", format!("int value = {value};"));
            sandbox.shell("cd 'my libs'; clang -c value.c; ar rcs libvalue.a value.o; sleep 0.02").succeeds();
            let run = || sandbox.ironstep(&format!("run -v main.c -L 'my libs' -lvalue --ldflag -fuse-ld={linker}"));
            run().prints(value);
            assert_eq!(run().error, "");
        }
    }
}

#[test]
fn a_source_that_changes_while_it_compiles_is_not_cached() {
    let sandbox = Sandbox::with(&[("main.c", &printing("", "1")), ("next", &printing("", "2"))]);
    let editor = "#!/bin/sh\nclang \"$@\" || exit\ncase \"$*\" in *main.c*) cp next main.c; esac";
    sandbox.write_script("editing-clang", editor);
    sandbox.shell("CC=./editing-clang ironstep run main.c").prints("1");
    sandbox.shell("CC=./editing-clang ironstep run main.c").prints("2");
}

#[test]
fn runs_share_a_cold_cache_and_survive_its_damage() {
    let sandbox = Sandbox::with(&[("main.m", &printing("", "N").replace("stdio.h", "Foundation/Foundation.h"))]);
    let run = |number: usize| {
        sandbox.shell(&format!("IRONSTEP_CACHE=cache ironstep run main.m -DN={number}")).prints(&number.to_string());
    };
    thread::scope(|scope| {
        for index in 0..6 {
            scope.spawn(move || run(index % 2));
        }
    });
    sandbox.shell("find cache -name main -delete -o -name '*.o' -delete").succeeds();
    run(0);
    sandbox.shell("truncate -s 60 cache/*/steps/*").succeeds();
    sandbox.write("main.m", printing("", "N + 1"));
    sandbox.shell("IRONSTEP_CACHE=cache ironstep run main.m -DN=0").prints("1");
}

#[test]
fn unused_entries_are_trimmed() {
    let sandbox = Sandbox::with(&[("old.c", &printing("", "1")), ("new.c", &printing("", "2")), ("cache/mine", "")]);
    let script = "export IRONSTEP_CACHE=cache; ironstep run old.c; find cache -exec touch -d '1 month ago' {} +
                  ironstep run new.c; find cache -name old -o -name mine";
    sandbox.shell(script).prints("12cache/mine\n");
}

#[test]
fn foundation_is_precompiled_only_where_it_comes_first() {
    let import = "#import <Foundation/Foundation.h>\n";
    let main = "int main(void) { NSCAssert(NO, @\"checked\"); }\n";
    let sandbox = Sandbox::with(&[
        ("first.m", &format!("// A comment.\n/* Another. */\n#import \"first.h\"\n{main}")),
        ("first.h", import),
        ("later.m", &format!("#define NS_BLOCK_ASSERTIONS\n{import}{main}")),
    ]);
    sandbox.ironstep("run -v first.m").fails().says(&["-include-pch", "checked"]);
    assert!(!sandbox.ironstep("run -v later.m").succeeds().error.contains("-include-pch"));
}
