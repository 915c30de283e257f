//! `ironstep inspect`. The library describes the classes as the program loads, and ends it before its own code runs.

mod interface;

use crate::arguments::Inspect;
use crate::build::Tools;
use crate::build::plan::Product;
use crate::cache::Cache;
use crate::kit;
use crate::project::Project;
use crate::project::files::is_binary;
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use std::fs;
use std::io::{Read, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

pub fn inspect(mut options: Inspect) -> Result<ExitCode> {
    let name = options.files.pop_if(|last| is_class_name(last)).map(|name| name.display().to_string());
    let program = match &options.files[..] {
        [file] if !is_binary(file) && is_elf(file) => checked_program(file)?,
        files => {
            let (project, tools) = (Project::open(files, &options.compile)?, Tools::find(Cache::open()?)?);
            let mut plan = project.plan_program(Product::Inspection, &tools.cache)?;
            plan.all_load |= plan.units.is_empty();
            tools.build(&plan)?
        }
    };
    let classes = choose(classes_of(&program)?, name.as_deref())?;
    let text = match options.json {
        true => serde_json::to_string_pretty(&classes)? + "\n",
        false => classes.into_iter().map(interface::render).collect::<Result<Vec<_>>>()?.join("\n"),
    };
    // The reader may be `head`.
    let _ = anstream::stdout().write_all(text.as_bytes());
    Ok(ExitCode::SUCCESS)
}

fn is_class_name(word: &Path) -> bool {
    let is_identifier = |name: &str| name.chars().all(|letter| letter.is_alphanumeric() || "_$".contains(letter));
    word.to_str().is_some_and(is_identifier) && !word.exists()
}

fn is_elf(file: &Path) -> bool {
    let mut magic = [0; 4];
    file.is_file()
        && fs::File::open(file).and_then(|mut file| file.read_exact(&mut magic)).is_ok()
        && magic == *b"\x7fELF"
}

/// A program that would not obey the switch must not be started.
fn checked_program(file: &Path) -> Result<PathBuf> {
    const SETUID_OR_SETGID: u32 = 0o6000;
    let (name, contents) = (file.display(), fs::read(file)?);
    let mentions = |text: &str| memchr::memmem::find(&contents, format!("\0{text}\0").as_bytes()).is_some();
    ensure!(mentions(kit::LIBRARY) && mentions("ironstep_load_image"), "{name} was not linked with Ironstep");
    ensure!(fs::metadata(file)?.mode() & SETUID_OR_SETGID == 0, "{name} is setuid or setgid; inspect a copy of it");
    Ok(std::path::absolute(file)?)
}

fn classes_of(program: &Path) -> Result<Vec<Value>> {
    let listing = tempfile::NamedTempFile::new()?;
    let mut command = Command::new(program);
    command.env(ironstep_switches::INSPECT.name, listing.path()).stdin(Stdio::null()).stdout(Stdio::null());
    let status = command.status().with_context(|| format!("cannot start {}", program.display()))?;
    ensure!(status.success(), "the program ended with {status} as it was loading");
    serde_json::from_slice(&fs::read(&listing)?).context("the program did not describe its classes")
}

/// With no name: the program's classes, and what its categories add to Foundation's.
fn choose(mut classes: Vec<Value>, name: Option<&str>) -> Result<Vec<Value>> {
    let Some(name) = name else {
        classes.retain(|class| class["built_in"] == false || class["categories"][0].is_string());
        for class in classes.iter_mut().filter(|class| class["built_in"] == true) {
            for kind in ["ivars", "properties", "methods"] {
                class[kind]
                    .as_array_mut()
                    .into_iter()
                    .for_each(|all| all.retain(|member| member["category"].is_string()));
            }
        }
        ensure!(!classes.is_empty(), "there are no classes or categories; name one of Foundation's to see that");
        return Ok(classes);
    };
    if let Some(index) = classes.iter().position(|class| class["name"] == name) {
        return Ok(vec![classes.swap_remove(index)]);
    }
    let distance = |other: &&str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    match classes
        .iter()
        .filter_map(|class| class["name"].as_str())
        .min_by_key(distance)
        .filter(|near| distance(near) <= 2)
    {
        Some(near) => bail!("there is no class or file named {name}; did you mean {near}?"),
        None => bail!("there is no class or file named {name}"),
    }
}
