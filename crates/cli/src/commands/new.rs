//! `ironstep new`.

use anyhow::{Context, Result, ensure};
use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

const FILES: [(&str, &str); 5] = [
    ("ironstep.toml", include_str!("../../templates/project.toml")),
    ("Sources/Greeter.h", include_str!("../../templates/Greeter.h")),
    ("Sources/Greeter.m", include_str!("../../templates/Greeter.m")),
    ("Sources/main.m", include_str!("../../templates/main.m")),
    ("Tests/GreeterTests.m", include_str!("../../templates/GreeterTests.m")),
];

pub fn new(folder: &Path) -> Result<ExitCode> {
    let is_free = fs::read_dir(folder).map_or(!folder.exists(), |mut entries| entries.next().is_none());
    ensure!(is_free, "{} already exists; choose another name", folder.display());
    for (name, contents) in FILES {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| fs::write(&path, contents))
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    writeln!(std::io::stdout(), "Made {}. In it, try `ironstep run` and `ironstep test`.", folder.display())?;
    Ok(ExitCode::SUCCESS)
}
