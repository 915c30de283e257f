#![forbid(unsafe_code)]

use ironstep::prelude::*;

#[class(extends = NSObject)]
struct Greeter;

#[methods]
impl Greeter {
    #[method("greet:")]
    fn greet(&self, name: &str) -> String {
        format!("Hello, {name}")
    }
}

/// No code names `Greeter` or `NSMutableString`, so this shows that the linker keeps what registers itself.
fn main() -> ironstep::Result<()> {
    let name = Class::named("NSMutableString").expect("it is linked").new_instance()?;
    name.send::<()>("appendString:", ("world",))?;
    let greeter = Class::named("Greeter").expect("it is linked").new_instance()?;
    println!("{}", greeter.send::<String>("greet:", (name.send::<String>("uppercaseString", ())?,))?);
    Ok(())
}
