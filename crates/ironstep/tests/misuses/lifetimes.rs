use ironstep::Key;
use ironstep::prelude::*;

#[class(extends = NSObject)]
struct Keeper;

#[methods]
impl Keeper {
    #[method("keep:")] fn keep(&self, _object: &'static NSObject) {} //~ references last only for the call
}

#[methods] //~ argument requires that borrow lasts for `'static`
impl Keeper {
    #[method("keepQuietly:")] fn keep_quietly(&self, _object: (&'static NSObject)) {}
}

const COPIED: Key<u8> = Key::new();

fn misuse(object: &NSObject) -> &Object {
    COPIED.set(object, 1); //~ temporary value dropped while borrowed
    let owner = Keeper::new();
    &owner //~ cannot return
}
