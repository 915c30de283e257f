//! Messages as values: intercepting, swizzling and forwarding them.

mod intercept;
mod invocation;
mod proxy;
mod swizzle;

pub use intercept::Moment;
pub use invocation::Invocation;
pub use proxy::Proxy;
pub use swizzle::Original;

use ironstep_dynamic::messaging::NSMethodSignature;
use ironstep_runtime::call::Kind;
use ironstep_runtime::prelude as rt;

use crate::message::{missing, reach};
use crate::{Error, Result};

/// The signature of a method whose messages safe code may handle.
fn open_signature(class: rt::Class, selector: rt::Sel) -> Result<&'static NSMethodSignature> {
    reach::check_tampering(class, selector)?;
    let method = class.resolve_method(selector).ok_or_else(|| missing(class, selector))?;
    let refuse = |problem: String| Error::refused(problem).within(reach::title(class, selector));
    let signature = NSMethodSignature::parse(method.types().to_bytes()).map_err(|error| refuse(error.to_string()))?;
    let types = signature.types();
    // An invocation that owns its values copies C strings, which would change what such a method does.
    if types.arguments.iter().chain([&types.result]).any(|parameter| parameter.ty.kind == Kind::CString) {
        return Err(refuse("it takes or returns a C string".into()));
    }
    Ok(signature)
}
