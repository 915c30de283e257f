//! Attribute macros that define Objective-C classes and methods in Rust.
//!
//! The library's expansions name the runtime as `::ironstep_runtime`. Those in `checked` are for programs, and name
//! only `::ironstep`.

mod checked;
mod class;
mod encode;
mod entry;
mod export;
mod methods;
mod sender;
mod signature;

use proc_macro::TokenStream;
use quote::quote;

fn finish(result: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    result.unwrap_or_else(syn::Error::into_compile_error).into()
}

/// The path by which expansions reach the runtime's support code.
fn support() -> proc_macro2::TokenStream {
    quote!(::ironstep_runtime::support)
}

/// Defines a class. The struct `Name` becomes a handle that derefs to its superclass, and its fields move to
/// `NameData`, which is built by `Default` at `+alloc`, read through `data()` and dropped at `-dealloc`.
///
/// | Option | Meaning |
/// |---|---|
/// | `extends = Type`, or `root` | The superclass |
/// | `name = "…"` | The class's name, if it is not the struct's |
/// | `protocols = ["…"]` | Protocols that it adopts |
/// | `export` | Compiled Objective-C can link against it |
/// | `symbol = "…"` | Exported under this symbol instead |
/// | `immortal` | Instances are static or tagged, and are not counted |
/// | `tag = 0..=7` | The class of the tagged pointers with this tag; implies `immortal` |
/// | `custom_default` | `Default` for the data is written by hand |
/// | `create_only` | The data has no `Default`: only `create` makes instances |
#[proc_macro_attribute]
pub fn class(options: TokenStream, item: TokenStream) -> TokenStream {
    finish(class::expand(options.into(), item.into()))
}

/// Adds each function marked `#[method("selector:")]` to the class. Calling such a function from Rust sends the
/// message, and `super_name` sends it to the superclass. `impl Name for Class` is a category, and declares the
/// trait `Name`.
///
/// The first parameter is `&self`, `this: Id<Self>` (for `init`) or `class: Class` (for a class method). A `Cmd`
/// may follow it, which a caller in Rust leaves out, and a `Variadic` may come last.
#[proc_macro_attribute]
pub fn methods(_options: TokenStream, item: TokenStream) -> TokenStream {
    finish(methods::expand(item.into()))
}

/// Declares typed senders for methods that are implemented elsewhere. The block is an `unsafe impl`, since its
/// author vouches for the signatures.
#[proc_macro_attribute]
pub fn messages(_options: TokenStream, item: TokenStream) -> TokenStream {
    finish(sender::expand(item.into()))
}

/// Exports a function to C under the given name, converting its values as a method does. Add `retained` if the
/// caller owns the result.
#[proc_macro_attribute]
pub fn export(options: TokenStream, item: TokenStream) -> TokenStream {
    finish(export::expand(options.into(), item.into()))
}

/// Runs a function when the runtime starts. Every program pays for it, so it should only fill in a hook.
#[proc_macro_attribute]
pub fn on_start(_options: TokenStream, item: TokenStream) -> TokenStream {
    finish(syn::parse::<syn::ItemFn>(item).map(|function| {
        let name = &function.sig.ident;
        let registration = run_at_start(quote!(#name));
        quote!(#function #registration)
    }))
}

/// Lets a `#[repr(C)]` struct be an argument or a result. `#[encode(name = "…")]` gives its C name.
#[proc_macro_derive(Encode, attributes(encode))]
pub fn derive_encode(item: TokenStream) -> TokenStream {
    finish(encode::expand(item.into()))
}

/// Defines a class.
#[proc_macro_attribute]
pub fn checked_class(options: TokenStream, item: TokenStream) -> TokenStream {
    finish(checked::class::expand(options.into(), item.into()))
}

/// Adds methods to a class.
#[proc_macro_attribute]
pub fn checked_methods(options: TokenStream, item: TokenStream) -> TokenStream {
    finish(checked::methods::expand(options.into(), item.into()))
}

/// Defines a protocol.
#[proc_macro_attribute]
pub fn protocol(_options: TokenStream, item: TokenStream) -> TokenStream {
    finish(checked::protocol::expand(item.into()))
}

/// Declares stored properties.
#[proc_macro]
pub fn extension(item: TokenStream) -> TokenStream {
    finish(checked::extension::expand(item.into()))
}

/// Lets a struct cross into Objective-C.
#[proc_macro_derive(CStruct)]
pub fn derive_c_struct(item: TokenStream) -> TokenStream {
    finish(checked::plain::expand(item.into()))
}

fn run_at_start(function: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    register("ironstep_starters", quote!(fn()), function)
}

/// Puts a value in one of the linker sections that the runtime reads as an array.
fn register(
    section: &str,
    kind: proc_macro2::TokenStream,
    value: proc_macro2::TokenStream,
) -> proc_macro2::TokenStream {
    quote! {
        const _: () = {
            #[used]
            #[unsafe(link_section = #section)]
            static REGISTRATION: #kind = #value;
        };
    }
}
