//! Automatic notification: a subclass wraps each accessor of an observed key in "will" and "did".

use super::change::{ChangeKind, Mutation, SetMutation};
use super::notices::{ChangeNotices, Unwinding, around_setting, has_plain_notices};
use super::object::KeyValueObserving;
use super::table::is_observed;
use crate::cache::cache;
use crate::coding::names::{Search, ToMany};
use crate::coding::{as_key, receiver};
use crate::senders::elements;
use crate::subclass::Layer;
use ironstep_core::collections::{NSIndexSet, NSMutableDictionary, NSSet};
use ironstep_core::text::NSString;
use ironstep_runtime::call::Call;
use ironstep_runtime::exception::Finally;
use ironstep_runtime::prelude::*;
use std::cell::Cell;
use std::rc::Rc;

pub static OBSERVED: Layer = Layer::new("NSKVONotifying_");
cache!(PLANS: Rc<KeyPlan>);

/// What it takes to observe one key of a class.
pub struct KeyPlan {
    /// The subclass whose accessors announce changes, if the key has any that should.
    subclass: Option<Class>,
    pub dependencies: Vec<Id<NSString>>,
    is_automatic: bool,
}

pub fn plan_for(object: &Object, key: &NSString) -> Rc<KeyPlan> {
    let real_class = object.isa();
    PLANS.for_key(real_class, key, |text| {
        let class = object.reported_class();
        let paths = NSObject::paths_affecting(class, key).map(|paths| elements(&paths)).unwrap_or_default();
        let is_automatic = NSObject::notifies_automatically(class, key);
        Rc::new(KeyPlan {
            subclass: (is_automatic && !object.is_immortal()).then(|| wrap_accessors(real_class, text)).flatten(),
            dependencies: paths.iter().map(|path| as_key(path).frozen()).collect(),
            is_automatic,
        })
    })
}

/// Moves the object to the subclass that announces changes of the key. It must have a watcher already, so that no
/// other thread moves it back.
pub fn start_announcing(object: &Object, key: &NSString) {
    while plan_for(object, key).subclass.is_some_and(|subclass| !OBSERVED.enter(object, subclass)) {}
}

/// How to tell from an accessor's arguments what it changes. The numbers are positions among them.
#[derive(Clone, Copy)]
enum Accessor {
    Setter,
    AtIndex(ChangeKind, usize),
    AtIndexes(ChangeKind, usize),
    Member(SetMutation),
    Members(SetMutation),
    /// A dictionary's method, with the position of the key.
    Entry(usize),
}

fn wrap_accessors(class: Class, key: &str) -> Option<Class> {
    use {Accessor::*, ChangeKind::*, SetMutation::*};
    let search = Search::new(class, key);
    let many = ToMany::find(&search);
    let takes_object = |selector: &Sel| {
        let signature = crate::messaging::NSMethodSignature::of_method(search.class, *selector);
        signature.is_some_and(|signature| signature.types().arguments[2].ty.is_object())
    };
    let accessors = if class.is_subclass_of(NSMutableDictionary::class()) {
        vec![
            (Some(sel!("setObject:forKey:")), Entry(3)),
            (Some(sel!("setObject:forKeyedSubscript:")), Entry(3)),
            (Some(sel!("removeObjectForKey:")), Entry(2)),
        ]
    } else {
        vec![
            (search.setter().map(|setter| setter.selector), Setter),
            (many.insert_one, AtIndex(Insertion, 3)),
            (many.insert_many, AtIndexes(Insertion, 3)),
            (many.remove_one, AtIndex(Removal, 2)),
            (many.remove_many, AtIndexes(Removal, 2)),
            (many.replace_one, AtIndex(Replacement, 2)),
            (many.replace_many, AtIndexes(Replacement, 2)),
            (many.add_member.filter(takes_object), Member(Union)),
            (many.add_members.filter(takes_object), Members(Union)),
            (many.remove_member.filter(takes_object), Member(Minus)),
            (many.remove_members.filter(takes_object), Members(Minus)),
            (many.intersect.filter(takes_object), Members(Intersect)),
        ]
    };
    let (selectors, accessors): (Vec<_>, Vec<_>) =
        accessors.into_iter().filter_map(|(selector, accessor)| Some((selector?, accessor))).unzip();
    if selectors.is_empty() {
        return None;
    }
    let subclass = OBSERVED.subclass_for(class, &selectors)?;
    for (selector, accessor) in selectors.into_iter().zip(accessors) {
        let key = AnyThread(NSString::new(key));
        OBSERVED.intercept(subclass, selector, move |message| {
            let (object, call) = (message.receiver(), Call::new(message.signature().types()));
            message.handle(&call, |proceed| accessor.run(object, &key, &call, proceed));
        });
    }
    Some(subclass)
}

