//! The macros as the `ironstep` crate offers them. They read the same syntax as Foundation's, but expand to types
//! that are checked on the way in, and to methods that are checked against their relatives before they are added.

pub mod class;
pub mod extension;
pub mod methods;
pub mod plain;
pub mod protocol;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;

/// The path by which expansions reach their support code.
fn private() -> TokenStream {
    quote!(::ironstep::__private)
}

/// Runs statements before `main`, and after the runtime has started and loaded the program's Objective-C.
fn before_main(statements: TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            #[used]
            #[unsafe(link_section = ".init_array.00100")]
            static REGISTRATION: extern "C" fn() = {
                extern "C" fn register() { #statements }
                register
            };
        };
    }
}

fn docs(attributes: &[Attribute]) -> Vec<&Attribute> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).collect()
}
