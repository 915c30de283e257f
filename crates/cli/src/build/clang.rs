//! Chooses the compiler, and finds the tools that go with it.

use crate::cache::{Cache, inputs};
use crate::script::is_executable;
use anyhow::{Context, Result, ensure};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

const OLDEST_VERSION: u32 = 14;
const HOW_TO_INSTALL: &str = "On Debian or Ubuntu, run `sudo apt-get install clang`; or set CC to the path of a clang.";

/// Hashes to a new value when the compiler is replaced.
#[derive(Hash)]
pub struct Clang {
    pub program: PathBuf,
    /// The rest of a `CC` such as `ccache clang`.
    pub leading_arguments: Vec<String>,
    pub version: u32,
    stamps: Vec<String>,
}

impl Clang {
    pub fn choose(cache: &Cache) -> Result<Clang> {
        match env::var_os("CC").filter(|name| !name.is_empty()) {
            Some(name) => Clang::named(&name, cache)
                .with_context(|| format!("CC is set to `{}`; unset it, or set it to a clang", name.display())),
            None => Clang::newest(cache),
        }
    }

    fn named(name: &OsStr, cache: &Cache) -> Result<Clang> {
        let with_arguments = || {
            let words = shlex::split(name.to_str()?)?;
            Some((on_path(words.first()?)?, words[1..].to_vec()))
        };
        let whole = on_path(name).map(|program| (program, Vec::new()));
        let (program, arguments) = whole.or_else(with_arguments).context("there is no such program")?;
        Clang::probe(program, arguments, cache)?.recent_enough()
    }

    fn newest(cache: &Cache) -> Result<Clang> {
        let mut numbered: Vec<(u32, PathBuf)> = path_folders()
            .flat_map(fs::read_dir)
            .flatten()
            .flatten()
            .filter_map(|entry| Some((entry.file_name().to_str()?.strip_prefix("clang-")?.parse().ok()?, entry.path())))
            .collect();
        numbered.sort_by_key(|(version, _)| std::cmp::Reverse(*version));
        let probe = |program| Clang::probe(program, Vec::new(), cache).ok();
        let numbered = numbered.into_iter().find_map(|(_, program)| probe(program));
        let newest = numbered.into_iter().chain(on_path("clang").and_then(probe)).max_by_key(|clang| clang.version);
        newest.with_context(|| format!("cannot find clang on PATH\n{HOW_TO_INSTALL}"))?.recent_enough()
    }

    fn probe(program: PathBuf, leading_arguments: Vec<String>, cache: &Cache) -> Result<Clang> {
        let programs = leading_arguments.iter().filter_map(on_path).chain([program.clone()]);
        let stamps = programs.flat_map(fs::metadata).map(|metadata| inputs::stamp(&metadata)).collect();
        let mut clang = Clang { program, leading_arguments, version: 0, stamps };
        let answer = cache.step(&clang, "version", |answer| {
            let output = clang.command().args(["-dM", "-E", "-x", "c", "/dev/null"]).output()?;
            let macros = String::from_utf8_lossy(&output.stdout);
            let version = macros.lines().find_map(|line| line.strip_prefix("#define __clang_major__ "));
            fs::write(answer, version.context("it is not clang, the only compiler with ARC and blocks")?)?;
            Ok(Vec::new())
        })?;
        clang.version = fs::read_to_string(answer)?.parse()?;
        Ok(clang)
    }

    fn recent_enough(self) -> Result<Clang> {
        let (program, version) = (self.program.display(), self.version);
        ensure!(
            version >= OLDEST_VERSION,
            "{program} is clang {version}, and Ironstep needs {OLDEST_VERSION} or later\n{HOW_TO_INSTALL}"
        );
        Ok(self)
    }

    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.leading_arguments).stdin(Stdio::null());
        command
    }

    /// An LLVM tool, of this clang's version if there is one.
    pub fn tool(&self, name: &str) -> Option<PathBuf> {
        let beside = fs::canonicalize(&self.program).ok().map(|program| program.with_file_name(name));
        let beside = beside.filter(|path| is_executable(path));
        beside.or_else(|| on_path(format!("{name}-{}", self.version))).or_else(|| on_path(name))
    }
}

fn on_path(name: impl AsRef<OsStr>) -> Option<PathBuf> {
    let name = Path::new(&name);
    if name.components().count() > 1 {
        return std::path::absolute(name).ok().filter(|path| is_executable(path));
    }
    path_folders().map(|folder| folder.join(name)).find(|path| is_executable(path))
}

fn path_folders() -> impl Iterator<Item = PathBuf> {
    let path = env::var_os("PATH").unwrap_or_else(|| OsString::from("/usr/local/bin:/usr/bin:/bin"));
    env::split_paths(&path).flat_map(std::path::absolute).collect::<Vec<_>>().into_iter()
}
