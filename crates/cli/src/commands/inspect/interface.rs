//! Writes a class and its categories as one `@interface`.

use anstyle::Style;
use anyhow::Result;
use serde::Deserialize;
use std::fmt::Write;
use std::path::PathBuf;

const FAINT: Style = Style::new().dimmed();
/// Comments line up after the declarations that are no longer than this.
const MAX_COLUMN: usize = 64;

#[derive(Deserialize)]
struct Class {
    name: String,
    superclass: Option<String>,
    built_in: bool,
    protocols: Vec<String>,
    ivars: Vec<Member>,
    properties: Vec<Member>,
    methods: Vec<Member>,
}

#[derive(Deserialize)]
struct Member {
    declaration: String,
    category: Option<String>,
    file: Option<PathBuf>,
    line: Option<u32>,
    #[serde(default)]
    overrides: Vec<String>,
}

impl Member {
    fn origin(&self, class: &Class) -> String {
        let mut origin = match &self.category {
            Some(category) => format!("{} ({category})", class.name),
            None if class.built_in => "Ironstep".into(),
            None => class.name.clone(),
        };
        if let Some((file, line)) = self.file.as_deref().zip(self.line) {
            let below = std::env::current_dir().ok().and_then(|folder| file.strip_prefix(folder).ok());
            origin += &format!(", {}:{line}", below.unwrap_or(file).display());
        }
        if !self.overrides.is_empty() {
            origin += &format!("; overrides {}", self.overrides.join(", "));
        }
        origin
    }
}

pub fn render(class: serde_json::Value) -> Result<String> {
    let class: Class = serde_json::from_value(class)?;
    let mut text = format!("@interface {}", class.name);
    if let Some(superclass) = &class.superclass {
        write!(text, " : {superclass}")?;
    }
    if !class.protocols.is_empty() {
        write!(text, " <{}>", class.protocols.join(", "))?;
    }
    if !class.ivars.is_empty() {
        write!(
            text,
            " {{\n{}}}",
            String::from_iter(class.ivars.iter().map(|ivar| format!("  {};\n", ivar.declaration)))
        )?;
    }
    let members = class.properties.iter().chain(&class.methods);
    let lengths = members.clone().map(|member| member.declaration.chars().count() + 1);
    let column = lengths.filter(|&length| length <= MAX_COLUMN).max().unwrap_or_default();
    for member in members {
        write!(text, "\n{:column$}  {FAINT}// {}{FAINT:#}", format!("{};", member.declaration), member.origin(&class))?;
    }
    Ok(text + "\n@end\n")
}
