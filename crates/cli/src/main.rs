//! The ironstep command.

fn main() {}
