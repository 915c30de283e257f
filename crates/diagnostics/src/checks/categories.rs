//! `category-collision`: of two categories that define one method, only the one loaded last has it called.

use std::collections::BTreeMap;
use std::sync::Mutex;

use ironstep_runtime::abi::Category;
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use ironstep_switches::Kind;

use super::finding::Finding;
use crate::source;

/// The address of a class, a method's sign and its name.
type Key = (usize, char, &'static str);

static DEFINITIONS: Mutex<BTreeMap<Key, (&'static Category, Imp)>> = Mutex::new(BTreeMap::new());

pub fn check(category: &'static Category) {
    let Some(class) = category.class.filter(|_| !category.is_backfill()) else { return };
    let sides = [('-', &category.instance_methods), ('+', &category.class_methods)];
    for (sign, method) in
        sides.into_iter().flat_map(|(sign, list)| list.entries().iter().map(move |method| (sign, method)))
    {
        let name = Sel::from_c_str(method.name.or_empty()).name();
        // Every category's `+load` is called.
        let Some(imp) = method.imp.filter(|_| (sign, name) != ('+', "load")) else { continue };
        let earlier = lock(&DEFINITIONS).insert((std::ptr::from_ref(class).addr(), sign, name), (category, imp));
        if let Some((other, other_imp)) = earlier {
            let [loser, winner] = [other, category].map(|category| category.name.or_empty().to_string_lossy());
            let method = match name.strip_prefix("ironstep_stored").and_then(|rest| rest.split_once('_')) {
                Some((_, property)) => format!("the stored property `{property}` of {}", class.realized()),
                None => format!("{sign}[{} {name}]", class.realized()),
            };
            Finding::new(Kind::CategoryCollision, format!("the categories {loser} and {winner} both define {method}"))
                .at("never called", source::start_of(other_imp))
                .at("called", source::start_of(imp))
                .report("the order of linking decides which is called; rename one, with a prefix of your own");
        }
    }
}
