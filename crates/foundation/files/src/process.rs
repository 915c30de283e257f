//! `NSProcessInfo`.

use std::path::PathBuf;

use ironstep_core::collections::{NSArray, NSDictionary, array_of};
use ironstep_core::text::NSString;
use ironstep_core::values::NSUUID;
use ironstep_runtime::prelude::*;

use crate::paths::string_of;
use crate::shared::Shared;
use crate::{places, system};

#[derive(Clone, Copy, Encode, PartialEq, PartialOrd)]
#[repr(C)]
#[encode(name = "?")]
pub struct Version {
    major: isize,
    minor: isize,
    patch: isize,
}

/// Programs test the version to learn which of Foundation's methods exist, so it is a Mac's, not the kernel's.
const FOLLOWED_MACOS: Version = Version { major: 10, minor: 15, patch: 0 };

#[class(extends = NSObject, export)]
pub struct NSProcessInfo {
    name: Slot<NSString>,
}

/// The last component of the path that started the program.
pub fn program_name() -> Id<NSString> {
    string_of(PathBuf::from(std::env::args_os().next().unwrap_or_default()).file_name().unwrap_or_default())
}

#[methods]
impl NSProcessInfo {
    #[method("processInfo")]
    fn shared(_class: Class) -> &'static NSProcessInfo {
        static PROCESS: Shared<NSProcessInfo> = Shared::new();
        PROCESS.get(|| NSProcessInfo::create(Default::default()))
    }

    #[method("environment")]
    fn environment(&self) -> Id<NSDictionary> {
        NSDictionary::from_pairs(
            std::env::vars_os().map(|(name, value)| (string_of(name).into_object(), string_of(value).into_object())),
        )
    }

    #[method("arguments")]
    fn arguments(&self) -> Id<NSArray> {
        array_of(std::env::args_os().map(string_of))
    }

    #[method("processName")]
    fn name(&self) -> Id<NSString> {
        self.data().name.get().unwrap_or_else(program_name)
    }

    #[method("setProcessName:")]
    fn set_name(&self, name: &NSString) {
        self.data().name.set(Some(name.copied()));
    }

    #[method("processIdentifier")]
    fn identifier(&self) -> i32 {
        std::process::id() as i32
    }

    #[method("globallyUniqueString")]
    fn unique_string(&self) -> Id<NSString> {
        let random = NSUUID::random(NSUUID::class()).uuid_string();
        NSString::new(&format!("{random}-{}-{:016X}", std::process::id(), (system::uptime() * 1e9) as u64))
    }

    #[method("userName")]
    fn user_name(&self) -> Id<NSString> {
        places::user_name()
    }

    #[method("fullUserName")]
    fn full_user_name(&self) -> Id<NSString> {
        places::full_user_name()
    }

    #[method("hostName")]
    fn host_name(&self) -> Id<NSString> {
        string_of(system::host_and_kernel().0)
    }

    #[method("processorCount")]
    fn processor_count(&self) -> usize {
        system::setting(libc::_SC_NPROCESSORS_CONF).max(1) as usize
    }

    #[method("activeProcessorCount")]
    fn active_processor_count(&self) -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    #[method("physicalMemory")]
    fn physical_memory(&self) -> u64 {
        system::setting(libc::_SC_PHYS_PAGES) * system::setting(libc::_SC_PAGESIZE)
    }

    #[method("systemUptime")]
    fn uptime(&self) -> f64 {
        system::uptime()
    }

    #[method("operatingSystemVersion")]
    fn system_version(&self) -> Version {
        FOLLOWED_MACOS
    }

    #[method("operatingSystemVersionString")]
    fn system_version_string(&self) -> Id<NSString> {
        let Version { major, minor, .. } = self.system_version();
        NSString::new(&format!("Version {major}.{minor} (Linux {})", system::host_and_kernel().1))
    }

    #[method("isOperatingSystemAtLeastVersion:")]
    fn is_system_at_least(&self, version: Version) -> bool {
        self.system_version() >= version
    }
}
