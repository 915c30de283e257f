//! `NSBundle`: finding bundles, their places and their information.

mod code;
mod languages;
mod layout;
mod resources;

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock};

use ironstep_core::collections::{NSArray, NSDictionary, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::{Access, NSURL};
use ironstep_formats::plist::{Mutability, Value, object_of};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use self::layout::{Layout, folder_around};
use self::resources::Tables;
use crate::paths::{path_in, path_of, string_of, url_of};
use crate::shared::Shared;

#[class(extends = NSObject, export)]
pub struct NSBundle {
    layout: OnceLock<Layout>,
    languages: OnceLock<Vec<String>>,
    tables: Tables,
    info: Slot<NSDictionary>,
    /// The first class that loading brought.
    first_class: OnceLock<Option<Class>>,
}

/// Bundles are never freed, so the list can lend them out. Each goes by the real path of its folder.
type Known = Vec<(PathBuf, &'static AnyThread<Id<NSBundle>>)>;

fn known() -> MutexGuard<'static, Known> {
    static KNOWN: Mutex<Known> = Mutex::new(Vec::new());
    lock(&KNOWN)
}

/// The one bundle for a folder: `blank` with the layout, unless there is one already.
fn unique(blank: Id<NSBundle>, folder: &Path, layout: impl FnOnce() -> Layout) -> Id<NSBundle> {
    let key = folder.canonicalize().unwrap_or_else(|_| folder.into());
    let find = |known: &Known| known.iter().find(|(other, _)| *other == key).map(|(_, bundle)| *bundle);
    let earlier = find(&known());
    let bundle = earlier.unwrap_or_else(|| {
        blank.data().layout.get_or_init(layout);
        let (made, mut known) = (&*Box::leak(Box::new(AnyThread(blank))), known());
        find(&known).unwrap_or_else(|| {
            known.push((key.clone(), made));
            made
        })
    });
    bundle.0.clone()
}

fn all() -> Vec<Id<NSBundle>> {
    NSBundle::main(NSBundle::class());
    let bundles: Vec<_> = known().iter().map(|(_, bundle)| *bundle).collect();
    bundles.into_iter().map(|bundle| bundle.0.clone()).collect()
}

fn dictionary_from(value: Option<&Value>) -> Option<Id<NSDictionary>> {
    object_of(value?, Mutability::Immutable).downcast::<NSDictionary>().map(|dictionary| dictionary.retain())
}

impl NSBundle {
    fn layout(&self) -> &Layout {
        self.data().layout.get_or_init(Layout::default)
    }

    fn is_framework(&self) -> bool {
        self.layout().root.extension().is_some_and(|extension| extension == "framework")
    }

    fn part(&self, name: &str) -> PathBuf {
        self.layout().contents.join(name)
    }
}

#[methods]
impl NSBundle {
    #[method("mainBundle")]
    pub fn main(_class: Class) -> &'static NSBundle {
        static MAIN: Shared<NSBundle> = Shared::new();
        MAIN.get(|| {
            let layout = Layout::of_program();
            unique(NSBundle::create(Default::default()), &layout.root.clone(), || layout)
        })
    }

    #[method("allBundles")]
    fn all_bundles(_class: Class) -> Id<NSArray> {
        array_of(all().into_iter().filter(|bundle| !bundle.is_framework()))
    }

    #[method("allFrameworks")]
    fn all_frameworks(_class: Class) -> Id<NSArray> {
        array_of(all().into_iter().filter(|bundle| bundle.is_framework()))
    }

    #[method("bundleWithIdentifier:")]
    fn with_identifier(_class: Class, identifier: Option<&NSString>) -> Option<Id<NSBundle>> {
        all()
            .into_iter()
            .find(|bundle| bundle.identifier().zip(identifier).is_some_and(|(own, wanted)| own.text_eq(wanted)))
    }

    #[method("bundleForClass:")]
    fn for_class(_class: Class, class: Option<Class>) -> Id<NSBundle> {
        let main = NSBundle::main(NSBundle::class()).retain();
        let Some(library) = class.and_then(code::library_of) else { return main };
        let folder = folder_around(&library);
        unique(NSBundle::create(Default::default()), &folder, || Layout {
            executable: Some(library),
            ..Layout::of_folder(folder.clone())
        })
    }

    #[method("bundleWithPath:")]
    fn with_path(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        Self::init_with_path(class.alloc(), path)
    }

    #[method("bundleWithURL:")]
    fn with_url(class: Class, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_with_url(class.alloc(), url)
    }

    #[method("initWithURL:")]
    fn init_with_url(this: Id<Self>, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_with_path(this, Some(&string_of(path_in(url, Access::Read).ok()?)))
    }

    #[method("initWithPath:")]
    fn init_with_path(this: Id<Self>, path: Option<&NSString>) -> Option<Id<Self>> {
        let folder = std::path::absolute(path_of(path)).ok().filter(|folder| folder.is_dir())?;
        // The main bundle must be the first to claim its folder.
        NSBundle::main(NSBundle::class());
        Some(unique(this, &folder, || Layout::of_folder(folder.clone())))
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let state = if self.is_loaded() { "loaded" } else { "not yet loaded" };
        NSString::new(&format!("{} <{}> ({state})", self.isa().name(), self.layout().root.display()))
    }

    #[method("bundleIdentifier")]
    pub fn identifier(&self) -> Option<Id<NSString>> {
        self.layout().info_text("CFBundleIdentifier").map(string_of)
    }

    #[method("infoDictionary")]
    fn info(&self) -> Id<NSDictionary> {
        self.data().info.get().unwrap_or_else(|| {
            let info = dictionary_from(self.layout().info.as_ref()).unwrap_or_else(|| NSDictionary::from_pairs([]));
            self.data().info.set(Some(info.clone()));
            info
        })
    }

    #[method("localizedInfoDictionary")]
    fn localized_info(&self) -> Option<Id<NSDictionary>> {
        let table = self.table("InfoPlist");
        (!table.is_empty()).then(|| {
            dictionary_from(Some(&Value::Dictionary(
                table.iter().map(|(key, value)| (key.clone(), value.clone())).collect(),
            )))
        })?
    }

    #[method("objectForInfoDictionaryKey:")]
    fn info_value(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        self.localized_info().and_then(|localized| localized.get(key?)).or_else(|| self.info().get(key?))
    }
}

