//! `#[export]`: a Rust function offered to C.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, ItemFn, LitStr, Result, Token};

use crate::entry::Entry;
use crate::signature::{Values, allowed_lints};

fn parse_options(input: ParseStream) -> Result<(LitStr, bool)> {
    let symbol = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() {
        return Ok((symbol, false));
    }
    match input.parse::<Ident>()? {
        option if option == "retained" => Ok((symbol, true)),
        option => Err(Error::new_spanned(option, "the only option is `retained`")),
    }
}

pub fn expand(options: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let (symbol, retained) = parse_options.parse2(options)?;
    let item: ItemFn = syn::parse2(item)?;
    let (rt, function, lints) = (crate::support(), &item.sig.ident, allowed_lints());
    let entry = Entry {
        name: &format_ident!("exported_{function}"),
        attributes: quote!(#[unsafe(export_name = #symbol)]),
        hidden: Vec::new(),
        values: &Values::new(item.sig.inputs.iter(), &item.sig.output, None),
        callee: quote!(#rt::Function(#symbol)),
        prologue: quote!(),
        function: quote!(#function),
        leading: Vec::new(),
        retained,
    }
    .expand();
    Ok(quote!(#lints #item #lints const _: () = { #entry };))
}
