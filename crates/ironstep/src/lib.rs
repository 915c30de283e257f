//! A safe, typed API to the Objective-C object model.
