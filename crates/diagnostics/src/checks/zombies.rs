//! `zombie`: a freed object gets a class that reports each message to it.

use std::sync::LazyLock;
use std::sync::atomic::Ordering::Relaxed;

use ironstep_runtime::exception::stack;
use ironstep_runtime::prelude::*;
use ironstep_switches::Kind;

use super::finding::{Finding, is_new};
use super::heap::History;
use super::is_checked;
use crate::{probe, source};

/// The class is never registered, so programs that list classes do not meet it.
static ZOMBIE: LazyLock<Option<Class>> = LazyLock::new(|| {
    extern "C-unwind" fn on_message(zombie: &Object, _: Sel, selector: Sel) {
        let calls = stack::capture();
        report(zombie, selector, &calls);
        crate::print_error(&format!("Call stack:\n{}", stack::format(&calls)));
        std::process::abort()
    }
    extern "C-unwind" fn on_weak_store(zombie: &Object, selector: Sel) {
        on_message(zombie, selector, selector)
    }
    /// ARC retains a receiver first, and the message that follows says more, so the program goes on.
    extern "C-unwind" fn on_counting(zombie: &Object, selector: Sel) -> &Object {
        // SAFETY: nothing here frees an object.
        let life = unsafe { History::of(zombie.address()) }.map(|history| (history.made, history.freed.load(Relaxed)));
        if is_new(Kind::Zombie, life) {
            report(zombie, selector, &stack::capture());
        }
        zombie
    }
    let class = is_checked(Kind::Zombie).then(|| Class::allocate(None, c"_NSZombie_", 0))??;
    let methods = [
        (sel!("forwardingTargetForSelector:"), on_message as *const (), c"@@::"),
        (sel!("allowsWeakReference"), on_weak_store as *const (), c"c@:"),
        (sel!("retain"), on_counting as *const (), c"@@:"),
        (sel!("release"), on_counting as *const (), c"v@:"),
        (sel!("autorelease"), on_counting as *const (), c"@@:"),
    ];
    for (selector, function, types) in methods {
        // SAFETY: each function has its method's arguments, and gives its result or never returns.
        unsafe { class.add_method(selector, std::mem::transmute::<*const (), Imp>(function), types) };
    }
    Some(class)
});

/// # Safety
/// The object must be destroyed, and its memory still held.
pub unsafe fn make(object: &Object) {
    if let Some(zombie) = *ZOMBIE {
        // SAFETY: the caller's promise.
        unsafe { object.as_ptr().cast::<Class>().write(zombie) };
    }
}

pub fn class_name(history: &History) -> &'static str {
    probe::class_at(history.class.load(Relaxed)).map_or("object", Class::name)
}

/// Where the object was made and freed.
pub fn life_story(history: &History) -> String {
    source::show("made", &[history.made]) + &source::show("freed", &[history.freed.load(Relaxed)])
}

fn report(zombie: &Object, selector: Sel, calls: &[usize]) {
    // SAFETY: nothing here frees an object.
    let history = unsafe { History::of(zombie.address()) };
    let class = history.map_or("object", class_name);
    let remedy = match selector.name() {
        "release" | "autorelease" => {
            "it was released once too often; release only what you own, and autorelease or release it once"
        }
        _ => "keep a strong reference to it for as long as it is used, and make `assign` references `weak`",
    };
    Finding::new(
        Kind::Zombie,
        format!("-[{class} {selector}] was sent to {:#x}, which had been freed", zombie.address()),
    )
    .with(&source::show("sent", calls))
    .with(&history.map(life_story).unwrap_or_default())
    .report(remedy);
}
