//! Hints, checks, tracing and inspection.
