//! `NSUserDefaults`: its search list, and the reading and writing of values. docs/stored-data.md describes the files.

mod domain;
mod observation;
mod store;
mod typed;

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard};

use ironstep_core::collections::{NSArray, NSDictionary, array_of};
use ironstep_core::string_constant;
use ironstep_core::text::NSString;
use ironstep_formats::plist::{Mutability, Text, Value, object_of, value_of};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use self::domain::Entries;
use self::store::{ARGUMENT_DOMAIN, GLOBAL_DOMAIN, REGISTRATION_DOMAIN, store};
use crate::paths::string_of;
use crate::shared::Shared;
use crate::{NSBundle, process};

string_constant!(NSGlobalDomain = "NSGlobalDomain");
string_constant!(NSArgumentDomain = "NSArgumentDomain");
string_constant!(NSRegistrationDomain = "NSRegistrationDomain");

#[class(extends = NSObject, export)]
pub struct NSUserDefaults {
    /// The domain that it writes, then the suites added to it.
    suites: Mutex<Vec<String>>,
}

fn application_domain() -> String {
    NSBundle::main(NSBundle::class()).identifier().unwrap_or_else(process::program_name).to_string()
}

fn entries_of(dictionary: Option<&NSDictionary>) -> Result<Entries> {
    match dictionary.map(|dictionary| value_of(dictionary, 0)).transpose() {
        Ok(Some(Value::Dictionary(entries))) => Ok(entries.iter().cloned().collect()),
        Ok(_) => Ok(Entries::new()),
        Err(cause) => {
            Err(Exception::invalid_argument(format!("Attempt to insert non-property list object in defaults: {cause}")))
        }
    }
}

fn dictionary_of(entries: Entries) -> Id<Object> {
    object_of(&Value::Dictionary(entries.into_iter().collect()), Mutability::Immutable)
}

impl NSUserDefaults {
    fn suites(&self) -> MutexGuard<'_, Vec<String>> {
        lock(&self.data().suites)
    }

    fn own_domain(&self) -> String {
        let own = self.suites().first().cloned();
        own.unwrap_or_else(application_domain)
    }

    fn search_list(&self) -> Vec<String> {
        [&[ARGUMENT_DOMAIN.into()], &self.suites()[..], &[GLOBAL_DOMAIN.into(), REGISTRATION_DOMAIN.into()]].concat()
    }

    /// Makes a domain hold exactly these entries.
    fn replace_domain(&self, name: &str, mut entries: Entries) {
        let old = store().entries(name);
        let keys: BTreeSet<Text> = old.into_keys().chain(entries.keys().cloned()).collect();
        self.change(name, keys.into_iter().map(|key| (key.clone(), entries.remove(&key))).collect());
    }
}

