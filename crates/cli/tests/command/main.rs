//! Uses the `ironstep` command as its users do.

mod building;
mod caching;
mod diagnosing;
mod images;
mod installing;
mod projects;
mod sandbox;
#[path = "../support/mod.rs"]
mod support;
mod testing;
