//! Target-action with no toolkit: responders, controls and throttles.

mod control;
mod responder;
mod throttle;

pub use control::IRSControl;
pub use responder::IRSResponder;
pub use throttle::IRSThrottle;
