use ironstep::prelude::*;

#[methods]
impl Measured for NSObject {
    #[method("length")] //~ cannot define -[NSObject length]: Foundation has
    fn length(&self) -> f64 {
        0.0
    }
}

fn main() {}
