//! Typed Rust functions that send a message, and `#[messages]`, which declares nothing else.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Error, ImplItem, ImplItemFn, ItemImpl, Result, ReturnType, Token, Type, Visibility};

use crate::signature::{Method, Receiver, allowed_lints, name_of, with_plain_names};

#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    Receiver,
    Superclass,
}

pub fn sender(function: &ImplItemFn, method: &Method, destination: Destination) -> ImplItemFn {
    let (rt, lints) = (crate::support(), allowed_lints());
    let mut signature = with_plain_names(&function.sig);
    if method.takes_cmd {
        let others = signature.inputs.into_iter().enumerate().filter(|&(index, _)| index != 1);
        signature.inputs = others.map(|(_, input)| input).collect();
    }
    let mut names = signature.inputs.iter().map(name_of).collect::<Vec<_>>().into_iter();
    let receiver = names.next();
    let first_selector = &method.selectors[0];
    let selector = quote!(#rt::sel!(#first_selector));
    let arguments = quote!((#(#names,)*));
    let mut visibility = function.vis.clone();
    let mut call = quote!(#rt::send(#receiver, #selector, #arguments));
    if destination == Destination::Superclass {
        signature.ident = format_ident!("super_{}", signature.ident);
        visibility = Visibility::Inherited;
        let side = (method.receiver == Receiver::Class).then(|| quote!(.metaclass()));
        call = quote!(#rt::send_super(#receiver, <Self as #rt::ClassType>::class()#side, #selector, #arguments));
    }
    if matches!(&signature.output, ReturnType::Type(_, result) if matches!(**result, Type::Never(_))) {
        call = quote!(let () = #call; #rt::returned_unexpectedly(#first_selector));
    }
    let kept =
        function.attrs.iter().filter(|attribute| ["doc", "allow"].iter().any(|name| attribute.path().is_ident(name)));
    ImplItemFn {
        attrs: kept.cloned().chain([syn::parse_quote!(#[inline]), syn::parse_quote!(#lints)]).collect(),
        vis: visibility,
        defaultness: None,
        sig: signature,
        block: syn::parse_quote!({ unsafe { #call } }),
    }
}

/// Writes the block out. For `impl Name for Class` it also declares the trait `Name`.
pub fn finish_block(mut block: ItemImpl) -> TokenStream {
    let Some((_, category, _)) = block.trait_.clone() else { return quote!(#block) };
    let (rt, lints) = (crate::support(), allowed_lints());
    let is_doc = |attribute: &mut Attribute| attribute.path().is_ident("doc");
    let mut declarations = Vec::new();
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item {
            function.vis = Visibility::Inherited;
            let (docs, signature) = (function.attrs.extract_if(.., is_doc), with_plain_names(&function.sig));
            let docs: Vec<_> = docs.collect();
            declarations.push(quote!(#(#docs)* #signature;));
        }
    }
    let docs: Vec<_> = block.attrs.extract_if(.., is_doc).collect();
    quote! {
        #(#docs)*
        #lints
        #[allow(private_interfaces, unreachable_pub, clippy::missing_safety_doc)]
        pub trait #category: #rt::ObjectType { #(#declarations)* }
        #[allow(private_interfaces)]
        #block
    }
}

fn parse_declarations(input: ParseStream) -> Result<ItemImpl> {
    let attributes = input.call(Attribute::parse_outer)?;
    if input.parse::<Option<Token![unsafe]>>()?.is_none() {
        return Err(input.error("write `unsafe impl`: nothing checks these signatures against the methods"));
    }
    input.parse::<Token![impl]>()?;
    let first: Type = input.parse()?;
    let second = input.parse::<Option<Token![for]>>()?.map(|_| input.parse::<Type>()).transpose()?;
    let second = second.map(|owner| quote!(for #owner));
    let mut block: ItemImpl = syn::parse_quote!(#(#attributes)* impl #first #second {});
    let content;
    syn::braced!(content in input);
    while !content.is_empty() {
        let (attrs, vis, sig) = (content.call(Attribute::parse_outer)?, content.parse()?, content.parse()?);
        content.parse::<Token![;]>()?;
        let mut function = ImplItemFn { attrs, vis, defaultness: None, sig, block: syn::parse_quote!({}) };
        let method = Method::take(&mut function.attrs, &function.sig, &block.self_ty)?
            .ok_or_else(|| Error::new_spanned(&function.sig.ident, "add #[method(\"selector\")]"))?;
        block.items.push(ImplItem::Fn(sender(&function, &method, Destination::Receiver)));
    }
    Ok(block)
}

pub fn expand(tokens: TokenStream) -> Result<TokenStream> {
    parse_declarations.parse2(tokens).map(finish_block)
}
