//! `#[methods]`: for each method its body, its entry from Objective-C and its sender from Rust.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Ident, ImplItem, ImplItemFn, ItemImpl, Result, Type, Visibility};

use crate::entry::Entry;
use crate::sender::{Destination, finish_block, sender};
use crate::signature::{Family, Method, Receiver, allowed_lints};

pub fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let mut super_calls = HashSet::new();
    find_super_calls(tokens.clone(), &mut super_calls);
    let mut block: ItemImpl = syn::parse2(tokens)?;
    let (rt, lints, owner) = (crate::support(), allowed_lints(), (*block.self_ty).clone());
    let category = block.trait_.as_ref().map(|(_, path, _)| path.clone());
    let scope = category.as_ref().map_or(quote!(<#owner>), |category| quote!(<#owner as #category>));
    let (mut generated, mut entries, mut additions) = (Vec::new(), Vec::new(), Vec::new());
    for item in &mut block.items {
        let ImplItem::Fn(function) = item else { continue };
        let Some(method) = Method::take(&mut function.attrs, &function.sig, &owner)? else { continue };
        let name = function.sig.ident.clone();
        if !method.values.variadic {
            generated.push(sender(function, &method, Destination::Receiver));
            if super_calls.contains(&format_ident!("super_{name}").to_string()) {
                generated.push(sender(function, &method, Destination::Superclass));
            }
            hide_body(function);
        }
        function.attrs.push(syn::parse_quote!(#lints));
        let (body, entry_name) = (&function.sig.ident, format_ident!("entry_{name}"));
        entries.push(entry(&entry_name, &method, quote!(#scope::#body), &owner));
        additions.push(addition(&entry_name, &method));
    }
    block.items.extend(generated.into_iter().map(ImplItem::Fn));
    let category = category.map(|path| quote!(#path).to_string()).unwrap_or_default();
    let registration = crate::register(
        "ironstep_methods",
        quote!(#rt::MethodBlock),
        quote!(#rt::MethodBlock::new::<#owner>(add_methods)),
    );
    let block = finish_block(block);
    Ok(quote! {
        #block
        #lints
        const _: () = {
            #(#entries)*
            fn add_methods(sink: &mut #rt::MethodSink) {
                sink.name_category(#category);
                #(#additions)*
            }
            #registration
        };
    })
}

/// The written name goes to the sender, so the body takes a private one.
pub fn hide_body(function: &mut ImplItemFn) {
    function.sig.ident = format_ident!("{}_body", function.sig.ident, span = function.sig.ident.span());
    function.vis = Visibility::Inherited;
    function.attrs.retain(|attribute| !attribute.path().is_ident("doc"));
    function.attrs.push(syn::parse_quote!(#[doc(hidden)]));
}

fn entry(name: &Ident, method: &Method, function: TokenStream, owner: &Type) -> TokenStream {
    let rt = crate::support();
    let result = &method.values.result;
    let may_consume = method.family == Family::Init;
    let consumed = quote!(#may_consume && <#result as #rt::Reply>::IS_COUNTED);
    let (prologue, receiver) = match method.receiver {
        Receiver::Class => (quote!(), quote!(#rt::class_receiver(this))),
        Receiver::Owned => (quote!(), quote!(#rt::owned_receiver(this, #consumed))),
        Receiver::Borrowed if may_consume => (
            quote!(let _owner = (#consumed).then(|| #rt::owned_receiver::<#owner>(this, true));),
            quote!(&*this.cast::<#owner>()),
        ),
        Receiver::Borrowed => (quote!(), quote!(&*this.cast::<#owner>())),
    };
    Entry {
        name,
        attributes: quote!(),
        hidden: vec![(quote!(this), quote!(*mut #rt::Object)), (quote!(cmd), quote!(#rt::Sel))],
        values: &method.values,
        callee: quote!(#rt::Message(this, cmd)),
        prologue,
        function,
        leading: [receiver].into_iter().chain(method.takes_cmd.then(|| quote!(#rt::Cmd(cmd)))).collect(),
        retained: method.family != Family::Plain,
    }
    .expand()
}

fn addition(entry: &Ident, method: &Method) -> TokenStream {
    let rt = crate::support();
    let (parameters, result, selectors) = (&method.values.parameters, &method.values.result, &method.selectors);
    let on_class = method.receiver == Receiver::Class;
    let encoder = quote!(#rt::encode_method::<(#(#parameters,)*), #result>);
    quote!(#(unsafe { sink.add(#on_class, #selectors, #entry as *const (), #encoder) };)*)
}

pub fn find_super_calls(tokens: TokenStream, found: &mut HashSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => find_super_calls(group.stream(), found),
            TokenTree::Ident(name) => found.extend(Some(name.to_string()).filter(|name| name.starts_with("super_"))),
            _ => {}
        }
    }
}
