//! A proxy that logs every message, caches one kind and refuses another.

#![forbid(unsafe_code)]

use std::collections::HashMap;
use std::sync::Mutex;

use ironstep::prelude::*;
use ironstep::{Error, ErrorKind, Proxy, Result};

#[class(extends = NSObject)]
struct Dictionary {
    #[property]
    lookups: u32,
}

#[methods]
impl Dictionary {
    #[method("translate:")]
    fn translate(&self, word: &str) -> Option<String> {
        self.set_lookups(self.lookups() + 1);
        (word == "iron").then(|| "fer".into())
    }
}

fn caching_proxy(dictionary: Id<Dictionary>) -> Id<Proxy> {
    let cache = Mutex::new(HashMap::<String, Option<String>>::new());
    Proxy::new(Dictionary::class(), move |call| {
        println!("proxy got {}", call.selector());
        match call.selector() {
            "translate:" => {
                let (word, mut cache) = (call.argument::<String>(0)?, cache.lock().expect("no holder panics"));
                if let Some(known) = cache.get(&word) {
                    return call.set_result(known.clone());
                }
                call.forward_to(&dictionary)?;
                cache.insert(word, call.result()?);
                Ok(())
            }
            "setLookups:" => Err(Error::exception("ReadOnly", "the proxy does not pass on changes")),
            _ => call.forward_to(&dictionary),
        }
    })
}

fn main() -> Result<()> {
    let proxy = caching_proxy(Dictionary::new());
    for _ in 0..3 {
        assert_eq!(proxy.send::<String>("translate:", ("iron",))?, "fer");
        assert_eq!(proxy.send::<Option<String>>("translate:", ("wood",))?, None);
    }
    assert_eq!(proxy.send::<u32>("lookups", ())?, 2);

    assert_eq!(proxy.send::<()>("setLookups:", (0_u32,)).unwrap_err().name(), "ReadOnly");
    assert_eq!(proxy.send::<f64>("lookups", ()).unwrap_err().kind(), ErrorKind::WrongType);
    assert_eq!(proxy.send::<()>("burn", ()).unwrap_err().kind(), ErrorKind::MissingMethod);
    Ok(())
}