impl Accessor {
    fn run(self, object: &Object, key: &NSString, call: &Call, proceed: &dyn Fn()) {
        // SAFETY: used only for arguments that the accessor's name or signature shows to be objects.
        let argument = |position| unsafe { (call.argument_word(position).get() as *const Object).as_ref() };
        let announce_if = |mutation: Option<Mutation>| match mutation {
            Some(mutation) => announce(object, key, mutation, proceed),
            None => proceed(),
        };
        match self {
            Accessor::Setter => announce(object, key, Mutation::Setting, proceed),
            Accessor::AtIndex(kind, position) => {
                let spare_bits = 64 - call.signature().arguments[position].ty.bits().clamp(8, 64);
                let index = (call.argument_word(position).get() << spare_bits >> spare_bits) as usize;
                announce(object, key, Mutation::Indexed(kind, &NSIndexSet::from_vec(vec![index])), proceed);
            }
            Accessor::AtIndexes(kind, position) => {
                announce_if(argument(position).and_then(|set| set.downcast()).map(|set| Mutation::Indexed(kind, set)));
            }
            Accessor::Member(kind) => {
                let members = argument(2).map(|member| NSSet::from_vec(vec![member.retain()]));
                announce_if(members.as_deref().map(|members| Mutation::Unordered(kind, members)));
            }
            Accessor::Members(kind) => {
                announce_if(argument(2).and_then(|set| set.downcast()).map(|set| Mutation::Unordered(kind, set)));
            }
            Accessor::Entry(position) => match argument(position).and_then(|key| key.downcast()) {
                Some(key) => announce_as_one(object, key, Mutation::Setting, proceed),
                None => proceed(),
            },
        }
    }
}

/// Makes a change that no wrapped accessor would describe properly, and announces it if the class wants that.
pub fn announce_if_automatic(object: &Object, key: &NSString, mutation: Mutation, change: &dyn Fn()) {
    if is_observed(object) && plan_for(object, key).is_automatic {
        announce_as_one(object, key, mutation, change);
    } else {
        change();
    }
}

thread_local! {
    /// An object and a key whose change is already announced, so that the accessors that carry it out stay quiet.
    static ANNOUNCED: Cell<Option<(usize, *const NSString)>> = const { Cell::new(None) };
}

fn announce_as_one(object: &Object, key: &NSString, mutation: Mutation, change: &dyn Fn()) {
    announce(object, key, mutation, &|| {
        let outer = ANNOUNCED.replace(Some((object.address(), key)));
        let _restore = Finally(|| ANNOUNCED.set(outer));
        change();
    });
}

#[inline]
fn announce(object: &Object, key: &NSString, mutation: Mutation, change: &dyn Fn()) {
    // SAFETY: `announce_as_one` borrows the key for as long as it is in the cell.
    if ANNOUNCED.get().is_some_and(|(outer, its_key)| outer == object.address() && key.text_eq(unsafe { &*its_key })) {
        return change();
    }
    if matches!(mutation, Mutation::Setting) && has_plain_notices(object.isa()) {
        return around_setting(object, key, change);
    }
    let (object, unwinding) = (receiver(object), Unwinding::guard());
    match mutation {
        Mutation::Setting => object.will_change(key),
        Mutation::Indexed(kind, indexes) => object.will_change_at(kind as usize, indexes, key),
        Mutation::Unordered(kind, members) => object.will_change_members(key, kind as usize, Some(members)),
    }
    change();
    unwinding.dismiss();
    match mutation {
        Mutation::Setting => object.did_change(key),
        Mutation::Indexed(kind, indexes) => object.did_change_at(kind as usize, indexes, key),
        Mutation::Unordered(kind, members) => object.did_change_members(key, kind as usize, Some(members)),
    }
}
