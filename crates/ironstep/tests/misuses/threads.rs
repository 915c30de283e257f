use std::cell::Cell;
use std::rc::Rc;

use ironstep::prelude::*;
use ironstep::{Block, Key, Notification};

#[class(extends = NSObject, local)]
struct Diary(Rc<u8>);

fn escape(object: Id<Object>, count: Rc<u16>, other: Rc<u32>) {
    std::thread::spawn(move || drop(object)); //~ ObjectThatMayNotBeThreadSafe
    let _ = Notification::observe("Name", None, move |_| _ = *count); //~ between threads safely
    let _ = Block::new(move || *other); //~ between threads safely
}

fn share(diary: &Diary) {
    std::thread::scope(|scope| _ = scope.spawn(|| diary.retain().to_string())); //~ ObjectThatMayNotBeThreadSafe
}

static COUNT: Key<Rc<u8>> = Key::new(); //~ between threads safely

#[class(extends = NSObject)] struct Counter(Cell<u8>); //~ `Cell<u8>` cannot be shared between threads safely
