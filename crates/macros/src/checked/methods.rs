//! `#[methods]`: for each method its body, its checked entry from Objective-C and its sender from Rust.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Attribute, Error, FnArg, Ident, ImplItem, ImplItemFn, ItemImpl, Result, Signature, Type, Visibility};

use super::{before_main, docs, private};
use crate::methods::{find_super_calls, hide_body};
use crate::sender::Destination;
use crate::signature::{Family, Method, Receiver, allowed_lints, name_of, with_plain_names};

/// Those that people try to override. The rest of the library's are refused when the program starts.
const MEMORY_METHODS: [&str; 6] = ["dealloc", "retain", "release", "autorelease", "retainCount", "alloc"];

/// As [`Method::take`], less what a safe method cannot be.
pub fn take_method(attributes: &mut Vec<Attribute>, signature: &Signature, owner: &Type) -> Result<Option<Method>> {
    let Some(method) = Method::take(attributes, signature, owner)? else { return Ok(None) };
    let refuse = |problem| Err(Error::new_spanned(&method.selectors[0], problem));
    if method.selectors.iter().any(|selector| MEMORY_METHODS.contains(&selector.value().as_str())) {
        refuse("the runtime manages memory: to act at deallocation, implement `Drop` for the class's data")
    } else if method.selectors.iter().any(|selector| selector.value().contains('\0')) {
        refuse("a selector cannot hold a zero byte")
    } else if method.takes_cmd || method.values.variadic {
        refuse("a method cannot take `Cmd` or `Variadic`")
    } else if signature.unsafety.is_some() || signature.asyncness.is_some() || !signature.generics.params.is_empty() {
        refuse("a method cannot be unsafe, async or generic")
    } else if signature.inputs.iter().any(is_borrowed_for_ever) {
        refuse("a method's references last only for the call, so none is `'static`: `retain` what you keep")
    } else if (method.receiver == Receiver::Owned) != (method.family == Family::Init) {
        refuse("`init` methods, and no others, start with `this: Id<Self>`")
    } else {
        Ok(Some(method))
    }
}

/// The entry would not compile anyway, but with an error that names no line.
fn is_borrowed_for_ever(input: &FnArg) -> bool {
    let (FnArg::Receiver(syn::Receiver { ty, .. }) | FnArg::Typed(syn::PatType { ty, .. })) = input;
    matches!(&**ty, Type::Reference(reference) if reference.lifetime.as_ref().is_some_and(|life| life.ident == "static"))
}

