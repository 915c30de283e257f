//! `#[derive(CStruct)]`: a C struct of numbers, as an argument, a result or a property.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, ItemStruct, Result};

pub fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let item: ItemStruct = syn::parse2(tokens)?;
    let (p, name) = (super::private(), &item.ident);
    let mut layouts = item.attrs.iter().filter(|attribute| attribute.path().is_ident("repr"));
    let is_c = |attribute: &syn::Attribute| attribute.parse_args::<syn::Ident>().is_ok_and(|layout| layout == "C");
    if !layouts.next().is_some_and(is_c) || layouts.next().is_some() {
        return Err(Error::new_spanned(name, "add #[repr(C)] and no other `repr`, so that the struct has C's layout"));
    }
    if !item.generics.params.is_empty() || item.fields.is_empty() {
        return Err(Error::new_spanned(name, "a C struct has fields, and is not generic"));
    }
    let (opening, fields) = (format!("{{{name}="), item.fields.iter().map(|field| &field.ty));
    Ok(quote!(#p::plain_struct!(#name, #opening, #(#fields),*);))
}
