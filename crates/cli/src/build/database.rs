//! Writes compile_commands.json, from which clangd and other tools learn each file's flags.

use super::Builder;
use anyhow::{Context, Result};
use serde_json::json;
use std::ffi::OsString;
use std::path::Path;

impl Builder<'_> {
    pub(super) fn write_compile_commands(&self, path: &Path) -> Result<()> {
        let clang = &self.tools.clang;
        let entries = self.plan.units.iter().filter(|unit| !self.tools.cache.holds(&unit.path)).map(|unit| {
            let file = self.current_folder.join(&unit.path);
            let mut words = vec![OsString::from(&clang.program)];
            words.extend(clang.leading_arguments.iter().map(OsString::from));
            words.extend(self.plan.compile_flags(unit, &self.tools.kit));
            words.extend(self.plan.prefix_header_flags());
            words.extend(["-c".into(), "-x".into(), unit.language.name().into(), file.clone().into()]);
            json!({
                "directory": self.current_folder.to_string_lossy(),
                "file": file.to_string_lossy(),
                "arguments": words.iter().map(|word| word.to_string_lossy()).collect::<Vec<_>>(),
            })
        });
        let text = serde_json::to_string_pretty(&entries.collect::<Vec<_>>())? + "\n";
        std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
    }
}
