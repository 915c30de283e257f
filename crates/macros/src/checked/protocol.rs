//! `#[protocol]`: a trait, the runtime's protocol of that name, and the handle type of an object that conforms.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Error, ImplItemFn, ItemTrait, Result, TraitItem, Visibility};

use super::methods::{sender, take_method, types};
use super::{before_main, private};
use crate::sender::Destination;
use crate::signature::Receiver;

pub fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let mut item: ItemTrait = syn::parse2(tokens)?;
    if !item.generics.params.is_empty() || !item.supertraits.is_empty() {
        return Err(Error::new_spanned(&item.ident, "a protocol cannot be generic or have supertraits"));
    }
    let (p, name, visibility) = (private(), item.ident.clone(), item.vis.clone());
    let (handle, text) = (format_ident!("Any{name}"), name.to_string());
    let (mut senders, mut requirements) = (Vec::new(), Vec::new());
    for member in &mut item.items {
        let TraitItem::Fn(function) = member else { continue };
        let Some(method) = take_method(&mut function.attrs, &function.sig, &syn::parse_quote!(#handle))? else {
            continue;
        };
        if method.receiver != Receiver::Borrowed || function.default.is_some() {
            return Err(Error::new_spanned(&function.sig, "a protocol's method takes `&self`, and has no body"));
        }
        let (sig, block) = (function.sig.clone(), syn::parse_quote!({}));
        let function = ImplItemFn { attrs: Vec::new(), vis: Visibility::Inherited, defaultness: None, sig, block };
        senders.push(sender(&function, &method, Destination::Receiver));
        let types = types(&method);
        requirements.extend(method.selectors.iter().map(|selector| quote!((#selector, #types))));
    }
    let doc = format!("An object of any class that conforms to [`{name}`]: Objective-C's `id<{name}>`.");
    let registration = before_main(quote!(<dyn #name>::protocol();));
    Ok(quote! {
        #item

        #[doc = #doc]
        #[repr(C)]
        #visibility struct #handle(#p::Opaque);

        const _: () = {
            static DECLARATION: #p::Declaration = #p::Declaration::new(#text, &[#(#requirements),*]);
            #p::handle_type!(#handle, #text, ::ironstep::Object, |object| DECLARATION.is_met_by(object));

            impl dyn #name {
                /// The protocol as the runtime knows it.
                #visibility fn protocol() -> ::ironstep::Protocol {
                    DECLARATION.protocol()
                }
            }

            impl #name for #handle { #(#senders)* }
        };
        #registration
    })
}
