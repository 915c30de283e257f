//! Tells observers and the notification centre about changes to defaults, whichever object or process made them.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ffi::c_void;
use std::sync::{Arc, Mutex, MutexGuard, Once};
use std::time::Duration;

use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_dynamic::notifications::NSNotificationCenter;
use ironstep_dynamic::observing::ChangeNotices;
use ironstep_formats::plist::{Text, Value};
use ironstep_runtime::exception::warn;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::NSUserDefaults;
use super::store::store;

string_constant!(NSUserDefaultsDidChangeNotification = "NSUserDefaultsDidChangeNotification");

/// How often the files of observed defaults are looked at.
const WATCH_INTERVAL: Duration = Duration::from_millis(200);

type Observed = Vec<Arc<AnyThread<Weak<NSUserDefaults>>>>;

/// The instances that have had an observer. The entries are shared, so that they are loaded outside the lock.
fn observed_list() -> MutexGuard<'static, Observed> {
    static OBSERVED: Mutex<Observed> = Mutex::new(Vec::new());
    lock(&OBSERVED)
}

fn observed() -> Vec<Id<NSUserDefaults>> {
    let entries = observed_list().clone();
    let load = |entry: &Arc<AnyThread<Weak<NSUserDefaults>>>| {
        entry.0.load().or_else(|| {
            observed_list().retain(|other| !Arc::ptr_eq(other, entry));
            None
        })
    };
    entries.iter().filter_map(load).collect()
}

fn observed_through(domain: &str) -> Vec<Id<NSUserDefaults>> {
    observed().into_iter().filter(|defaults| defaults.search_list().iter().any(|searched| searched == domain)).collect()
}

thread_local! {
    /// While observers hear that another process "will" change a key: its domain, the key and the old value.
    static BEFORE_CHANGE: RefCell<Option<(String, Text, Option<Value>)>> = const { RefCell::new(None) };
}

pub fn value_before_change(domain: &str, key: &Text) -> Option<Option<Value>> {
    let recorded = BEFORE_CHANGE.try_with(|change| change.borrow().clone()).ok()??;
    (recorded.0 == domain && recorded.1 == *key).then_some(recorded.2)
}

fn announce_outside_changes() {
    let domains: BTreeSet<String> = observed().iter().flat_map(|defaults| defaults.search_list()).collect();
    for domain in domains {
        let changes = store().outside_changes(&domain);
        for (key, old) in changes {
            let name = key.to_object();
            for defaults in observed_through(&domain) {
                BEFORE_CHANGE.set(Some((domain.clone(), key.clone(), old.clone())));
                defaults.will_change(&name);
                BEFORE_CHANGE.set(None);
                defaults.did_change(&name);
            }
        }
    }
}

fn start_watching() {
    static WATCHER: Once = Once::new();
    let watch = || loop {
        std::thread::sleep(WATCH_INTERVAL);
        autoreleasepool(announce_outside_changes);
    };
    WATCHER.call_once(|| {
        if let Err(error) = std::thread::Builder::new().name("defaults".into()).spawn(watch) {
            warn(format_args!("observers of defaults will not hear of other processes' changes: {error}"));
        }
    });
}

#[methods]
impl NSUserDefaults {
    /// Sets keys in a domain, or removes those whose value is `None`. Observers hear only of values that differ.
    pub(super) fn change(&self, domain: &str, mut changes: Vec<(Text, Option<Value>)>) {
        changes.retain(|(key, value)| store().get(domain, key) != *value);
        let audience = observed_through(domain);
        let keys: Vec<_> = changes.iter().filter(|_| !audience.is_empty()).map(|(key, _)| key.to_object()).collect();
        let notices = || audience.iter().flat_map(|defaults| keys.iter().map(move |key| (defaults, key)));
        notices().for_each(|(defaults, key)| defaults.will_change(key));
        if !changes.is_empty() {
            store().change(domain, changes);
        }
        notices().rev().for_each(|(defaults, key)| defaults.did_change(key));
        NSNotificationCenter::shared().post_name(NSUserDefaultsDidChangeNotification.get(), Some(self), None);
    }

    #[method("addObserver:forKeyPath:options:context:")]
    fn add_key_observer(
        &self,
        observer: Option<&Object>,
        path: Option<&NSString>,
        options: usize,
        context: *mut c_void,
    ) {
        if !observed().iter().any(|defaults| defaults.address() == self.address()) {
            let entry = Arc::new(AnyThread(Weak::new(self)));
            observed_list().push(entry);
            self.search_list().iter().for_each(|domain| store().watch(domain));
            start_watching();
        }
        self.super_add_key_observer(observer, path, options, context);
    }

    #[method("automaticallyNotifiesObserversForKey:")]
    fn notifies_automatically(_class: Class, _key: Option<&NSString>) -> bool {
        false
    }

    #[method("valueForKey:")]
    fn value_as_default(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        self.object(key)
    }

    #[method("setValue:forKey:")]
    fn set_value_as_default(&self, value: Option<&Object>, key: &NSString) -> Result<()> {
        self.set_object(value, key)
    }
}
