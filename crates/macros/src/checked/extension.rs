//! `extension!`: a trait of stored properties, each kept under a key of its own.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, Ident, Result, Token, Type, Visibility};

use super::docs;

struct Stored {
    attributes: Vec<Attribute>,
    modifier: Option<Ident>,
    name: Ident,
    kind: Type,
    default: Option<Expr>,
}

impl Parse for Stored {
    fn parse(input: ParseStream) -> Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let modifier = if input.peek2(Token![:]) { None } else { Some(input.parse()?) };
        let (name, _, kind) = (input.parse()?, input.parse::<Token![:]>()?, input.parse()?);
        let default = input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self { attributes, modifier, name, kind, default })
    }
}

/// A function's signature and its body.
type Accessor = (TokenStream, TokenStream);

impl Stored {
    /// The type that the key holds, the getter and the setter.
    fn accessors(&self, key: &Ident) -> Result<(TokenStream, Accessor, Accessor)> {
        let Self { name, kind, .. } = self;
        let setter = format_ident!("set_{name}");
        let default = self.default.as_ref().map_or(quote!(::core::default::Default::default()), |value| quote!(#value));
        let get = |body| (quote!(fn #name(&self) -> #kind), body);
        let set = (quote!(fn #setter(&self, value: #kind)), quote!(#key.set(self, value)));
        Ok(match self.modifier.as_ref().map(Ident::to_string).as_deref() {
            None => (quote!(#kind), get(quote!(match #key.get(self) { Some(value) => value, None => #default })), set),
            Some("lazy") => (quote!(#kind), get(quote!(#key.get_or_insert_with(self, || #default))), set),
            Some("weak") if self.default.is_none() => (
                quote!(::ironstep::Weak<#kind>),
                (quote!(fn #name(&self) -> Option<::ironstep::Id<#kind>>), quote!(#key.load(self))),
                (quote!(fn #setter(&self, value: Option<&#kind>)), quote!(#key.store(self, value))),
            ),
            Some("class") => (
                quote!(#kind),
                (
                    quote!(fn #name(class: ::ironstep::Class) -> #kind),
                    quote!(match #key.inherited(class) { Some(value) => value, None => #default }),
                ),
                (quote!(fn #setter(class: ::ironstep::Class, value: #kind)), quote!(#key.set(&class, value))),
            ),
            _ => return Err(Error::new_spanned(&self.modifier, "write `lazy`, `class`, or `weak` with no default")),
        })
    }
}

fn parse(input: ParseStream) -> Result<TokenStream> {
    let (attributes, visibility) = (input.call(Attribute::parse_outer)?, input.parse::<Visibility>()?);
    let (_, name) = (input.parse::<Token![trait]>()?, input.parse::<Ident>()?);
    let (_, owner) = (input.parse::<Token![for]>()?, input.parse::<Type>()?);
    let content;
    syn::braced!(content in input);
    let (mut keys, mut declarations, mut functions) = (Vec::new(), Vec::new(), Vec::new());
    for (index, stored) in Punctuated::<Stored, Token![;]>::parse_terminated(&content)?.iter().enumerate() {
        let key = format_ident!("STORED_PROPERTY_{index}");
        let (held, (getter, get), (setter, set)) = stored.accessors(&key)?;
        let (docs, set_doc) = (docs(&stored.attributes), format!("Sets `{}`.", stored.name));
        keys.push(quote!(static #key: ::ironstep::Key<#held> = ::ironstep::Key::new();));
        declarations.push(quote!(#(#docs)* #getter; #[doc = #set_doc] #setter;));
        functions.push(quote!(#[inline] #getter { #get } #[inline] #setter { #set }));
    }
    Ok(quote! {
        #(#attributes)*
        #[allow(dead_code)]
        #visibility trait #name { #(#declarations)* }
        #[allow(clippy::redundant_closure, clippy::manual_unwrap_or, clippy::manual_unwrap_or_default)]
        const _: () = {
            #(#keys)*
            impl #name for #owner { #(#functions)* }
        };
    })
}

pub fn expand(tokens: TokenStream) -> Result<TokenStream> {
    parse.parse2(tokens)
}
