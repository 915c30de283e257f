//! Where the parts of a bundle are.

use ironstep_runtime::exception::warn;
use std::path::{Path, PathBuf};

use ironstep_formats::plist::{self, Value};

#[derive(Default)]
pub struct Layout {
    pub root: PathBuf,
    /// `Contents` in a Mac's layout, else the root.
    pub contents: PathBuf,
    pub resources: PathBuf,
    pub executable: Option<PathBuf>,
    pub info: Option<Value>,
}

/// A file that is there but damaged is reported, since nothing else would tell of it.
pub fn read_dictionary(path: &Path) -> Option<Value> {
    let cause = match plist::read(&std::fs::read(path).ok().filter(|bytes| !bytes.is_empty())?) {
        Ok((dictionary @ Value::Dictionary(_), _)) => return Some(dictionary),
        Ok(_) => "The property list is not a dictionary.".into(),
        Err(malformed) => malformed.message,
    };
    warn(format_args!("cannot read {}: {cause}", path.display()));
    None
}

impl Layout {
    pub fn of_folder(root: PathBuf) -> Layout {
        let within = |folder: &Path, name| {
            Some(folder.join(name)).filter(|inner| inner.is_dir()).unwrap_or_else(|| folder.into())
        };
        let contents = within(&root, "Contents");
        let resources = if contents == root { within(&root, "Resources") } else { contents.join("Resources") };
        let info = [&contents, &resources].iter().map(|folder| folder.join("Info.plist")).find(|file| file.is_file());
        let mut layout =
            Layout { info: info.and_then(|file| read_dictionary(&file)), root, contents, resources, executable: None };
        let name = layout.info_text("CFBundleExecutable").or_else(|| Some(layout.root.file_stem()?.to_str()?.into()));
        layout.executable = name.and_then(|name| {
            [name.clone(), format!("{name}.so"), format!("lib{name}.so")]
                .iter()
                .find_map(|name| layout.find_executable(Path::new(name)))
        });
        layout
    }

    pub fn of_program() -> Layout {
        let program = std::env::current_exe().unwrap_or_default();
        let named = ironstep_switches::RESOURCES.get().and_then(|folder| std::path::absolute(folder).ok());
        let mut layout = Layout::of_folder(named.clone().unwrap_or_else(|| folder_around(&program)));
        layout.resources = named.unwrap_or(layout.resources);
        Layout { executable: Some(program), ..layout }
    }

    pub fn info_text(&self, key: &str) -> Option<String> {
        if let Value::String(text) = self.info.as_ref()?.get(key)? { Some(text.lossy().into_owned()) } else { None }
    }

    pub fn find_executable(&self, name: &Path) -> Option<PathBuf> {
        ["Linux", "MacOS", ""].iter().map(|folder| self.contents.join(folder).join(name)).find(|file| file.is_file())
    }
}

/// The folder of the bundle that an executable belongs to.
pub fn folder_around(executable: &Path) -> PathBuf {
    let folder = executable.parent().unwrap_or(Path::new("/"));
    let is_mac_layout = folder.ends_with("Contents/MacOS") || folder.ends_with("Contents/Linux");
    folder.ancestors().nth(if is_mac_layout { 2 } else { 0 }).unwrap_or(folder).into()
}
