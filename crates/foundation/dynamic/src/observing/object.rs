//! The methods that register observers, and those that a class overrides to describe its keys.

use super::registration::Registration;
use super::table::Table;
use crate::coding::names::Search;
use crate::coding::receiver;
use crate::identify;
use crate::senders::AnyCollection;
use ironstep_core::collections::{NSArray, NSDictionary, NSIndexSet, NSOrderedSet, NSSet};
use ironstep_core::text::{NSString, describe};
use ironstep_runtime::prelude::*;
use std::ffi::c_void;

#[methods]
impl KeyValueObserving for NSObject {
    #[method("addObserver:forKeyPath:options:context:")]
    fn add_key_observer(&self, observer: &Object, path: &NSString, options: usize, context: *mut c_void) {
        Registration::add(self, observer, path, options, context);
    }

    #[method("removeObserver:forKeyPath:")]
    fn remove_key_observer(&self, observer: Option<&Object>, path: &NSString) {
        remove(self, observer, path, None);
    }

    #[method("removeObserver:forKeyPath:context:")]
    fn remove_key_observer_in(&self, observer: Option<&Object>, path: &NSString, context: *mut c_void) {
        remove(self, observer, path, Some(context));
    }

    #[method("observeValueForKeyPath:ofObject:change:context:")]
    fn observe_value(
        &self,
        path: Option<&NSString>,
        object: Option<&Object>,
        change: Option<&NSDictionary>,
        context: *mut c_void,
    ) {
        let show = |value: Option<&Object>| value.map_or("(null)".into(), describe);
        Exception::inconsistency(format!(
            "{}: An -observeValueForKeyPath:ofObject:change:context: message was received but not handled.\n\
             Key path: {}\nObserved object: {}\nChange: {}\nContext: {context:p}",
            describe(self),
            show(path.map(|path| path.as_object())),
            show(object),
            show(change.map(|change| change.as_object())),
        ))
        .throw()
    }

    #[method("observationInfo")]
    fn observation_info(&self) -> *mut c_void {
        let describe = |registration: &Registration| {
            let Registration { observer_address, path, options, context, .. } = registration;
            format!("<Observer: {observer_address:#x}, Key path: {}, Options: {options}, Context: {context:p}>", **path)
        };
        let watching = Table::of(self).map(|table| table.watching()).unwrap_or_default();
        if watching.is_empty() {
            return std::ptr::null_mut();
        }
        let lines: Vec<_> = watching.iter().map(|registration| describe(registration)).collect();
        NSString::new(&lines.join("\n")).autorelease().address() as *mut c_void
    }

    #[method("automaticallyNotifiesObserversForKey:")]
    fn notifies_automatically(class: Class, key: &NSString) -> bool {
        let selector = class_method_for(class, key, "automaticallyNotifiesObserversOf^");
        // SAFETY: the method takes nothing and returns a BOOL.
        selector.is_none_or(|selector| unsafe { send(class.as_object(), selector, ()) })
    }

    #[method("keyPathsForValuesAffectingValueForKey:")]
    fn paths_affecting(class: Class, key: &NSString) -> Option<Id<Object>> {
        match class_method_for(class, key, "keyPathsForValuesAffecting^") {
            // SAFETY: the method takes nothing and returns a set.
            Some(selector) => unsafe { send(class.as_object(), selector, ()) },
            None => Some(NSSet::from_vec(Vec::new()).into_object()),
        }
    }
}

fn class_method_for(class: Class, key: &NSString, pattern: &str) -> Option<Sel> {
    key.with_str(|key| Search::new(class.metaclass(), key).selector(pattern))
}

/// Ends the observer's latest registration for the path. The observer may be dead, so only its address is used.
fn remove(object: &Object, observer: Option<&Object>, path: &NSString, context: Option<*mut c_void>) {
    let (address, path) = (observer.map_or(0, |observer| observer.address()), path.frozen());
    let fits = |found: &Registration| found.path.text_eq(&path) && context.is_none_or(|wanted| wanted == found.context);
    if let Some(table) = Table::of(object) {
        if let Some(registration) = table.latest(address, fits) {
            registration.cancel();
            return table.restore_class(object);
        }
        if table.take_death(address, &path.to_string()) {
            return table.restore_class(object);
        }
    }
    Exception::range(format!(
        "Cannot remove an observer {} for the key path \"{}\" from {} because it is not registered as an observer.",
        observer.map_or("<(null) 0x0>".into(), identify),
        *path,
        identify(object),
    ))
    .throw()
}

#[methods]
impl ObservingElements for NSArray {
    #[method("addObserver:toObjectsAtIndexes:forKeyPath:options:context:")]
    fn observe_each(
        &self,
        observer: &Object,
        indexes: &NSIndexSet,
        path: &NSString,
        options: usize,
        context: *mut c_void,
    ) {
        for element in self.elements_at(indexes).to_vec() {
            receiver(&element).add_key_observer(observer, path, options, context);
        }
    }

    #[method("removeObserver:fromObjectsAtIndexes:forKeyPath:")]
    fn unobserve_each(&self, observer: Option<&Object>, indexes: &NSIndexSet, path: &NSString) {
        for element in self.elements_at(indexes).to_vec() {
            receiver(&element).remove_key_observer(observer, path);
        }
    }

    #[method("removeObserver:fromObjectsAtIndexes:forKeyPath:context:")]
    fn unobserve_each_in(
        &self,
        observer: Option<&Object>,
        indexes: &NSIndexSet,
        path: &NSString,
        context: *mut c_void,
    ) {
        for element in self.elements_at(indexes).to_vec() {
            receiver(&element).remove_key_observer_in(observer, path, context);
        }
    }
}

macro_rules! refuses_observers {
    ($($category:ident for $class:ident),+) => {$(
        #[methods]
        impl $category for $class {
            #[method("addObserver:forKeyPath:options:context:")]
            fn refuse_addition(&self, _observer: Option<&Object>, path: &NSString, _options: usize, _context: *mut c_void) {
                unsupported(self, "addObserver:forKeyPath:options:context:", path);
            }

            #[method("removeObserver:forKeyPath:")]
            fn refuse_removal(&self, _observer: Option<&Object>, path: &NSString) {
                unsupported(self, "removeObserver:forKeyPath:", path);
            }

            #[method("removeObserver:forKeyPath:context:")]
            fn refuse_removal_in(&self, _observer: Option<&Object>, path: &NSString, _context: *mut c_void) {
                unsupported(self, "removeObserver:forKeyPath:context:", path);
            }
        }
    )+};
}
refuses_observers!(ArrayRefusal for NSArray, OrderedSetRefusal for NSOrderedSet, SetRefusal for NSSet);

fn unsupported(collection: &Object, method: &str, path: &NSString) {
    Exception::invalid_argument(format!("[{} {method}] is not supported. Key path: {path}", identify(collection)))
        .throw()
}
