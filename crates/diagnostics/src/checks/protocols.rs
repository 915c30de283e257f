//! `unmet-protocol`. It is judged at exit, when the program has added all the methods that it is going to, and only
//! for classes that had instances, since an abstract one may leave methods to its subclasses.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ironstep_runtime::loader::Image;
use ironstep_runtime::prelude::*;
use ironstep_runtime::protocol::Requirement;
use ironstep_runtime::sync::lock;
use ironstep_switches::Kind;

use super::finding::{Finding, is_new};
use crate::source::{self, declarations};
use crate::{probe, spelling};

/// The protocols that the source gives each class, by its address. Those added at run time promise less.
static CLAIMS: Mutex<BTreeMap<usize, Vec<&'static str>>> = Mutex::new(BTreeMap::new());
/// Where the first instance of each class was made.
static FIRST_INSTANCES: Mutex<BTreeMap<usize, usize>> = Mutex::new(BTreeMap::new());

fn address(class: Class) -> usize {
    class.as_object().address()
}

/// The classes that an image defines, and those to which its categories add protocols.
fn own_and_extended(image: Image) -> impl Iterator<Item = Class> {
    let adopting = image.categories().iter().filter(|category| !category.protocols.entries().is_empty());
    image.defined_classes().into_iter().chain(adopting.filter_map(|category| Some(category.class?.realized())))
}

pub fn note_claims(image: Image) {
    for class in own_and_extended(image) {
        lock(&CLAIMS).insert(address(class), class.protocols().map(Protocol::name).collect());
    }
}

#[inline]
pub fn note_instance(class: Class, site: usize) {
    static RECENT: [AtomicUsize; 4096] = [const { AtomicUsize::new(0) }; _];
    let recent = &RECENT[address(class) / size_of::<usize>() % RECENT.len()];
    if recent.load(Relaxed) != address(class) {
        recent.store(address(class), Relaxed);
        lock(&FIRST_INSTANCES).entry(address(class)).or_insert(site);
    }
}

pub fn check() {
    let (claims, first_instances) = (lock(&CLAIMS).clone(), lock(&FIRST_INSTANCES).clone());
    // Listing every class would take longer than a short program does.
    let images = Image::all().into_iter().filter(|_| claims.values().any(|names| !names.is_empty()));
    let mut classes: Vec<_> = images.flat_map(own_and_extended).collect();
    classes.sort_by_cached_key(|class| (class.ancestry().count(), class.name()));
    // Instances of Foundation's classes are mostly of private subclasses.
    let site_of = |class| first_instances.get(&address(class)).copied().or((!probe::is_programs(class)).then_some(0));
    for (class, site) in classes.into_iter().filter_map(|class| Some((class, site_of(class)?))) {
        let claimed =
            class.ancestry().filter_map(|ancestor| claims.get(&address(ancestor)).map(|names| (ancestor, names)));
        for (claimant, name) in claimed.flat_map(|(claimant, names)| names.iter().map(move |name| (claimant, name))) {
            let required = Protocol::named(name).map(requirements).unwrap_or_default();
            let missing: BTreeSet<_> =
                required.into_iter().filter(|method| !is_met(class, method)).map(declare).collect();
            if !missing.is_empty() && is_new(Kind::UnmetProtocol, (claimant, &missing)) {
                report(class, name, missing, site);
            }
        }
    }
}

/// Those of the protocol and of all that it includes.
fn requirements(protocol: &'static Protocol) -> Vec<Requirement> {
    let (mut protocols, mut next) = (vec![protocol], 0);
    while let Some(&protocol) = protocols.get(next) {
        let new: Vec<_> =
            protocol.protocols().filter(|new| protocols.iter().all(|old| !std::ptr::eq(*old, *new))).collect();
        protocols.extend(new);
        next += 1;
    }
    protocols.into_iter().flat_map(Protocol::requirements).filter(|method| method.is_required).collect()
}

fn is_met(class: Class, method: &Requirement) -> bool {
    let side = if method.is_instance { class } else { class.metaclass() };
    side.find_method(method.selector).is_some() || probe::is_dynamic(side)
}

/// A method's name and its declaration.
fn declare(method: Requirement) -> (String, String) {
    let sign = if method.is_instance { '-' } else { '+' };
    (format!("{sign}{}", method.selector), spelling::method_declaration(sign, method.selector, method.types.to_bytes()))
}

fn report(class: Class, protocol: &str, missing: BTreeSet<(String, String)>, site: usize) {
    let (names, declarations): (Vec<_>, Vec<_>) = missing.into_iter().unzip();
    let code = class.methods().into_iter().map(|method| source::start_of(method.implementation()));
    let interface = declarations::of_class(&Vec::from_iter(code.chain([site])), class.name());
    Finding::new(Kind::UnmetProtocol, format!("{class} adopts <{protocol}>, but lacks {}", names.join(", ")))
        .with(&interface.map(|interface| source::show_line("declared", &interface.line)).unwrap_or_default())
        .at("first made", site)
        .report(&format!("implement `{}`, or mark it `@optional` in the protocol", declarations.join("` and `")));
}
