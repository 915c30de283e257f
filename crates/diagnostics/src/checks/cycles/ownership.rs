//! Which live objects keep which others alive.

use hashbrown::HashMap;
use ironstep_core::collections::owned_objects;
use ironstep_events::{NSBlockOperation, NSOperation, NSTimer};
use ironstep_runtime::block::{self, captures::Capture};
use ironstep_runtime::class::IvarOwnership;
use ironstep_runtime::object::association::Holding;
use ironstep_runtime::object::lifetime::root_retain_count;
use ironstep_runtime::prelude::*;

use super::graph::{Graph, Node};
use crate::checks::heap;
use crate::{probe, source};

/// How one object holds another: an ivar's name, or a word for the role.
pub type Step = &'static str;

pub const CAPTURE: Step = "capture";
pub const TIMER_TARGET: Step = "timer's target";

pub enum Holder {
    /// With the return address at which it was made.
    Object(&'static Object, usize),
    BlockVariable,
}

impl Holder {
    pub fn is_programs(&self) -> bool {
        matches!(self, Self::Object(object, _) if probe::is_programs(object.isa()))
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Object(object, _) if block::inspect(object).is_some() => "block",
            Self::Object(object, _) => {
                let is_public = |name: &&str| !name.starts_with("__") && !name.starts_with("NSKVONotifying_");
                object.isa().ancestry().map(Class::name).find(is_public).unwrap_or("object")
            }
            Self::BlockVariable => "__block variable",
        }
    }

    /// A block is best known by its literal.
    pub fn site(&self) -> usize {
        match self {
            Self::Object(object, made) => block::inspect(object).map_or(*made, |(code, _)| source::start_of(code)),
            Self::BlockVariable => 0,
        }
    }
}

/// The offset and the name of each strong ivar. Without ARC, only a property says that its ivar is strong.
fn strong_ivars(class: Class) -> Vec<(usize, Step)> {
    let ivars: Vec<_> = class.ancestry().flat_map(Class::ivars).collect();
    let retaining = class.ancestry().flat_map(Class::properties);
    let retaining = retaining.filter(|property| property.attribute("&").or(property.attribute("C")).is_some());
    let by_hand = retaining.filter_map(|property| class.find_ivar(property.attribute("V")?));
    let mut offsets = class.reference_offsets(false);
    offsets.extend(by_hand.filter(|ivar| class.ivar_ownership(ivar) == IvarOwnership::Unknown).map(Ivar::offset));
    offsets.sort_unstable();
    offsets.dedup();
    let name = |offset: usize| {
        let ivar = ivars.iter().find(|ivar| (ivar.offset()..ivar.offset() + ivar.size()).contains(&offset));
        ivar.and_then(|ivar| ivar.name().to_str().ok()).unwrap_or("ivar")
    };
    offsets.into_iter().map(|offset| (offset, name(offset))).collect()
}

/// What Foundation's own classes hold. Their getters are sent only if the program has not replaced them.
fn held_by_foundation(object: &Object) -> Vec<(Step, Id<Object>)> {
    let get = |selector: Sel| -> Option<Id<Object>> {
        // SAFETY: each of these getters returns an object.
        object.isa().is_built_in(selector).then(|| unsafe { send(object, selector, ()) })?
    };
    let mut held = owned_objects(object);
    if let Some(timer) = object.downcast::<NSTimer>() {
        held.extend(timer.target().map(|target| (TIMER_TARGET, target)));
        held.extend(get(sel!("userInfo")).map(|info| ("userInfo", info)));
    } else if object.downcast::<NSOperation>().is_some() {
        held.extend(get(sel!("completionBlock")).map(|block| ("completionBlock", block)));
        let blocks = object.downcast::<NSBlockOperation>().and_then(|_| get(sel!("executionBlocks")));
        held.extend(
            blocks.iter().flat_map(|blocks| owned_objects(blocks)).map(|(_, block)| ("executionBlocks", block)),
        );
    }
    held
}

/// A run loop never lets go of a repeating timer, so its hold is part of the mistake.
fn count(object: &Object) -> Option<usize> {
    let is_endless = object.exact::<NSTimer>().is_some_and(|timer| timer.is_valid() && timer.time_interval() > 0.0);
    // Nothing explains the count of an object that is dying, or that keeps its count elsewhere.
    let is_counted = !object.is_deallocating() && object.isa().is_built_in(sel!("retain"));
    (!is_endless).then(|| if is_counted { root_retain_count(object) } else { usize::MAX })
}

/// The graph of all live objects, and what each of its nodes is.
///
/// # Safety
/// No other thread may be running.
pub unsafe fn survey() -> (Graph<Step>, Vec<Holder>) {
    // SAFETY: the caller's promise.
    let objects = unsafe { heap::live_objects() };
    let mut indexes: HashMap<usize, usize> = objects.iter().map(|(object, _)| object.address()).zip(0..).collect();
    // The counts come first, since asking an object what it holds retains those.
    let mut nodes: Vec<_> =
        objects.iter().map(|(object, _)| Node { count: count(object), edges: Vec::new() }).collect();
    let mut layouts = HashMap::new();
    for (index, &(object, _)) in objects.iter().enumerate().filter(|(_, (object, _))| !object.is_deallocating()) {
        let ivars = layouts.entry(object.isa()).or_insert_with(|| strong_ivars(object.isa())).iter();
        // SAFETY: the offset is that of an ivar of the object's class.
        let read = |offset| unsafe { object.as_ptr().byte_add(offset).cast::<usize>().read_unaligned() };
        let mut held: Vec<_> = ivars.map(|&(offset, name)| (read(offset), name)).collect();
        let associations =
            object.associations().into_iter().filter(|found| matches!(found.2, Holding::Strong | Holding::Atomic));
        held.extend(associations.map(|(_, value, _)| (value.addr(), "association")));
        held.extend(held_by_foundation(object).into_iter().map(|(step, target)| (target.address(), step)));
        for capture in block::captures::captures(object) {
            match capture {
                Capture::Object(target) => held.push((target.addr(), CAPTURE)),
                Capture::Variable { address, owners, value } => {
                    let edges = Vec::from_iter(indexes.get(&value.addr()).map(|&target| (target, "value")));
                    if indexes.try_insert(address, nodes.len()).is_ok() {
                        nodes.push(Node { count: Some(owners), edges });
                    }
                    held.push((address, CAPTURE));
                }
            }
        }
        nodes[index].edges =
            held.into_iter().filter_map(|(address, step)| Some((*indexes.get(&address)?, step))).collect();
    }
    let mut holders: Vec<_> = objects.into_iter().map(|(object, made)| Holder::Object(object, made)).collect();
    holders.resize_with(nodes.len(), || Holder::BlockVariable);
    (Graph(nodes), holders)
}
