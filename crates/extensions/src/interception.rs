//! Running a closure before or after one object's method.

use crate::token::IRSToken;
use hashbrown::HashMap;
use ironstep_dynamic::messaging::NSInvocation;
use ironstep_dynamic::subclass::{Intercepted, Layer};
use ironstep_runtime::prelude::*;
use ironstep_runtime::sync::lock;
use smallvec::SmallVec;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

static INTERCEPTED: Layer = Layer::new("IRSIntercepted_");

/// The methods that interception itself relies on.
const RESERVED: [&str; 9] = [
    "retain",
    "release",
    "autorelease",
    "retainWeakReference",
    "allowsWeakReference",
    "dealloc",
    ".cxx_construct",
    ".cxx_destruct",
    "class",
];

/// When an interception's callback runs.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Moment {
    /// It may change the arguments.
    Before,
    /// It may change the result. It is skipped if the method raises.
    After,
}

struct Advice {
    moment: Moment,
    is_cancelled: AtomicBool,
    callback: Box<dyn Fn(&NSInvocation) + Send + Sync>,
}

type AdviceList = SmallVec<[Arc<Advice>; 2]>;

/// Attached to an object: what runs around each of its methods, oldest first.
#[derive(Default)]
struct Interceptions(Arc<Mutex<HashMap<Sel, AdviceList>>>);

fn run(selector: Sel, message: Intercepted) {
    let object = message.receiver();
    let find = |interceptions: &Interceptions| lock(&interceptions.0).get(&selector).cloned();
    let Some(list) = object.attachment().and_then(find) else { return };
    let (_alive, invocation) = (object.retain(), NSInvocation::new(message.signature()));
    let advise = |moment| {
        let due = list.iter().filter(|advice| advice.moment == moment && !advice.is_cancelled.load(Relaxed));
        due.for_each(|advice| (advice.callback)(&invocation));
    };
    message.handle(invocation.call(), |proceed| {
        advise(Moment::Before);
        invocation.run_with(proceed);
        advise(Moment::After);
    });
    if invocation.arguments_retained() {
        // It may be the only owner of the result.
        invocation.autorelease();
    }
}

/// Calls `callback` with each message of this selector that the object gets. Other instances are not affected.
/// It fails if the object has no such method.
pub fn intercept(
    object: &Object,
    selector: Sel,
    moment: Moment,
    callback: impl Fn(&NSInvocation) + Send + Sync + 'static,
) -> Result<Id<IRSToken>> {
    let refuse = |problem: &str| {
        Exception::invalid_argument(format!("cannot intercept -[{} {selector}]: {problem}", object.reported_class()))
    };
    match selector.name() {
        "dealloc" => return Err(refuse("use irs_onDealloc:")),
        name if RESERVED.contains(&name) => return Err(refuse("interception relies on that method")),
        _ if object.is_immortal() => return Err(refuse("the object is a class, a literal or a tagged value")),
        _ if !object.implements(selector) => return Err(refuse("the object has no such method")),
        _ => {}
    }
    let advice = Arc::new(Advice { moment, is_cancelled: AtomicBool::new(false), callback: Box::new(callback) });
    let table = object.attachment_or_init(Interceptions::default).0.clone();
    lock(&table).entry(selector).or_default().push(advice.clone());
    let weak = AnyThread(Weak::new(object));
    let token = IRSToken::new([object], move |_| {
        advice.is_cancelled.store(true, Relaxed);
        let (object, mut table) = (weak.load(), lock(&table));
        table.entry(selector).or_default().retain(|other| !Arc::ptr_eq(other, &advice));
        table.retain(|_, list| !list.is_empty());
        if let Some(object) = object.as_deref().filter(|_| table.is_empty()) {
            INTERCEPTED.leave(object);
        }
        drop(table);
    });
    let wraps = |&subclass: &Class| INTERCEPTED.intercept(subclass, selector, move |message| run(selector, message));
    IRSToken::start(token, || {
        loop {
            match INTERCEPTED.subclass_for(object.isa(), &[selector]).filter(wraps) {
                Some(subclass) if INTERCEPTED.enter(object, subclass) => break,
                Some(_) => {}
                None => refuse("its arguments or result have no usable type encoding").throw(),
            }
        }
    })
}
