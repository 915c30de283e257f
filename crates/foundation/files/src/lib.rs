//! Files, bundles, the process and user defaults.

mod atomic;
mod bundle;
mod completion;
mod contents;
mod defaults;
mod descriptor;
mod handle;
mod manager;
mod paths;
mod places;
mod process;
mod shared;
mod system;

pub use self::bundle::NSBundle;
pub use self::defaults::NSUserDefaults;
pub use self::handle::{NSFileHandle, NSPipe};
pub use self::manager::NSFileManager;
pub use self::process::NSProcessInfo;
