//! Start-up, and the linker sections in which Rust code registers itself.

use std::sync::Once;

/// Declares a function that returns the contents of a linker section.
macro_rules! section {
    ($visibility:vis fn $function:ident() -> [$entry:ty] in $name:literal) => {
        $visibility fn $function() -> &'static [$entry] {
            unsafe extern "Rust" {
                #[link_name = concat!("__start_", $name)]
                static START: [$entry; 0];
                #[link_name = concat!("__stop_", $name)]
                static STOP: [$entry; 0];
            }
            let (start, stop) = (std::hint::black_box(&raw const START), &raw const STOP);
            // SAFETY: the macros put only values of this type in the section, and the linker supplies its bounds.
            unsafe { std::slice::from_raw_parts(start.cast(), (stop.addr() - start.addr()) / size_of::<$entry>()) }
        }
    };
}
pub(crate) use section;

section!(fn starters() -> [fn()] in "ironstep_starters");

/// Runs every `#[on_start]` function, once.
pub(crate) extern "C" fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| starters().iter().for_each(|starter| starter()));
}

#[used]
#[unsafe(link_section = ".init_array.00000")]
static START_WITH_THE_PROCESS: extern "C" fn() = start;
