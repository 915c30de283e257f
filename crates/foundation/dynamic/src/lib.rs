//! Invocations, forwarding, key-value coding and observing, and notifications.