#[methods]
impl NSUserDefaults {
    #[method("standardUserDefaults")]
    pub fn standard(_class: Class) -> &'static NSUserDefaults {
        static STANDARD: Shared<NSUserDefaults> = Shared::new();
        STANDARD.get(|| Self::init_standard(Self::class().alloc()).expect("only a suite's name can be refused"))
    }

    /// Every read already sees the files as they are, so saving is all there is to do.
    #[method("resetStandardUserDefaults")]
    fn reset_standard(_class: Class) {
        store().save();
    }

    #[method("init")]
    fn init_standard(this: Id<Self>) -> Option<Id<Self>> {
        Self::init_with_suite(this, None)
    }

    #[method("initWithSuiteName:")]
    fn init_with_suite(this: Id<Self>, suite: Option<&NSString>) -> Option<Id<Self>> {
        let name = suite.map_or_else(application_domain, NSString::to_string);
        if name == GLOBAL_DOMAIN {
            return None;
        }
        *this.suites() = vec![name];
        Some(this)
    }

    #[method("objectForKey:")]
    pub fn object(&self, key: Option<&NSString>) -> Option<Id<Object>> {
        let key = Text::from(key?);
        let lookup = |domain: &String| {
            observation::value_before_change(domain, &key).unwrap_or_else(|| store().get(domain, &key))
        };
        self.search_list().iter().find_map(lookup).map(|value| object_of(&value, Mutability::Immutable))
    }

    #[method("setObject:forKey:")]
    pub fn set_object(&self, object: Option<&Object>, key: &NSString) -> Result<()> {
        let refusal = |cause| {
            Exception::invalid_argument(format!("Attempt to insert non-property list object for key {key}: {cause}"))
        };
        let value = object.map(|object| value_of(object, 1)).transpose().map_err(refusal)?;
        self.change(&self.own_domain(), vec![(key.into(), value)]);
        Ok(())
    }

    #[method("removeObjectForKey:")]
    fn remove(&self, key: &NSString) {
        self.change(&self.own_domain(), vec![(key.into(), None)]);
    }

    /// Linux has no managed preferences.
    #[method("objectIsForcedForKey:")]
    fn is_forced(&self, _key: &NSString) -> bool {
        false
    }

    #[method("objectIsForcedForKey:inDomain:")]
    fn is_forced_in(&self, key: &NSString, _domain: &NSString) -> bool {
        self.is_forced(key)
    }

    #[method("synchronize")]
    fn synchronize(&self) -> bool {
        store().save()
    }

    #[method("dictionaryRepresentation")]
    fn merged(&self) -> Id<Object> {
        let mut merged = Entries::new();
        self.search_list().iter().rev().for_each(|domain| merged.extend(store().entries(domain)));
        dictionary_of(merged)
    }

    #[method("registerDefaults:")]
    fn register(&self, fallbacks: Option<&NSDictionary>) -> Result<()> {
        let storable = fallbacks.map(|fallbacks| {
            NSDictionary::from_pairs(fallbacks.to_pairs().into_iter().map(|(key, value)| (key, typed::storable(value))))
        });
        self.change(
            REGISTRATION_DOMAIN,
            entries_of(storable.as_deref())?.into_iter().map(|(key, value)| (key, Some(value))).collect(),
        );
        Ok(())
    }

    #[method("addSuiteNamed:")]
    fn add_suite(&self, name: &NSString) {
        let (name, mut suites) = (name.to_string(), self.suites());
        if !suites.contains(&name) {
            suites.push(name);
        }
    }

    #[method("removeSuiteNamed:")]
    fn remove_suite(&self, name: &NSString) {
        let (name, own) = (name.to_string(), self.own_domain());
        self.suites().retain(|suite| *suite != name || *suite == own);
    }

    #[method("volatileDomainNames")]
    fn volatile_names(&self) -> Id<NSArray> {
        let names: Vec<_> = store().volatile.keys().cloned().collect();
        array_of(names.iter().map(string_of))
    }

    #[method("volatileDomainForName:")]
    fn volatile_domain(&self, name: &NSString) -> Id<Object> {
        let name = name.to_string();
        let entries = store().volatile.get(&name).cloned();
        dictionary_of(entries.unwrap_or_default())
    }

    #[method("setVolatileDomain:forName:")]
    fn set_volatile_domain(&self, domain: Option<&NSDictionary>, name: &NSString) -> Result<()> {
        let (name, entries) = (name.to_string(), entries_of(domain)?);
        store().volatile.entry(name.clone()).or_default();
        self.replace_domain(&name, entries);
        Ok(())
    }

    #[method("removeVolatileDomainForName:")]
    fn remove_volatile_domain(&self, name: &NSString) -> Result<()> {
        self.set_volatile_domain(None, name)?;
        let name = name.to_string();
        if name != ARGUMENT_DOMAIN && name != REGISTRATION_DOMAIN {
            store().volatile.remove(&name);
        }
        Ok(())
    }

    #[method("persistentDomainForName:")]
    fn persistent_domain(&self, name: Option<&NSString>) -> Option<Id<Object>> {
        let name = name?.to_string();
        let entries = store().domain(&name).entries();
        (!entries.is_empty()).then(|| dictionary_of(entries))
    }

    #[method("setPersistentDomain:forName:")]
    fn set_persistent_domain(&self, domain: Option<&NSDictionary>, name: Option<&NSString>) -> Result<()> {
        // Programs pass their bundle's identifier, which one without an Info.plist lacks.
        self.replace_domain(&name.map_or_else(application_domain, NSString::to_string), entries_of(domain)?);
        Ok(())
    }

    #[method("removePersistentDomainForName:")]
    fn remove_persistent_domain(&self, name: Option<&NSString>) -> Result<()> {
        self.set_persistent_domain(None, name)
    }
}
