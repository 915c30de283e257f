//! `ironstep build`.

use crate::arguments::Build;
use crate::build::Tools;
use crate::build::plan::{Language, Plan, Product};
use crate::cache::Cache;
use crate::project::Project;
use crate::project::files::is_header;
use anyhow::{Context, Result, ensure};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{self, Path, PathBuf};
use std::process::ExitCode;
use walkdir::WalkDir;

pub fn build(options: Build) -> Result<ExitCode> {
    let project = Project::open(&options.files, &options.compile)?;
    let tools = Tools::find(Cache::open()?)?;
    let product = if options.shared { Product::SharedLibrary } else { Product::Program };
    let mut plan = project.plan_program(product, &tools.cache)?;
    let output = options.output.unwrap_or_else(|| default_output(&plan));
    check_output(&output, &plan)?;
    plan.name = output.file_name().context("the output needs a file name")?.into();

    let product = tools.build(&plan)?;
    let folder = path::absolute(&output)?.parent().map(PathBuf::from).unwrap_or_default();
    replace(&product, &output).with_context(|| format!("cannot write {}", output.display()))?;
    for resource in plan.resources.iter().filter(|_| output.is_file()) {
        copy_resource(resource, &folder).with_context(|| format!("cannot copy {}", resource.display()))?;
    }
    Ok(ExitCode::SUCCESS)
}

fn default_output(plan: &Plan) -> PathBuf {
    match plan.product {
        Product::SharedLibrary => OsString::from_iter(["lib".as_ref(), &*plan.name, ".so".as_ref()]).into(),
        _ => plan.name.clone().into(),
    }
}

fn check_output(output: &Path, plan: &Plan) -> Result<()> {
    let name = output.display();
    ensure!(!output.is_dir(), "{name} is a folder; name the file to write with -o");
    let is_input =
        plan.units.iter().map(|unit| &unit.path).chain(&plan.binaries).any(|file| is_same_file(file, output));
    let is_source = Language::of(output).is_some() || is_header(output);
    ensure!(!is_input && !is_source, "the output would replace {name}; name another file with -o");
    Ok(())
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

/// Copies by rename, so that a running copy of the old program is not disturbed. A device is written in place.
fn replace(source: &Path, target: &Path) -> io::Result<()> {
    if fs::metadata(target).is_ok_and(|metadata| !metadata.is_file()) {
        return io::copy(&mut File::open(source)?, &mut File::create(target)?).map(drop);
    }
    let target = path::absolute(target)?;
    let folder = target.parent().unwrap_or(&target);
    fs::create_dir_all(folder)?;
    let copy = tempfile::NamedTempFile::new_in(folder)?.into_temp_path();
    fs::copy(source, &copy)?;
    Ok(copy.persist(&target)?)
}

fn copy_resource(resource: &Path, folder: &Path) -> Result<()> {
    ensure!(!folder.starts_with(resource), "the output is inside it");
    for entry in WalkDir::new(resource).follow_links(true) {
        let file = entry?.into_path();
        let target = folder.join(file.strip_prefix(resource.parent().unwrap_or(resource))?);
        if file.is_file() && !is_same_file(&file, &target) {
            replace(&file, &target)?;
        }
    }
    Ok(())
}
