//! Making and examining queues.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;

use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;

use super::function;
use crate::context::Callback;
use crate::report::misuse;
use crate::{Attributes, Qos, Queue, main_thread};

const LOWEST_RELATIVE_PRIORITY: i32 = -15;
/// The one flag that `dispatch_get_global_queue` accepts.
const OVERCOMMIT: usize = 2;

#[class(extends = NSObject, name = "OS_dispatch_queue_attr", protocols = ["OS_dispatch_queue_attr"], create_only)]
pub struct QueueAttribute {
    attributes: Attributes,
}

fn attributes_of(attribute: Option<&QueueAttribute>) -> Attributes {
    attribute.map(|attribute| attribute.data().attributes).unwrap_or_default()
}

/// Callers do not own attributes, so each combination is made once and kept.
fn changed(base: Option<&QueueAttribute>, change: impl FnOnce(&mut Attributes)) -> &'static QueueAttribute {
    static MADE: Mutex<BTreeMap<Attributes, AnyThread<&'static Id<QueueAttribute>>>> = Mutex::new(BTreeMap::new());
    let mut attributes = attributes_of(base);
    change(&mut attributes);
    let make = || AnyThread(&*Box::leak(Box::new(QueueAttribute::create(QueueAttributeData { attributes }))));
    lock(&MADE).entry(attributes).or_insert_with(make).0
}

#[export("_dispatch_queue_attr_concurrent")]
fn attr_concurrent() -> &'static QueueAttribute {
    changed(None, |attributes| attributes.concurrent = true)
}

#[export("dispatch_queue_attr_make_initially_inactive")]
fn attr_inactive(base: Option<&QueueAttribute>) -> &'static QueueAttribute {
    changed(base, |attributes| attributes.inactive = true)
}

#[export("dispatch_queue_attr_make_with_autorelease_frequency")]
fn attr_with_frequency(base: Option<&QueueAttribute>, frequency: usize) -> &'static QueueAttribute {
    const WORK_ITEM: usize = 1;
    const NEVER: usize = 2;
    changed(base, |attributes| {
        attributes.pool_per_job = matches!(frequency, WORK_ITEM | NEVER).then_some(frequency == WORK_ITEM)
    })
}

#[export("dispatch_queue_attr_make_with_qos_class")]
fn attr_with_qos(base: Option<&QueueAttribute>, class: u32, relative_priority: i32) -> Option<&'static QueueAttribute> {
    let qos = Qos::from_class(class as isize);
    let is_valid = (qos.is_some() || class == 0) && (LOWEST_RELATIVE_PRIORITY..=0).contains(&relative_priority);
    is_valid.then(|| changed(base, |attributes| *attributes = Attributes { qos, relative_priority, ..*attributes }))
}

#[export("dispatch_queue_create", retained)]
fn create(label: Option<&CStr>, attribute: Option<&QueueAttribute>) -> Id<Queue> {
    Queue::new(label.unwrap_or_default(), attributes_of(attribute)).into_id()
}

#[export("dispatch_queue_create_with_target", retained)]
fn create_with_target(label: Option<&CStr>, attribute: Option<&QueueAttribute>, target: Option<&Queue>) -> Id<Queue> {
    let queue = create(label, attribute);
    queue.set_target(target);
    queue
}

#[export("dispatch_get_main_queue")]
fn main_queue() -> &'static Queue {
    Queue::main()
}

#[export("dispatch_get_global_queue")]
fn global_queue(identifier: isize, flags: usize) -> Option<&'static Queue> {
    let qos = match identifier {
        2 => Qos::UserInitiated,
        0 => Qos::Default,
        -2 => Qos::Utility,
        -32768 => Qos::Background,
        class => Qos::from_class(class)?,
    };
    (flags & !OVERCOMMIT == 0).then(|| Queue::global(qos))
}

#[export("dispatch_get_current_queue")]
fn current_queue() -> *const Queue {
    // The job that is running keeps its queue alive.
    &raw const *Queue::current()
}

#[export("dispatch_queue_get_label")]
fn label(queue: Option<&Queue>) -> *const c_char {
    queue.map_or_else(|| Queue::current().label().as_ptr(), |queue| queue.label().as_ptr())
}

#[export("dispatch_queue_get_qos_class")]
fn qos_class(queue: &Queue, relative_priority: Out<i32>) -> u32 {
    relative_priority.set(queue.attributes().relative_priority);
    queue.attributes().qos.map_or(0, Qos::class)
}

#[export("qos_class_self")]
fn qos_class_self() -> u32 {
    Queue::current().qos().class()
}

#[export("qos_class_main")]
fn qos_class_main() -> u32 {
    Queue::main().qos().class()
}

#[export("dispatch_main")]
fn serve_main_queue() {
    main_thread::serve_for_ever()
}

#[export("dispatch_queue_set_specific")]
fn set_specific(queue: &Queue, key: *const c_void, value: *mut c_void, destructor: *const c_void) {
    // SAFETY: the C caller vouches for its function and context.
    let destructor = function(destructor).map(|destructor| unsafe { Callback::new(destructor, value) });
    if !key.is_null() {
        queue.set_specific(key.addr(), value.expose_provenance(), destructor);
    }
}

#[export("dispatch_queue_get_specific")]
fn own_specific(queue: &Queue, key: *const c_void) -> *mut c_void {
    std::ptr::with_exposed_provenance_mut(queue.own_specific(key.addr()).unwrap_or(0))
}

#[export("dispatch_get_specific")]
fn current_specific(key: *const c_void) -> *mut c_void {
    std::ptr::with_exposed_provenance_mut(Queue::current().inherited_specific(key.addr()).unwrap_or(0))
}

#[export("dispatch_assert_queue")]
fn assert_queue(queue: &Queue) {
    if !queue.is_current() {
        misuse(format_args!("dispatch_assert_queue failed: the code runs on {}, not on {queue}", *Queue::current()));
    }
}

#[export("dispatch_assert_queue_barrier")]
fn assert_queue_barrier(queue: &Queue) {
    if !queue.is_current_exclusively() {
        misuse(format_args!("dispatch_assert_queue_barrier failed: the code is not a barrier on {queue}"));
    }
}

#[export("dispatch_assert_queue_not")]
fn assert_queue_not(queue: &Queue) {
    if queue.is_current() {
        misuse(format_args!("dispatch_assert_queue_not failed: the code runs on {queue}"));
    }
}
