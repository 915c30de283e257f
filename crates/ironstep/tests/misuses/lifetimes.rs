use ironstep::Key;
use ironstep::prelude::*;

#[class(extends = NSObject)]
struct Keeper;

#[methods]
impl Keeper {
    #[method("keep:")] fn keep(&self, _object: &'static NSObject) {} //~ does not live long enough
    #[method("keepSelf")] fn keep_self(&'static self) {} //~ does not live long enough
}

const COPIED: Key<u8> = Key::new();

fn misuse(object: &NSObject) -> &Object {
    COPIED.set(object, 1); //~ temporary value dropped while borrowed
    let owner = Keeper::new();
    &owner //~ cannot return
}
