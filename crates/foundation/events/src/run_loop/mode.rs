//! Run loop modes, interned so that comparing them is cheap.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ironstep_core::collections::NSArray;
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;

string_constant!(NSDefaultRunLoopMode = "kCFRunLoopDefaultMode");
string_constant!(NSRunLoopCommonModes = "kCFRunLoopCommonModes");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode(u32);

pub type Modes = SmallVec<[Mode; 4]>;

/// The modes that programs have named. As on a Mac, a mode is never forgotten.
struct Names {
    modes: BTreeMap<String, Mode>,
    names: Vec<AnyThread<&'static Id<NSString>>>,
}

static NAMES: Mutex<Names> = Mutex::new(Names { modes: BTreeMap::new(), names: Vec::new() });

impl Mode {
    pub const DEFAULT: Mode = Mode(0);
    /// Stands for every mode that a run loop has marked as common. A loop cannot run in it.
    pub const COMMON: Mode = Mode(1);
    const BUILT_IN: usize = 2;

    pub fn named(name: &str) -> Mode {
        match name {
            "kCFRunLoopDefaultMode" => return Mode::DEFAULT,
            "kCFRunLoopCommonModes" => return Mode::COMMON,
            _ => {}
        }
        let mut known = lock(&NAMES);
        if let Some(&mode) = known.modes.get(name) {
            return mode;
        }
        let mode = Mode((Mode::BUILT_IN + known.names.len()) as u32);
        known.modes.insert(name.to_owned(), mode);
        known.names.push(AnyThread(Box::leak(Box::new(NSString::new(name)))));
        mode
    }

    pub(crate) fn of(name: &NSString) -> Mode {
        if std::ptr::eq(name, NSDefaultRunLoopMode.get()) { Mode::DEFAULT } else { name.with_str(Mode::named) }
    }

    /// nil means `otherwise`.
    pub(crate) fn list(names: Option<&NSArray>, otherwise: Mode) -> Result<Modes> {
        let Some(names) = names else { return Ok(Modes::from_slice(&[otherwise])) };
        let mut modes = Modes::new();
        for name in names.to_vec() {
            let name = name.downcast::<NSString>().ok_or_else(|| {
                Exception::invalid_argument(format!("a run loop mode must be a string, not {:?}", name.isa().name()))
            })?;
            modes.push(Mode::of(name));
        }
        Ok(modes)
    }

    pub fn name(self) -> &'static NSString {
        match self {
            Mode::DEFAULT => NSDefaultRunLoopMode.get(),
            Mode::COMMON => NSRunLoopCommonModes.get(),
            Mode(number) => lock(&NAMES).names[number as usize - Mode::BUILT_IN].0,
        }
    }
}
