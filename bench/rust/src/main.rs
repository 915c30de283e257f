//! Times typed sends and associated reads. `rows.m` has their Objective-C forms, and prints every row.

#![forbid(unsafe_code)]

use std::hint::black_box;

use ironstep::prelude::*;
use ironstep::{Block, Key, Result};

#[class(extends = NSObject, foreign)]
struct Rows;

#[class(extends = NSObject)]
struct Target;

#[methods]
impl Target {
    #[method("value")]
    fn value(&self) -> isize {
        1
    }
}

static NUMBER: Key<isize> = Key::new();
static OBJECT: Key<Id<Target>> = Key::new();

fn measure<R>(name: &str, target: Id<Target>, operation: impl Fn(&Target) -> R + Send + Sync + 'static) -> Result<()> {
    let body = Block::new(move |iterations: isize| {
        let target: &Target = &target;
        for _ in 0..iterations {
            black_box(operation(target));
        }
    });
    Rows::class().send("measure:body:", (name, body))
}

fn main() -> Result<()> {
    Rows::class().send::<()>("startWithPrefix:", (std::env::args().nth(1).unwrap_or_default(),))?;
    Rows::class().send::<()>("measureObjectiveC", ())?;

    let (numbered, holder) = (Target::new(), Target::new());
    NUMBER.set(&numbered, 7);
    OBJECT.set(&holder, Target::new());
    measure("rust.send", Target::new(), Target::value)?;
    measure("rust.associated_get", numbered, |owner| NUMBER.get(owner).expect("it was set"))?;
    measure("rust.associated_get_object", holder, |owner| OBJECT.get(owner).expect("it was set"))?;
    measure("rust.checked_send", Target::new(), |target| target.send::<isize>("value", ()).expect("it has the method"))
}
