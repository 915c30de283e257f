//! A selector that is handed to Foundation, which will call it with objects.

use std::cell::Cell;

use ironstep_runtime::arch::Frame;
use ironstep_runtime::prelude::*;
use ironstep_switches::Kind;

use super::{Shape, parts};
use crate::callers::program_caller;
use crate::checks::finding::{Finding, is_new};
use crate::checks::intercept;
use crate::spelling::{method_name, type_name};
use crate::{hints, probe, source};

/// What the method will be called with.
#[derive(Clone, Copy, PartialEq)]
enum Passing {
    /// An object of this class, some time later.
    Own(&'static str),
    /// The objects in this many registers, from this one on. The result is ignored.
    Given(usize, usize),
    /// The same, at once, and the result is returned as an object.
    Returning(usize, usize),
}

use Passing::{Given, Own, Returning};

/// A class, its method, the integer registers of the target and of the selector, and what is passed.
type Taker = (&'static str, &'static str, usize, usize, Passing);

static TAKERS: [Taker; 17] = [
    ("NSObject", "-performSelector:", 0, 2, Returning(3, 0)),
    ("NSObject", "-performSelector:withObject:", 0, 2, Returning(3, 1)),
    ("NSObject", "-performSelector:withObject:withObject:", 0, 2, Returning(3, 2)),
    ("NSObject", "-performSelector:withObject:afterDelay:", 0, 2, Given(3, 1)),
    ("NSObject", "-performSelector:withObject:afterDelay:inModes:", 0, 2, Given(3, 1)),
    ("NSObject", "-performSelectorInBackground:withObject:", 0, 2, Given(3, 1)),
    ("NSObject", "-performSelectorOnMainThread:withObject:waitUntilDone:", 0, 2, Given(3, 1)),
    ("NSObject", "-performSelectorOnMainThread:withObject:waitUntilDone:modes:", 0, 2, Given(3, 1)),
    ("NSObject", "-performSelector:onThread:withObject:waitUntilDone:", 0, 2, Given(4, 1)),
    ("NSObject", "-performSelector:onThread:withObject:waitUntilDone:modes:", 0, 2, Given(4, 1)),
    ("NSRunLoop", "-performSelector:target:argument:order:modes:", 3, 2, Given(4, 1)),
    ("NSThread", "+detachNewThreadSelector:toTarget:withObject:", 3, 2, Given(4, 1)),
    ("NSThread", "-initWithTarget:selector:object:", 2, 3, Given(4, 1)),
    ("NSTimer", "+timerWithTimeInterval:target:selector:userInfo:repeats:", 2, 3, Own("NSTimer")),
    ("NSTimer", "+scheduledTimerWithTimeInterval:target:selector:userInfo:repeats:", 2, 3, Own("NSTimer")),
    ("NSTimer", "-initWithFireDate:interval:target:selector:userInfo:repeats:", 3, 4, Own("NSTimer")),
    ("NSNotificationCenter", "-addObserver:selector:name:object:", 2, 3, Own("NSNotification")),
];

pub fn install() {
    TAKERS.iter().for_each(|taker| intercept::before(taker.0, taker.1, move |frame| check(taker, frame)));
    for class in ["NSArray", "NSSet"] {
        for (method, count) in [("-makeObjectsPerformSelector:", 0), ("-makeObjectsPerformSelector:withObject:", 1)] {
            intercept::before(class, method, move |frame| check_elements(method, count, frame));
        }
    }
}

fn check(&(_, taker, target, selector, passing): &Taker, frame: &Frame) {
    // SAFETY: the table gives their registers.
    let call = unsafe { intercept::object(frame, target).zip(intercept::selector(frame, selector)) };
    if let Some((target, selector)) = call {
        check_call(taker, target.isa(), selector, passing, frame);
    }
}

fn check_elements(taker: &str, count: usize, frame: &Frame) {
    // SAFETY: the signature of both methods.
    if let Some((collection, selector)) = unsafe { intercept::object(frame, 0).zip(intercept::selector(frame, 2)) } {
        let elements = ironstep_core::collections::owned_objects(collection);
        elements.iter().for_each(|(_, element)| check_call(taker, element.isa(), selector, Given(3, count), frame));
    }
}

fn check_call(taker: &str, class: Class, selector: Sel, passing: Passing, frame: &Frame) {
    type Verdict = Cell<Option<(Class, Sel, Passing, u64)>>;
    thread_local!(static SOUND: [Verdict; 64] = const { [const { Cell::new(None) }; _] });
    let call = Some((class, selector, passing, method_generation()));
    let slot = (class.as_object().address() ^ selector.as_c_str().as_ptr().addr()) >> 4;
    if SOUND.with(|sound| sound[slot % sound.len()].get() == call) {
        return;
    }
    match class.find_method(selector) {
        Some(method) => match judge(method, passing, frame) {
            Judgement::Sound => SOUND.with(|sound| sound[slot % sound.len()].set(call)),
            Judgement::SoundThisTime => {}
            Judgement::Unsound(problem, remedy) => report(taker, method.owner(), selector, &problem, &remedy),
        },
        // Any other call raises its own exception, with the same hint.
        None if matches!(passing, Own(_)) && !probe::is_dynamic(class) => {
            let remedy = hints::near_selector(class, selector).unwrap_or("implement it, or give another target".into());
            report(taker, class, selector, "does not exist", &remedy);
        }
        None => {}
    }
}

enum Judgement {
    Sound,
    /// It is sound for these values, or for this caller.
    SoundThisTime,
    /// The problem and its remedy.
    Unsound(String, String),
}

fn judge(method: Method, passing: Passing, frame: &Frame) -> Judgement {
    let Some((result, taken)) = parts(method.types().to_bytes()) else { return Judgement::Sound };
    let (passed, wanted) = match passing {
        Own(class) => (&[u64::MAX][..], format!("take one {class} *, or nothing")),
        Given(first, count) | Returning(first, count) => (
            &frame.integers[first..first + count],
            "take objects, or call it through a block or an NSInvocation".into(),
        ),
    };
    let unsound = |problem| Judgement::Unsound(problem, format!("make it {wanted}"));
    if taken.len() > passed.len() {
        return unsound(format!("takes more arguments than it will get: {}, not {}", taken.len(), passed.len()));
    }
    let mut judgement = Judgement::Sound;
    for (&(shape, encoding), &value) in taken.iter().zip(passed) {
        // Passing nil for zero, or a small integer cast to an object, is an old idiom that works.
        if shape == Shape::Integer && value <= u16::MAX.into() {
            judgement = Judgement::SoundThisTime;
        } else if !shape.fits(Shape::Object) {
            return unsound(format!("takes {}, and will get an object", type_name(encoding)));
        }
    }
    let is_misread = match result.0 {
        _ if !matches!(passing, Returning(..)) => false,
        Shape::Void | Shape::Object => false,
        Shape::Integer | Shape::Pointer => {
            judgement = Judgement::SoundThisTime;
            // SAFETY: the call is in progress.
            result.0 == Shape::Integer && unsafe { frame.caller_retains_result() }
        }
        Shape::Real(_) | Shape::Compound(_) => true,
    };
    if is_misread || result.0.needs_a_receiver() {
        let remedy = "call it directly, or through `valueForKey:` or an NSInvocation".into();
        return Judgement::Unsound(format!("returns {}, not an object", type_name(result.1)), remedy);
    }
    judgement
}

fn report(taker: &str, class: Class, selector: Sel, problem: &str, remedy: &str) {
    let site = program_caller();
    if is_new(Kind::SignatureMismatch, (site, class, selector)) {
        let code = class.find_method(selector).map_or(0, |method| source::start_of(method.implementation()));
        Finding::new(Kind::SignatureMismatch, format!("{} {problem}", method_name(class, selector)))
            .at(&format!("given to {}", &taker[1..]), site)
            .at("defined", code)
            .report(remedy);
    }
}