#[methods]
impl NSBundle {
    #[method("bundlePath")]
    fn path(&self) -> Id<NSString> {
        string_of(&self.layout().root)
    }

    #[method("bundleURL")]
    fn url(&self) -> Id<NSURL> {
        url_of(&self.layout().root, true)
    }

    #[method("resourcePath")]
    fn resource_path(&self) -> Id<NSString> {
        string_of(&self.layout().resources)
    }

    #[method("resourceURL")]
    fn resource_url(&self) -> Id<NSURL> {
        url_of(&self.layout().resources, true)
    }

    #[method("executablePath")]
    fn executable_path(&self) -> Option<Id<NSString>> {
        self.layout().executable.as_ref().map(string_of)
    }

    #[method("executableURL")]
    fn executable_url(&self) -> Option<Id<NSURL>> {
        self.layout().executable.as_ref().map(|file| url_of(file, false))
    }

    #[method("builtInPlugInsPath")]
    fn plug_ins_path(&self) -> Id<NSString> {
        string_of(self.part("PlugIns"))
    }

    #[method("builtInPlugInsURL")]
    fn plug_ins_url(&self) -> Id<NSURL> {
        url_of(&self.part("PlugIns"), true)
    }

    #[method("privateFrameworksPath")]
    fn frameworks_path(&self) -> Id<NSString> {
        string_of(self.part("Frameworks"))
    }

    #[method("privateFrameworksURL")]
    fn frameworks_url(&self) -> Id<NSURL> {
        url_of(&self.part("Frameworks"), true)
    }

    #[method("sharedSupportPath")]
    fn support_path(&self) -> Id<NSString> {
        string_of(self.part("SharedSupport"))
    }

    #[method("sharedSupportURL")]
    fn support_url(&self) -> Id<NSURL> {
        url_of(&self.part("SharedSupport"), true)
    }

    #[method("pathForAuxiliaryExecutable:")]
    fn tool_path(&self, name: Option<&NSString>) -> Option<Id<NSString>> {
        self.layout().find_executable(&path_of(name)).map(string_of)
    }

    #[method("URLForAuxiliaryExecutable:")]
    fn tool_url(&self, name: Option<&NSString>) -> Option<Id<NSURL>> {
        self.layout().find_executable(&path_of(name)).map(|file| url_of(&file, false))
    }
}
