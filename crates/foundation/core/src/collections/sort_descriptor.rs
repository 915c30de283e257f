//! NSSortDescriptor, and sorting by a list of them.

use super::NSArray;
use super::errors::invalid;
use super::sorting::{self, Comparator, Order};
use super::storage::equal;
use crate::text::{NSString, describe};
use crate::values::NSNull;
use ironstep_runtime::prelude::*;
use std::cell::OnceCell;

#[messages]
unsafe impl KeyPaths for Object {
    #[method("valueForKeyPath:")]
    fn send_value_for_key_path(&self, path: &NSString) -> Option<Id<Object>>;
}

#[derive(Clone)]
enum Comparison {
    Selector(Sel),
    Block(Id<Comparator>),
}

#[derive(Clone)]
struct Criterion {
    key: Option<Id<NSString>>,
    ascending: bool,
    comparison: Comparison,
}

impl Criterion {
    fn value_of(&self, object: &Object) -> Option<Id<Object>> {
        self.key.as_ref().map_or_else(|| Some(object.retain()), |key| object.send_value_for_key_path(key))
    }

    /// Missing values come first in ascending order, unless a block is there to place them.
    fn compare(&self, first: Option<&Object>, second: Option<&Object>) -> isize {
        let present = |value: &&Object| value.exact::<NSNull>().is_none();
        let ordering = match (&self.comparison, first.filter(present), second.filter(present)) {
            (Comparison::Block(block), ..) => block.call((first, second)).signum(),
            (Comparison::Selector(selector), Some(first), Some(_)) => {
                sorting::compare_with(*selector, first, second).signum()
            }
            (_, first, second) => first.is_some().cmp(&second.is_some()) as isize,
        };
        if self.ascending { ordering } else { -ordering }
    }
}

#[class(extends = NSObject, export, protocols = ["NSCopying", "NSSecureCoding"])]
pub struct NSSortDescriptor {
    criterion: OnceCell<Criterion>,
}

#[methods]
impl NSSortDescriptor {
    fn criterion(&self) -> &Criterion {
        let plain = || Criterion { key: None, ascending: false, comparison: Comparison::Selector(sel!("compare:")) };
        self.data().criterion.get_or_init(plain)
    }

    fn finish_init(this: Id<Self>, key: Option<&NSString>, ascending: bool, comparison: Comparison) -> Id<Self> {
        drop(this.data().criterion.set(Criterion { key: key.map(|key| key.copied()), ascending, comparison }));
        this
    }

    #[method("sortDescriptorWithKey:ascending:")]
    fn with_key(class: Class, key: Option<&NSString>, ascending: bool) -> Id<NSSortDescriptor> {
        Self::init_with_key(class.alloc(), key, ascending)
    }

    #[method("sortDescriptorWithKey:ascending:selector:")]
    fn with_selector(class: Class, key: Option<&NSString>, ascending: bool, by: Option<Sel>) -> Id<NSSortDescriptor> {
        Self::init_with_selector(class.alloc(), key, ascending, by)
    }

    #[method("sortDescriptorWithKey:ascending:comparator:")]
    fn with_block(class: Class, key: Option<&NSString>, ascending: bool, by: &Comparator) -> Id<NSSortDescriptor> {
        Self::init_with_block(class.alloc(), key, ascending, by)
    }

    #[method("initWithKey:ascending:")]
    fn init_with_key(this: Id<Self>, key: Option<&NSString>, ascending: bool) -> Id<Self> {
        Self::init_with_selector(this, key, ascending, Some(sel!("compare:")))
    }

    #[method("initWithKey:ascending:selector:")]
    pub fn init_with_selector(this: Id<Self>, key: Option<&NSString>, ascending: bool, by: Option<Sel>) -> Id<Self> {
        Self::finish_init(this, key, ascending, Comparison::Selector(by.unwrap_or(sel!("compare:"))))
    }

    #[method("initWithKey:ascending:comparator:")]
    fn init_with_block(this: Id<Self>, key: Option<&NSString>, ascending: bool, by: &Comparator) -> Id<Self> {
        Self::finish_init(this, key, ascending, Comparison::Block(by.copied()))
    }

