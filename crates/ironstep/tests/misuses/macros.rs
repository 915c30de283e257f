use ironstep::prelude::*;

#[class] struct Orphan; //~ name the superclass
#[class(extends = NSObject, immortal)] struct Odd; //~ the options of a class are
#[derive(Clone, Copy, ironstep::CStruct)] struct Loose(f64); //~ add #[repr(C)]

#[class(extends = NSObject)]
struct Thing;

#[methods]
impl Thing {
    #[method("dealloc")] fn dealloc(&self) {} //~ implement `Drop` for the class's data
}

#[methods]
impl Thing {
    #[method("move:to:")] fn go(&self, _to: f64) {} //~ this selector takes 2 arguments, but the function takes 1
}

#[methods]
impl Thing {
    #[method("grow")] fn grow(&mut self) {} //~ a method starts with `&self`
}

#[methods]
impl Thing {
    #[method("initAgain")] fn again(&self) {} //~ `init` methods, and no others
}
