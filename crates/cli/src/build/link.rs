//! Links objects with Ironstep through the cache.

use super::plan::Product;
use super::{Builder, dependencies};
use crate::kit;
use anyhow::{Result, ensure};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Below this many bytes of objects, lld takes longer to start than GNU's linkers take to finish.
const SMALL_LINK: u64 = 512 << 10;

#[derive(Default)]
struct Flags(Vec<OsString>);

impl Flags {
    fn add(&mut self, flags: impl IntoIterator<Item = impl AsRef<OsStr>>) {
        self.0.extend(flags.into_iter().map(|flag| flag.as_ref().into()));
    }

    fn joined(&mut self, flag: &str, value: impl AsRef<OsStr>) {
        self.0.push(OsString::from_iter([flag.as_ref(), value.as_ref()]));
    }

    /// Unlike `-Wl,` this lets the value hold commas.
    fn for_linker(&mut self, flag: &str, value: impl AsRef<OsStr>) {
        self.add(["-Xlinker"]);
        self.joined(flag, value);
    }
}

impl Builder<'_> {
    pub(super) fn link(&self, objects: &[PathBuf]) -> Result<PathBuf> {
        let start_object = self.tools.cache.file("ironstep-start.o", kit::START_OBJECT)?;
        let linker = self.linker(objects);
        let flags = self.link_flags(objects, &start_object, linker.as_deref());
        let folder = (!self.plan.ldflags.is_empty()).then_some(&self.current_folder);
        // A new library can hide one that was used before.
        let key = (&self.setting, &flags.0, folder, self.plan.candidate_libraries());
        self.tools.cache.step(key, &self.plan.name, |output| {
            let rule = output.with_added_extension("d");
            let mut command = self.linker_command(objects, &start_object, linker.as_deref()).unwrap_or_else(|| {
                let mut command = self.tools.clang.command();
                command.args(&flags.0).arg("-Xlinker");
                command
            });
            let list_inputs = OsString::from_iter(["--dependency-file=".as_ref(), rule.as_os_str()]);
            self.run(command.arg(list_inputs).arg("-o").arg(output))?;
            let mut files = dependencies::of_linker(&fs::read(rule)?);
            files.retain(|file| !objects.contains(file) && *file != start_object);
            Ok(files)
        })
    }

    /// None leaves the choice to clang, or to the user's flags.
    fn linker(&self, objects: &[PathBuf]) -> Option<PathBuf> {
        let plan = self.plan;
        if plan.ldflags.iter().any(|flag| flag.starts_with("-fuse-ld=")) {
            return None;
        }
        let bytes: u64 = objects.iter().flat_map(fs::metadata).map(|metadata| metadata.len()).sum();
        let has_more = !(plan.binaries.is_empty() && plan.libraries.is_empty() && plan.ldflags.is_empty());
        let is_instrumented = plan.coverage || plan.sanitize.is_some();
        let is_small = plan.product == Product::Program && bytes < SMALL_LINK && !has_more && !is_instrumented;
        let is_bitcode = plan.cflags.iter().any(|flag| flag.starts_with("-flto"));
        self.tools.clang.tool(if is_small && !is_bitcode { "ld.gold" } else { "ld.lld" })
    }

    /// The command that clang would give the linker, without the output. Starting clang takes as long as a small
    /// link, so it is asked once, about a stand-in for the objects. The user's own flags might ask more of clang.
    fn linker_command(&self, objects: &[PathBuf], start_object: &Path, linker: Option<&Path>) -> Option<Command> {
        if !self.plan.ldflags.is_empty() {
            return None;
        }
        let stand_in = self.tools.cache.file("objects.o", &[]).ok()?;
        let flags = self.link_flags(std::slice::from_ref(&stand_in), start_object, linker).0;
        let answer = self.tools.cache.step((&self.setting, &flags), "linker-command", |answer| {
            let output = self.tools.clang.command().arg("-###").args(&flags).args(["-o", "out"]).output()?;
            let line = output.stderr.trim_ascii_end().rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
            ensure!(output.status.success() && line.starts_with(b" \""), "clang shows no linker command");
            fs::write(answer, line)?;
            // The command names the C compiler's start files, which move when that is upgraded.
            let files = words(line).into_iter().map(PathBuf::from);
            Ok(files.filter(|file| file.extension() == Some("o".as_ref()) && file.starts_with("/usr")).collect())
        });
        let mut words = words(&fs::read(answer.ok()?).ok()?);
        let output = words.iter().position(|word| word == "-o")?;
        words.drain(output..output + 2);
        let place = words.iter().position(|word| *word == stand_in)?;
        words.splice(place..=place, objects.iter().map(OsString::from));
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).stdin(Stdio::null());
        Some(command)
    }

    fn link_flags(&self, objects: &[PathBuf], start_object: &Path, linker: Option<&Path>) -> Flags {
        let (plan, kit) = (self.plan, &self.tools.kit);
        let mut flags = Flags::default();
        flags.add(plan.units.iter().any(|unit| unit.language.is_cxx()).then_some("--driver-mode=g++"));
        linker.into_iter().for_each(|linker| flags.joined("--ld-path=", linker));
        if plan.product == Product::SharedLibrary {
            flags.add(["-shared"]);
            flags.for_linker("-soname=", &plan.name);
        } else {
            // As on a Mac, plug-ins and dlsym can see the program's classes and functions.
            flags.add(["-pie", "-rdynamic"]);
        }
        if plan.product == Product::Tests {
            flags.add(["-Wl,--wrap=main"]);
        }
        if plan.product == Product::Inspection {
            flags.add(["-Wl,--defsym=__wrap_main=_start,--wrap=main"]);
        }
        flags.add(plan.sanitizer_flag());
        flags.add(plan.coverage.then_some("-fprofile-instr-generate"));
        flags.add(objects);

        // Nothing refers to a library that holds only categories, so the user's libraries are always needed.
        flags.add(["-Wl,--no-as-needed"]);
        flags.add(plan.all_load.then_some("-Wl,--whole-archive"));
        flags.add(&plan.binaries);
        plan.library_folders.iter().for_each(|folder| flags.joined("-L", folder));
        // Ironstep is libobjc, and libm comes below.
        let libraries = plan.libraries.iter().filter(|name| !["objc", "m", "ironstep"].contains(&name.as_str()));
        libraries.for_each(|name| flags.joined("-l", name));
        flags.add(plan.all_load.then_some("-Wl,--no-whole-archive"));
        flags.add(&plan.ldflags);
        flags.add([start_object, &kit.library_folder.join(kit::LIBRARY)]);
        flags.add(["-Wl,--as-needed", "-lm"]);

        let shared = plan.binaries.iter().filter(|file| !file.extension().is_some_and(|end| end == "a" || end == "o"));
        let folders = plan.library_folders.iter().chain([&kit.library_folder]).map(PathBuf::as_path);
        for folder in shared.filter_map(|file| file.parent()).chain(folders).filter(|folder| *folder != "/usr/lib") {
            flags.for_linker("-rpath=", folder);
        }
        flags
    }
}

fn words(line: &[u8]) -> Vec<OsString> {
    shlex::bytes::split(line).unwrap_or_default().into_iter().map(OsString::from_vec).collect()
}
