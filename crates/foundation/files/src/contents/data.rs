//! Data and keyed archives in files.

use ironstep_core::text::NSString;
use ironstep_core::values::{NSData, NSURL};
use ironstep_formats::archive::{NSKeyedArchiver, NSKeyedUnarchiver};
use ironstep_formats::{ErrorOut, report};
use ironstep_runtime::prelude::*;

use super::{Location, Writing};

const ATOMIC: usize = 1;
const WITHOUT_OVERWRITING: usize = 2;

fn writing(options: usize) -> Result<Writing> {
    match (options & ATOMIC != 0, options & WITHOUT_OVERWRITING != 0) {
        (true, true) => Err(Exception::invalid_argument(
            "NSDataWritingWithoutOverwriting is not supported with NSDataWritingAtomic",
        )),
        (false, true) => Ok(Writing::OnlyIfAbsent),
        (atomically, false) => Ok(Writing::atomic_if(atomically)),
    }
}

#[methods]
impl DataFiles for NSData {
    #[method("dataWithContentsOfFile:")]
    fn from_file(class: Class, path: Option<&NSString>) -> Option<Id<Self>> {
        Self::init_from_file(class.alloc(), path)
    }

    #[method("dataWithContentsOfFile:options:error:")]
    fn try_from_file(class: Class, path: Option<&NSString>, options: usize, error: ErrorOut) -> Option<Id<Self>> {
        Self::init_trying_file(class.alloc(), path, options, error)
    }

    #[method("initWithContentsOfFile:")]
    fn init_from_file(this: Id<Self>, path: Option<&NSString>) -> Option<Id<Self>> {
        Self::init_trying_file(this, path, 0, Out::null())
    }

    #[method("initWithContentsOfFile:options:error:")]
    fn init_trying_file(this: Id<Self>, path: Option<&NSString>, _hints: usize, error: ErrorOut) -> Option<Id<Self>> {
        report(Location::Path(path).read(), error).map(|bytes| NSData::init_with_vec(this, bytes))
    }

    #[method("writeToFile:atomically:")]
    fn write_to_file(&self, path: Option<&NSString>, atomically: bool) -> bool {
        Location::Path(path).write(self.as_bytes(), Writing::atomic_if(atomically)).is_ok()
    }

    #[method("writeToFile:options:error:")]
    fn try_write_to_file(&self, path: Option<&NSString>, options: usize, error: ErrorOut) -> Result<bool> {
        Ok(report(Location::Path(path).write(self.as_bytes(), writing(options)?), error).is_some())
    }

    #[method("dataWithContentsOfURL:")]
    fn from_url(class: Class, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_from_url(class.alloc(), url)
    }

    #[method("dataWithContentsOfURL:options:error:")]
    fn try_from_url(class: Class, url: Option<&NSURL>, options: usize, error: ErrorOut) -> Option<Id<Self>> {
        Self::init_trying_url(class.alloc(), url, options, error)
    }

    #[method("initWithContentsOfURL:")]
    fn init_from_url(this: Id<Self>, url: Option<&NSURL>) -> Option<Id<Self>> {
        Self::init_trying_url(this, url, 0, Out::null())
    }

    #[method("initWithContentsOfURL:options:error:")]
    fn init_trying_url(this: Id<Self>, url: Option<&NSURL>, _hints: usize, error: ErrorOut) -> Option<Id<Self>> {
        report(Location::Url(url).read(), error).map(|bytes| NSData::init_with_vec(this, bytes))
    }

    #[method("writeToURL:atomically:")]
    fn write_to_url(&self, url: Option<&NSURL>, atomically: bool) -> bool {
        Location::Url(url).write(self.as_bytes(), Writing::atomic_if(atomically)).is_ok()
    }

    #[method("writeToURL:options:error:")]
    fn try_write_to_url(&self, url: Option<&NSURL>, options: usize, error: ErrorOut) -> Result<bool> {
        Ok(report(Location::Url(url).write(self.as_bytes(), writing(options)?), error).is_some())
    }
}

#[methods]
impl ArchiveFiles for NSKeyedArchiver {
    #[method("archiveRootObject:toFile:")]
    fn archive_to_file(class: Class, root: Option<&Object>, path: Option<&NSString>) -> bool {
        NSKeyedArchiver::archive(class, root, false).write_to_file(path, true)
    }
}

#[methods]
impl UnarchiveFiles for NSKeyedUnarchiver {
    #[method("unarchiveObjectWithFile:")]
    fn unarchive_file(class: Class, path: Option<&NSString>) -> Result<Option<Id<Object>>> {
        NSKeyedUnarchiver::any_object(class, NSData::from_file(NSData::class(), path).as_deref())
    }
}