    #[method("key")]
    pub fn key(&self) -> Option<Id<NSString>> {
        self.criterion().key.clone()
    }

    #[method("ascending")]
    pub fn ascending(&self) -> bool {
        self.criterion().ascending
    }

    #[method("selector")]
    pub fn selector(&self) -> Option<Sel> {
        if let Comparison::Selector(selector) = self.criterion().comparison { Some(selector) } else { None }
    }

    #[method("comparator")]
    fn comparator(&self) -> Option<Id<Comparator>> {
        if let Comparison::Block(block) = &self.criterion().comparison { Some(block.clone()) } else { None }
    }

    #[method("reversedSortDescriptor")]
    fn reversed(&self) -> Id<NSSortDescriptor> {
        let Criterion { key, ascending, comparison } = self.criterion().clone();
        Self::finish_init(self.isa().alloc(), key.as_deref(), !ascending, comparison)
    }

    #[method("compareObject:toObject:")]
    pub fn compare(&self, first: Option<&Object>, second: Option<&Object>) -> isize {
        let [first, second] = [first, second].map(|object| self.criterion().value_of(object?));
        self.criterion().compare(first.as_deref(), second.as_deref())
    }

    /// Every descriptor may be evaluated already.
    #[method("allowEvaluation")]
    fn allow_evaluation(&self) {}

    #[method("copyWithZone:")]
    fn copy_with_zone(&self, _zone: *mut NSZone) -> Id<Self> {
        self.retain()
    }

    #[method("hash")]
    fn hash(&self) -> usize {
        self.key().map_or(0, |key| key.hash_code()) ^ usize::from(self.ascending())
    }

    #[method("isEqual:")]
    fn is_equal_to(&self, other: Option<&Object>) -> bool {
        let Some(other) = other.and_then(Object::downcast::<Self>) else { return false };
        let how = |it: &Self| (it.ascending(), it.selector(), it.comparator().map(|block| block.address()));
        let same_key = match (self.key(), other.key()) {
            (Some(own), Some(other)) => equal(&own, &other),
            (own, other) => own.is_none() && other.is_none(),
        };
        same_key && how(self) == how(other)
    }

    #[method("description")]
    fn description(&self) -> Id<NSString> {
        let key = self.key().map(|key| key.to_string()).unwrap_or_default();
        let direction = if self.ascending() { "ascending" } else { "descending" };
        NSString::new(&match &self.criterion().comparison {
            Comparison::Selector(selector) => format!("({key}, {direction}, {})", selector.name()),
            Comparison::Block(block) => format!("({key}, {direction}, BLOCK({:#x}))", block.address()),
        })
    }
}

pub fn order_by(objects: &[Id<Object>], descriptors: Option<&NSArray>) -> Order {
    let descriptors = NSArray::objects_of(descriptors);
    let comparisons: Vec<_> = descriptors.iter().map(|descriptor| comparison(objects, descriptor)).collect();
    sorting::order_by(objects.len(), |a, b| {
        comparisons.iter().map(|compare| compare(a, b)).find(|&ordering| ordering != 0).unwrap_or(0)
    })
}

/// Compares the objects at two positions, fetching each value at most once.
fn comparison<'a>(objects: &'a [Id<Object>], descriptor: &'a Object) -> impl Fn(usize, usize) -> isize {
    let Some(descriptor) = descriptor.downcast::<NSSortDescriptor>() else {
        invalid("NSArray sortedArrayUsingDescriptors:", format!("{} is not a sort descriptor", describe(descriptor)))
    };
    let is_plain = descriptor.isa().is_built_in(sel!("compareObject:toObject:"));
    let values: Vec<OnceCell<Option<Id<Object>>>> = objects.iter().map(|_| OnceCell::new()).collect();
    move |a, b| {
        if !is_plain {
            return descriptor.compare(Some(&objects[a]), Some(&objects[b]));
        }
        let criterion = descriptor.criterion();
        let value = |at: usize| values[at].get_or_init(|| criterion.value_of(&objects[at])).as_deref();
        criterion.compare(value(a), value(b))
    }
}