pub fn expand(options: TokenStream, tokens: TokenStream) -> Result<TokenStream> {
    let option: Option<Ident> = syn::parse2(options)?;
    let mut super_calls = HashSet::new();
    find_super_calls(tokens.clone(), &mut super_calls);
    let mut block: ItemImpl = syn::parse2(tokens)?;
    let (p, lints, owner) = (private(), allowed_lints(), (*block.self_ty).clone());
    let named = block.trait_.as_ref().map(|(_, path, _)| path.clone());
    let (category, protocol) = match option {
        None => (named, None),
        Some(option) if option == "protocol" && named.is_some() => (None, named),
        Some(option) => return Err(Error::new_spanned(option, "the only option is `protocol`, for a trait's `impl`")),
    };
    let scope = category.as_ref().map_or(quote!(<#owner>), |category| quote!(<#owner as #category>));
    let (mut helpers, mut entries, mut additions) = (Vec::new(), Vec::new(), Vec::new());
    for item in &mut block.items {
        let ImplItem::Fn(function) = item else { continue };
        let Some(method) = take_method(&mut function.attrs, &function.sig, &owner)? else { continue };
        let entry_name = format_ident!("entry_{}", function.sig.ident);
        if super_calls.contains(&format_ident!("super_{}", function.sig.ident).to_string()) {
            helpers.push(sender(function, &method, Destination::Superclass));
        }
        let mut body = std::mem::replace(function, sender(function, &method, Destination::Receiver));
        hide_body(&mut body);
        body.attrs.push(syn::parse_quote!(#lints));
        let body_name = &body.sig.ident;
        entries.push(entry(&entry_name, &method, quote!(#scope::#body_name), &owner));
        let (on_class, types, result) = (method.receiver == Receiver::Class, types(&method), &method.values.result);
        additions.extend(method.selectors.iter().map(
            |selector| quote!(#p::NewMethod::new::<#result>(#selector, #on_class, #types, #entry_name as *const ())),
        ));
        helpers.push(body);
    }
    let is_category = category.is_some();
    let adoption = protocol.as_ref().map(|protocol| quote!(#p::adopt::<#owner>(<dyn #protocol>::protocol());));
    let registration = before_main(quote! {
        #(#entries)*
        let methods = [#(#additions),*];
        unsafe { #p::install::<#owner>(#is_category, &methods) };
        #adoption
    });
    let items = match category {
        Some(_) => {
            block.items.extend(helpers.into_iter().map(ImplItem::Fn));
            with_trait(block)
        }
        None => quote!(#block impl #owner { #(#helpers)* }),
    };
    Ok(quote!(#items #lints const _: () = { #registration };))
}

/// A category's block, and the trait that it implements.
fn with_trait(mut block: ItemImpl) -> TokenStream {
    let (name, lints) = (block.trait_.as_ref().map(|(_, path, _)| path.clone()), allowed_lints());
    let mut declarations = Vec::new();
    for item in &mut block.items {
        if let ImplItem::Fn(function) = item {
            function.vis = Visibility::Inherited;
            let docs: Vec<_> = function.attrs.extract_if(.., |attribute| attribute.path().is_ident("doc")).collect();
            let signature = with_plain_names(&function.sig);
            declarations.push(quote!(#(#docs)* #signature;));
        }
    }
    let docs = docs(&block.attrs);
    quote! {
        #(#docs)*
        #lints
        #[allow(private_interfaces, unreachable_pub)]
        pub trait #name: ::ironstep::ObjectType { #(#declarations)* }
        #[allow(private_interfaces)]
        #block
    }
}

/// The function that writes the method's type encoding.
pub fn types(method: &Method) -> TokenStream {
    let (p, parameters, result) = (private(), &method.values.parameters, &method.values.result);
    quote!(#p::encode_method::<(#(#parameters,)*), #result>)
}

pub fn sender(function: &ImplItemFn, method: &Method, destination: Destination) -> ImplItemFn {
    let (p, lints, selector) = (private(), allowed_lints(), &method.selectors[0]);
    let mut sig = with_plain_names(&function.sig);
    let names: Vec<_> = sig.inputs.iter().map(name_of).collect();
    let (this, arguments) = (&names[0], &names[1..]);
    let receiver = match method.receiver {
        Receiver::Borrowed => quote!(#p::borrowed::<Self>(#this)),
        Receiver::Owned => quote!(#p::owned::<Self>(#this)),
        Receiver::Class => quote!(#p::subclass::<Self>(#this)),
    };
    let (mut vis, mut attrs) = (function.vis.clone(), Vec::from_iter(docs(&function.attrs).into_iter().cloned()));
    let mut call = quote!(#p::send(#receiver, #p::sel!(#selector), (#(#arguments,)*)));
    if destination == Destination::Superclass {
        (sig.ident, vis) = (format_ident!("super_{}", sig.ident), Visibility::Inherited);
        attrs = vec![syn::parse_quote!(#[doc(hidden)])];
        let on_class = method.receiver == Receiver::Class;
        call = quote!(#p::send_super::<Self, _, _>(#receiver, #on_class, #p::sel!(#selector), (#(#arguments,)*)));
    }
    attrs.extend([syn::parse_quote!(#[inline]), syn::parse_quote!(#lints)]);
    ImplItemFn { attrs, vis, defaultness: None, sig, block: syn::parse_quote!({ unsafe { #call } }) }
}

/// The body borrows only from the entry's own variables, so it cannot ask for a longer lifetime.
fn entry(name: &Ident, method: &Method, body: TokenStream, owner: &Type) -> TokenStream {
    let (p, names) = (private(), method.values.names());
    let (parameters, result) = (&method.values.parameters, &method.values.result);
    let (mut conversions, mut arguments) = (Vec::new(), Vec::new());
    for (index, (name, parameter)) in names.iter().zip(parameters).enumerate() {
        let (conversion, argument) = match ungrouped(parameter) {
            Type::Reference(syn::TypeReference { elem, .. }) => (quote!(#p::lend::<#elem>), quote!(&*#name)),
            _ => (quote!(#p::accept::<#parameter>), quote!(#name)),
        };
        conversions.push(quote!(let #name = unsafe { #conversion(#name, #p::Message(this, cmd), #index) };));
        arguments.push(argument);
    }
    let (held, receiver) = match method.receiver {
        Receiver::Borrowed => (quote!(#p::Lent::<#owner>::new(this)), quote!(&*receiver)),
        Receiver::Owned => (quote!(#p::owned_receiver::<#owner, #result>(this)), quote!(receiver)),
        Receiver::Class => (quote!(#p::class_receiver(this)), quote!(receiver)),
    };
    let retained = method.family != Family::Plain;
    quote! {
        #[allow(improper_ctypes_definitions, unused_variables)]
        unsafe extern "C-unwind" fn #name(
            this: *mut #p::RawObject, cmd: #p::Sel, #(#names: #p::Abi<#parameters>),*
        ) -> #p::ResultAbi<#result> {
            let guard = #p::AbortOnPanic;
            let receiver = unsafe { #held };
            #(#conversions)*
            let reply = #p::reply::<#result>(#body(#receiver, #(#arguments),*), #retained);
            ::core::mem::forget(guard);
            reply
        }
    }
}

fn ungrouped(written: &Type) -> &Type {
    match written {
        Type::Group(group) => ungrouped(&group.elem),
        Type::Paren(group) => ungrouped(&group.elem),
        _ => written,
    }
}
