use ironstep::foundation::NSString;
use ironstep::prelude::*;
use ironstep::Key;

#[class(extends = NSObject)]
struct Model {
    #[property]
    size: u32,
    #[property]
    next: Option<Id<Model>>,
}

#[class(extends = NSString)] struct Text; //~ `NSString` cannot be a superclass
#[derive(Clone, Copy, ironstep::CStruct)] #[repr(C)] struct Flag(bool); //~ a C struct holds numbers

static SIZE: Key<u32> = Key::new();

fn misuse(model: &Model, object: &NSObject) {
    let _ = Model::SISE; //~ no associated item named `SISE`
    let _ = Model::SIZE.get(object); //~ mismatched types
    let _ = Model::NEXT.then(Model::SIZE).set(model, "big"); //~ mismatched types
    let _ = Model::SIZE.then(Model::SIZE); //~ a key path cannot go on through `u32`
    SIZE.set(model, "big"); //~ mismatched types
    let _ = model.send::<()>("setSize:", 1); //~ is not a tuple of arguments
    let _ = model.send::<()>("take:", (std::ptr::null::<u8>(),)); //~ cannot be passed in a message
    let _ = model.send::<&Model>("next", ()); //~ is not a value that Objective-C can hand over
}
