//! Assembles the start object and, under `cargo install`, bundles the library and the headers with the command.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let checkout = fs::canonicalize("../..").expect("the crate is inside its workspace");
    let start = checkout.join("crates/runtime/src/arch/x86_64/start.s");
    println!("cargo::rerun-if-changed={}", start.display());
    run(Command::new("cc").arg("-c").arg(&start).arg("-o").arg(out.join("start.o")));

    let profile_folder = out.ancestors().nth(3).expect("OUT_DIR is PROFILE/build/PACKAGE/out");
    println!("cargo::rustc-env=IRONSTEP_PROFILE_FOLDER={}", profile_folder.display());
    println!("cargo::rustc-env=IRONSTEP_CHECKOUT={}", checkout.display());

    let files = if is_being_installed(&checkout) { files_to_bundle(&checkout, &out) } else { Vec::new() };
    let mut hasher = DefaultHasher::new();
    let mut table = String::new();
    for (name, path) in files {
        hasher.write(&fs::read(&path).expect("a bundled file is readable"));
        table += &format!("({name:?}, include_bytes!({path:?})),\n");
    }
    println!("cargo::rustc-env=IRONSTEP_BUNDLE_ID={:016x}", hasher.finish());
    fs::write(out.join("bundle.rs"), format!("&[{table}]")).expect("OUT_DIR is writable");
}

/// `cargo install` keeps nothing but the executable. It tells build scripts nothing, so this looks for
/// the mark that cargo leaves in its own git checkouts, and at cargo's command line.
fn is_being_installed(checkout: &Path) -> bool {
    let cargo = fs::read(format!("/proc/{}/cmdline", std::os::unix::process::parent_id())).unwrap_or_default();
    checkout.join(".cargo-ok").exists() || cargo.split(|&byte| byte == 0).any(|word| word == b"install")
}

/// Builds the library, and lists it and the headers by their places under an installation prefix.
fn files_to_bundle(checkout: &Path, out: &Path) -> Vec<(PathBuf, PathBuf)> {
    for folder in ["crates", "include"] {
        println!("cargo::rerun-if-changed={}", checkout.join(folder).display());
    }
    let (profile, folder) =
        if env::var("PROFILE").is_ok_and(|name| name == "debug") { ("dev", "debug") } else { ("release", "release") };
    let target = out.join("library");
    run(Command::new(env::var_os("CARGO").expect("cargo sets CARGO"))
        .args(["build", "--locked", "--package", "ironstep-library", "--profile", profile])
        .env("CARGO_TARGET_DIR", &target)
        .env("CARGO_BUILD_BUILD_DIR", &target)
        .current_dir(checkout));

    let mut files = vec![("lib/libironstep.so.0".into(), target.join(folder).join("libironstep_shared.so"))];
    let headers = checkout.join("include");
    for entry in walkdir::WalkDir::new(&headers).sort_by_file_name() {
        let path = entry.expect("the headers are readable").into_path();
        if let (true, Ok(name)) = (path.is_file(), path.strip_prefix(&headers)) {
            files.push((Path::new("include/ironstep").join(name), path.clone()));
        }
    }
    files
}

fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    assert!(status.success(), "{command:?} failed");
}
