//! Holds the library's exports against tests/exported-symbols.txt. A released program may use any of them, so none may
//! go, and a new one is a promise: add it with `UPDATE_SNAPSHOTS=1`.

mod support;

use std::collections::BTreeSet;
use std::{env, fs};
use support::{CHECKOUT, IRONSTEP, bounded};

fn exported() -> BTreeSet<String> {
    let places = ["libironstep_shared.so", "../lib/libironstep.so.0"].map(|place| IRONSTEP.with_file_name(place));
    let library = places.iter().find(|path| path.exists()).expect("the library is beside the command");
    let output = bounded("nm").args(["--dynamic", "--defined-only", "--portability"]).arg(library).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .filter_map(|line| line.split(' ').next())
        .map(Into::into)
        .collect()
}

#[test]
fn the_library_exports_exactly_the_listed_symbols() {
    let (path, exported) = (CHECKOUT.join("tests/exported-symbols.txt"), exported());
    let listed: BTreeSet<String> = fs::read_to_string(&path).unwrap().lines().map(Into::into).collect();
    let lost: Vec<_> = listed.difference(&exported).collect();
    assert!(lost.is_empty(), "programs that use these would no longer start: {lost:#?}");
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        return fs::write(path, exported.into_iter().map(|name| name + "\n").collect::<String>()).unwrap();
    }
    let added: Vec<_> = exported.difference(&listed).collect();
    assert!(added.is_empty(), "hide these, or list them with UPDATE_SNAPSHOTS=1: {added:#?}");
}
