use ironstep::prelude::*;

#[class(extends = NSObject)]
struct Base;

#[methods]
impl Base {
    #[method("size")]
    fn size(&self) -> String {
        String::new()
    }
}

#[class(extends = Base)]
struct Derived;

#[methods]
impl Derived {
    #[method("size")] //~ -[Derived size]
    fn size(&self) -> u64 { //~ is () -> object
        1
    }
}

fn main() {}
