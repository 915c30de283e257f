//! Loads a bundle's code.

use std::collections::HashSet;
use std::io::Read;
use std::path::{Path, PathBuf};

use ironstep_core::collections::array_of;
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_core::values::code;
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use super::NSBundle;
use crate::paths::{dictionary_of, file_error, string_of};
use crate::system;

string_constant!(NSBundleDidLoadNotification = "NSBundleDidLoadNotification");
string_constant!(NSLoadedClasses = "NSLoadedClasses");

/// The shared object that defines a class; `None` for one of the program's own, or one made at run time.
pub fn library_of(class: Class) -> Option<PathBuf> {
    system::library_holding(std::ptr::from_ref(class.as_object()).cast())
}

#[methods]
impl NSBundle {
    fn is_main(&self) -> bool {
        self.address() == NSBundle::main(NSBundle::class()).address()
    }

    fn loadable(&self) -> Outcome<&Path> {
        let layout = self.layout();
        let missing =
            || file_error(code::FILE_NO_SUCH_FILE, &layout.root, "the bundle's executable couldn't be located");
        let (file, mut magic) = (layout.executable.as_deref().ok_or_else(missing)?, [0; 4]);
        match std::fs::File::open(file).and_then(|mut file| file.read_exact(&mut magic)) {
            Ok(()) if magic == *b"\x7fELF" => Ok(file),
            Ok(()) => Err(file_error(
                code::EXECUTABLE_NOT_LOADABLE,
                file,
                &format!("{} is not a Linux shared object", file.display()),
            )),
            Err(error) => Err(file_error(code::EXECUTABLE_NOT_LOADABLE, file, &error.to_string())),
        }
    }

    fn load_code(&self) -> Outcome<()> {
        let file = self.loadable()?;
        let before: HashSet<Class> = Class::all().into_iter().collect();
        system::load_library(file).map_err(|cause| file_error(code::EXECUTABLE_LINK, file, &cause))?;
        let mut classes = Class::all();
        classes.retain(|&class| !before.contains(&class) && self.defines(class));
        // The linker lays classes out in the order of their definitions.
        classes.sort_by_key(|class| class.as_object().address());
        self.data().first_class.get_or_init(|| classes.first().copied());
        let names = array_of(classes.iter().map(|class| string_of(class.name())));
        let details = dictionary_of([(NSLoadedClasses.get(), names.into_object())]);
        NSNotificationCenter::shared().post_name(NSBundleDidLoadNotification.get(), Some(self), Some(&details));
        Ok(())
    }

    fn defines(&self, class: Class) -> bool {
        match library_of(class) {
            Some(library) => {
                self.layout().executable.as_ref().is_some_and(|own| own.canonicalize().is_ok_and(|own| own == library))
            }
            None => self.is_main(),
        }
    }

    #[method("isLoaded")]
    pub(super) fn is_loaded(&self) -> bool {
        self.is_main() || self.layout().executable.as_deref().is_some_and(system::is_library_loaded)
    }

    #[method("load")]
    fn load_quietly(&self) -> bool {
        self.try_load(Out::null())
    }

    #[method("loadAndReturnError:")]
    fn try_load(&self, error: ErrorOut) -> bool {
        self.is_loaded() || report(self.load_code(), error).is_some()
    }

    #[method("preflightAndReturnError:")]
    fn preflight(&self, error: ErrorOut) -> bool {
        self.is_loaded() || report(self.loadable(), error).is_some()
    }

    #[method("classNamed:")]
    fn class_named(&self, name: Option<&NSString>) -> Option<Class> {
        self.load_quietly().then(|| Class::named(&name?.to_string()))?.filter(|&class| self.defines(class))
    }

    #[method("principalClass")]
    fn principal_class(&self) -> Option<Class> {
        let named = || Class::named(&self.layout().info_text("NSPrincipalClass")?);
        self.load_quietly().then(|| named().or_else(|| *self.data().first_class.get()?))?
    }
}
