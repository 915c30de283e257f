//! Arrays and dictionaries in property list files.

use ironstep_core::collections::{NSArray, NSDictionary};
use ironstep_core::text::NSString;
use ironstep_core::values::{NSURL, code};
use ironstep_formats::plist::{Format, Mutability, deserialize, serialize};
use ironstep_formats::{ErrorOut, Outcome, report};
use ironstep_runtime::prelude::*;

use super::{Location, Writing};
use crate::paths::file_error;

/// As on a Mac, the containers inside can be changed.
fn read<T: ClassType>(location: Location) -> Outcome<Id<T>> {
    let (list, _) = deserialize(&location.read()?, Mutability::Containers)?;
    let cause = || format!("the top of the property list is not an {}", T::class().name());
    list.downcast::<T>()
        .map(|list| list.retain())
        .ok_or_else(|| file_error(code::FILE_READ_CORRUPT_FILE, &location.name(), &cause()))
}

fn write(list: &Object, location: Location, writing: Writing) -> Outcome<()> {
    location.write(&serialize(list, Format::Xml)?, writing)
}

macro_rules! list_files {
    ($category:ident for $class:ident, $init:ident, $from_file:literal, $from_url:literal, $try_url:literal) => {
        #[methods]
        impl $category for $class {
            #[method($from_file)]
            fn from_file(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
                Self::init_from_file(class.alloc(), path)
            }

            #[method($from_url)]
            fn from_url(class: Class, url: Option<&NSURL>) -> Option<Id<Self>> {
                Self::init_from_url(class.alloc(), url)
            }

            #[method($try_url)]
            fn try_from_url(class: Class, url: Option<&NSURL>, error: ErrorOut) -> Option<Id<Self>> {
                Self::init_trying_url(class.alloc(), url, error)
            }

            #[method("initWithContentsOfFile:")]
            fn init_from_file(this: Id<Self>, path: Option<&NSString>) -> Option<Id<Self>> {
                read(Location::Path(path)).ok().map(|list| $class::$init(this, Some(&list)))
            }

            #[method("initWithContentsOfURL:")]
            fn init_from_url(this: Id<Self>, url: Option<&NSURL>) -> Option<Id<Self>> {
                Self::init_trying_url(this, url, Out::null())
            }

            #[method("initWithContentsOfURL:error:")]
            fn init_trying_url(this: Id<Self>, url: Option<&NSURL>, error: ErrorOut) -> Option<Id<Self>> {
                report(read(Location::Url(url)), error).map(|list| $class::$init(this, Some(&list)))
            }

            #[method("writeToFile:atomically:")]
            fn write_to_file(&self, path: Option<&NSString>, atomically: bool) -> bool {
                write(self, Location::Path(path), Writing::atomic_if(atomically)).is_ok()
            }

            #[method("writeToURL:atomically:")]
            fn write_to_url(&self, url: Option<&NSURL>, atomically: bool) -> bool {
                write(self, Location::Url(url), Writing::atomic_if(atomically)).is_ok()
            }

            #[method("writeToURL:error:")]
            fn try_write_to_url(&self, url: Option<&NSURL>, error: ErrorOut) -> bool {
                report(write(self, Location::Url(url), Writing::Atomic), error).is_some()
            }
        }
    };
}

list_files!(ArrayFiles for NSArray, init_with_array, "arrayWithContentsOfFile:", "arrayWithContentsOfURL:", "arrayWithContentsOfURL:error:");
list_files!(
    DictionaryFiles for NSDictionary,
    init_with_dictionary,
    "dictionaryWithContentsOfFile:",
    "dictionaryWithContentsOfURL:",
    "dictionaryWithContentsOfURL:error:"
);
