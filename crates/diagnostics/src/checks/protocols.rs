//! `unmet-protocol`. It runs at exit, when the program has added all the methods that it is going to.

use std::collections::{BTreeSet, HashMap};

use ironstep_runtime::loader::Image;
use ironstep_runtime::prelude::*;
use ironstep_runtime::protocol::Requirement;
use ironstep_switches::Kind;

use super::finding::Finding;
use crate::source::{self, declarations};
use crate::{probe, spelling};

pub fn check() {
    let images = Image::all();
    let defined: Vec<Class> = images.iter().flat_map(|image| image.defined_classes()).collect();
    let mut subclasses = HashMap::<_, Vec<_>>::new();
    defined.iter().for_each(|&class| subclasses.entry(class.superclass()).or_default().push(class));
    let own = defined.iter().flat_map(|&class| class.protocols().map(move |protocol| (class, protocol)));
    let categories = images.iter().flat_map(|image| image.categories());
    let added = categories.flat_map(|category| {
        let protocols = category
            .protocols
            .entries()
            .iter()
            .filter_map(|protocol| Protocol::named(protocol.name.get()?.to_str().ok()?));
        protocols.filter_map(|protocol| Some((category.class?.realized(), protocol)))
    });
    for (class, protocol) in own.chain(added.filter(|claim| !probe::is_programs(claim.0))) {
        let missing = requirements(protocol).into_iter().filter(|method| !is_met(class, method, &subclasses));
        let declare = |method: Requirement| {
            let sign = if method.is_instance { '-' } else { '+' };
            (
                format!("{sign}{}", method.selector),
                spelling::method_declaration(sign, method.selector, method.types.to_bytes()),
            )
        };
        report(class, protocol, missing.map(declare).collect());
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

/// An abstract class may leave a method to its subclasses.
fn is_met(class: Class, method: &Requirement, subclasses: &HashMap<Option<Class>, Vec<Class>>) -> bool {
    let side = if method.is_instance { class } else { class.metaclass() };
    let are_all_met = |below: &Vec<Class>| below.iter().all(|&subclass| is_met(subclass, method, subclasses));
    side.find_method(method.selector).is_some()
        || probe::is_dynamic(side)
        || subclasses.get(&Some(class)).is_some_and(are_all_met)
}

fn report(class: Class, protocol: &Protocol, missing: BTreeSet<(String, String)>) {
    if missing.is_empty() {
        return;
    }
    let (names, declarations): (Vec<_>, Vec<_>) = missing.into_iter().unzip();
    // SAFETY: it only looks up a name.
    let main = unsafe { libc::dlsym(libc::RTLD_DEFAULT, c"main".as_ptr()) }.addr();
    let methods = [class, class.metaclass()].into_iter().flat_map(Class::methods);
    let mut code: Vec<_> = methods.map(|method| source::start_of(method.implementation())).collect();
    code.extend((main != 0).then_some(main + 1));
    let interface = declarations::of_class(&code, class.name());
    Finding::new(Kind::UnmetProtocol, format!("{class} adopts <{}>, but lacks {}", protocol.name(), names.join(", ")))
        .with(&interface.map(|interface| source::show_line("declared", &interface.line)).unwrap_or_default())
        .report(&format!("implement `{}`, or mark it `@optional` in the protocol", declarations.join("` and `")));
}
