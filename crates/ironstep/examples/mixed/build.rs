//! Compiles the Objective-C half of the program.

fn main() {
    ironstep_build::Build::new().file("objc/Dashboard.m").flag("-Werror").compile("dashboard");
}
