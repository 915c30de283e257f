//! Link options that name the library, keep its load time short, and hide the bounds of its own sections.

fn main() {
    let keywords = "-z,pack-relative-relocs,-z,nodelete,-z,start-stop-visibility=hidden";
    for option in ["-soname,libironstep.so.0", "-Bsymbolic", keywords] {
        println!("cargo::rustc-cdylib-link-arg=-Wl,{option}");
    }
}
