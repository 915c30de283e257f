//! `dead-observer`. On a Mac the crash comes with the next change, so an observer that dies just before the object
//! that it observes does no harm. A stand-in therefore takes its place, and reports at that change, or at exit if
//! the object is still alive.

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::sync::{Arc, Mutex};

use ironstep_core::text::NSString;
use ironstep_dynamic::observing::DEAD_OBSERVER;
use ironstep_runtime::object::association::Holding;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use ironstep_switches::Kind;

use super::finding::{Finding, is_new};
use super::intercept;
use crate::callers::program_caller;

/// Where an observer of each class last registered for each key path.
static REGISTRATIONS: Mutex<BTreeMap<(&str, String), usize>> = Mutex::new(BTreeMap::new());
/// The deaths whose observed objects are alive, by the addresses of their stand-ins.
static DEATHS: Mutex<BTreeMap<usize, Arc<Death>>> = Mutex::new(BTreeMap::new());

struct Death {
    observer: &'static str,
    observed: &'static str,
    path: String,
    site: usize,
}

impl Death {
    fn report(&self, change: usize) {
        let Self { observer, observed, path, site } = self;
        if is_new(Kind::DeadObserver, (observer, observed, path)) {
            let registered = lock(&REGISTRATIONS).get(&(*observer, path.clone())).copied().unwrap_or_default();
            Finding::new(
                Kind::DeadObserver,
                format!("an instance of {observer} was freed while it observed `{path}` of an instance of {observed}"),
            )
            .at("registered", registered)
            .at("freed", *site)
            .at("changed", change)
            .report(
                "on a Mac the next change crashes; send `removeObserver:forKeyPath:` first, at the latest in `dealloc`",
            );
        }
    }
}

#[class(extends = NSObject, name = "__IronstepDeadObserver")]
struct StandIn;

#[methods]
impl StandIn {
    #[method("observeValueForKeyPath:ofObject:change:context:")]
    fn observe(&self, _path: *mut Object, _object: *mut Object, _change: *mut Object, _context: *mut c_void) {
        let death = lock(&DEATHS).get(&self.address()).cloned();
        death.inspect(|death| death.report(program_caller()));
    }

    #[method(".cxx_destruct")]
    fn forget(&self) {
        lock(&DEATHS).remove(&self.address());
    }
}

pub fn install() {
    DEAD_OBSERVER.set(stand_in);
    intercept::before("NSObject", "-addObserver:forKeyPath:options:context:", |frame| {
        // SAFETY: the method's signature.
        let (observer, path) = unsafe { (intercept::object(frame, 2), intercept::object(frame, 3)) };
        if let Some((observer, path)) = observer.zip(path.and_then(Object::downcast::<NSString>)) {
            let (key, site) = ((observer.reported_class().name(), path.to_string()), program_caller());
            lock(&REGISTRATIONS).insert(key, site);
        }
    });
}

fn stand_in(observer: Class, observed: &Object, path: &NSString) {
    // One stands in for all of its class that observed that path of that object.
    let key = Sel::register(&format!("{observer} {path}")).as_c_str().as_ptr().cast();
    if observer == StandIn::class() || observed.associated(key).is_some() {
        return;
    }
    let stand_in = StandIn::create(());
    let (observer, class) = (observer.name(), observed.reported_class().name());
    let death = Death { observer, observed: class, path: path.to_string(), site: program_caller() };
    lock(&DEATHS).insert(stand_in.address(), Arc::new(death));
    // SAFETY: the stand-in is alive, and this is the method's signature.
    unsafe {
        observed.associate(key, stand_in.as_ptr(), Holding::Strong);
        let arguments = (&*stand_in, path, 0_usize, std::ptr::null_mut::<c_void>());
        _ = catch(|| send::<_, ()>(observed, sel!("addObserver:forKeyPath:options:context:"), arguments));
    }
}

pub fn check() {
    let deaths: Vec<_> = lock(&DEATHS).values().cloned().collect();
    deaths.iter().for_each(|death| death.report(0));
}
