//! The C-ABI function through which Objective-C calls a Rust body.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use crate::signature::Values;

pub struct Entry<'a> {
    pub name: &'a Ident,
    pub attributes: TokenStream,
    /// Raw parameters that come before the values, as names and types.
    pub hidden: Vec<(TokenStream, TokenStream)>,
    pub values: &'a Values,
    /// Says whose argument was nil.
    pub callee: TokenStream,
    /// Statements that run before the arguments are converted.
    pub prologue: TokenStream,
    pub function: TokenStream,
    /// Arguments to `function` that come before the values.
    pub leading: Vec<TokenStream>,
    pub retained: bool,
}

impl Entry<'_> {
    pub fn expand(&self) -> TokenStream {
        let rt = crate::support();
        let Self { name, attributes, values, callee, prologue, function, leading, retained, .. } = self;
        let (names, result) = (values.names(), &values.result);
        let mut raw = self.hidden.clone();
        let abi_types = values.parameters.iter().map(|parameter| quote!(<#parameter as #rt::Value>::Abi));
        raw.extend(names.iter().map(|name| quote!(#name)).zip(abi_types));
        let (raw_names, raw_types): (Vec<_>, Vec<_>) = raw.into_iter().unzip();
        let (positions, rest) = (1..=names.len(), values.variadic.then(|| quote!(rest)));
        let mut call = quote!(#function(#(#leading,)* #(#rt::argument(#names, #callee, #positions),)* #rest));
        if !matches!(result, syn::Type::Tuple(unit) if unit.elems.is_empty()) {
            call = quote!(#rt::Reply::reply(#call, #retained));
        }
        let body = quote! {
            let guard = #rt::AbortOnPanic;
            let reply = unsafe { #prologue #call };
            ::core::mem::forget(guard);
            reply
        };
        let lints = quote!(#[allow(unreachable_code, unused_variables, unused_unsafe, improper_ctypes_definitions)]);
        let output = quote!(<#result as #rt::Reply>::Raw);
        if !values.variadic {
            return quote! {
                #attributes #lints
                unsafe extern "C-unwind" fn #name(#(#raw_names: #raw_types),*) -> #output { #body }
            };
        }
        let target = quote::format_ident!("{name}_with_list");
        quote! {
            #lints
            unsafe extern "C-unwind" fn #target(rest: #rt::Variadic) -> #output {
                #(let #raw_names = unsafe { rest.next::<#raw_types>() };)*
                #body
            }
            #rt::variadic_entry!(#attributes #name => #target);
        }
    }
}
