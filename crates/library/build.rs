//! Link options that name the library and keep its load time short.

fn main() {
    for option in ["-soname,libironstep.so.0", "-Bsymbolic", "-z,pack-relative-relocs", "-z,nodelete"] {
        println!("cargo::rustc-cdylib-link-arg=-Wl,{option}");
    }
}
