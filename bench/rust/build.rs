//! Compiles the Objective-C side of the benchmark.

fn main() {
    ironstep_build::Build::new().file("rows.m").flag("-O2").flag("-Wno-unused-function").compile("rows");
}
