//! The description of a dispatch queue, whose own crate has no strings.

use ironstep_core::text::NSString;
use ironstep_dispatch::Queue;
use ironstep_runtime::prelude::*;

#[methods]
impl QueueDescription for Queue {
    #[method("description")]
    fn summary(&self) -> Id<NSString> {
        let label = self.label().to_string_lossy();
        NSString::new(&format!("<{}: {label}[{:#x}]>", self.reported_class(), self.address()))
    }
}
