use ironstep::prelude::*;

#[class(extends = NSObject)]
struct Fragile;

#[methods]
impl Fragile {
    #[method("snap")] //~ panicked inside a method
    fn snap(&self) {
        panic!("it broke") //~ it broke
    }
}

fn main() {
    _ = std::panic::catch_unwind(|| Fragile::new().send::<()>("snap", ()));
}
