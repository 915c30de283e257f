//! `#[class]`: the handle type, the data struct and the static class pair.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Fields, ItemStruct, LitInt, LitStr, Result, Token, Type};

#[derive(Default)]
struct Options {
    extends: Option<Type>,
    root: bool,
    name: Option<String>,
    symbol: Option<String>,
    protocols: Vec<LitStr>,
    tag: Option<LitInt>,
    export: bool,
    immortal: bool,
    custom_default: bool,
    create_only: bool,
}

impl Options {
    fn parse(tokens: TokenStream) -> Result<Self> {
        let mut options = Self::default();
        syn::meta::parser(|meta| {
            match meta.path.require_ident()?.to_string().as_str() {
                "extends" => options.extends = Some(meta.value()?.parse()?),
                "name" => options.name = Some(meta.value()?.parse::<LitStr>()?.value()),
                "symbol" => options.symbol = Some(meta.value()?.parse::<LitStr>()?.value()),
                "tag" => options.tag = Some(meta.value()?.parse()?),
                "protocols" => {
                    let (value, list);
                    value = meta.value()?;
                    syn::bracketed!(list in value);
                    options.protocols.extend(Punctuated::<LitStr, Token![,]>::parse_terminated(&list)?);
                }
                "root" => options.root = true,
                "export" => options.export = true,
                "immortal" => options.immortal = true,
                "custom_default" => options.custom_default = true,
                "create_only" => options.create_only = true,
                _ => return Err(meta.error("unknown class option")),
            }
            Ok(())
        })
        .parse2(tokens)?;
        Ok(options)
    }
}

pub fn expand(options: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let options = Options::parse(options)?;
    let item: ItemStruct = syn::parse2(item)?;
    if !item.generics.params.is_empty() {
        return Err(Error::new_spanned(&item.generics, "a class cannot be generic"));
    }
    if options.extends.is_some() == options.root {
        return Err(Error::new_spanned(&item.ident, "name the superclass, as in #[class(extends = NSObject)]"));
    }
    let rt = crate::support();
    let (handle, visibility) = (&item.ident, &item.vis);
    let docs = item.attrs.iter().filter(|attribute| attribute.path().is_ident("doc"));
    let (data, data_struct) = data_struct(&item, &options);
    let parent = options.extends.as_ref().map_or(quote!(#rt::Object), |parent| quote!(#parent));
    let class_pair = class_pair(&item, &options);
    Ok(quote! {
        #(#docs)*
        #[repr(C)]
        #[allow(clippy::upper_case_acronyms)]
        #visibility struct #handle(#rt::Opaque);

        #data_struct

        impl ::core::ops::Deref for #handle {
            type Target = #parent;
            #[inline(always)]
            fn deref(&self) -> &#parent {
                #rt::view(self)
            }
        }

        const _: () = {
            #class_pair

            unsafe impl #rt::ObjectType for #handle {}

            unsafe impl #rt::ClassType for #handle {
                const NAME: &'static str = NAME;
                #[inline(always)]
                fn class_object() -> &'static #rt::ClassObject {
                    &CLASS
                }
            }

            unsafe impl #rt::Defined for #handle {
                type Data = #data;
                const CLASS_OBJECT: *const #rt::ClassObject = &raw const CLASS;
                #[inline(always)]
                fn definition() -> &'static #rt::Definition {
                    &DEFINITION
                }
            }
        };
    })
}

/// The type of the instance data, and its declaration.
fn data_struct(item: &ItemStruct, options: &Options) -> (TokenStream, TokenStream) {
    if matches!(item.fields, Fields::Unit) {
        return (quote!(()), quote!());
    }
    let mut data = item.clone();
    data.ident = format_ident!("{}Data", item.ident);
    data.attrs.retain(|attribute| !attribute.path().is_ident("doc"));
    let (name, doc) = (&data.ident, format!("The instance data of [`{}`].", item.ident));
    let derive = (!options.custom_default && !options.create_only).then(|| quote!(#[derive(Default)]));
    (quote!(#name), quote!(#[doc = #doc] #derive #data))
}

fn class_pair(item: &ItemStruct, options: &Options) -> TokenStream {
    let rt = crate::support();
    let handle = &item.ident;
    let name = options.name.clone().unwrap_or_else(|| handle.to_string());
    let exported = |symbol: String| quote!(#[unsafe(export_name = #symbol)]);
    let class_symbol = options.symbol.clone().or(options.export.then(|| format!("OBJC_CLASS_$_{name}"))).map(exported);
    let meta_symbol = options.export.then(|| exported(format!("OBJC_METACLASS_$_{name}")));
    let superclass = match &options.extends {
        Some(parent) => quote!(Some(<#parent as #rt::ClassType>::class_object)),
        None => quote!(None),
    };
    let protocols = options.protocols.iter().map(LitStr::value).collect::<Vec<_>>().join(" ");
    let immortal = options.immortal || options.tag.is_some();
    let constructor = if options.create_only { quote!(None) } else { quote!(Some(#rt::construct::<#handle>)) };
    let registration = crate::register("ironstep_classes", quote!(&#rt::Definition), quote!(&DEFINITION));
    let tagging = options.tag.as_ref().map(|tag| {
        let start = crate::run_at_start(quote!(|| #rt::register_tag(#tag, &CLASS)));
        quote!(unsafe impl #rt::Tagged for #handle { const TAG: usize = #tag; } #start)
    });
    quote! {
        const NAME: &str = #name;
        #class_symbol
        static CLASS: #rt::ClassObject = #rt::ClassObject::defined(Some(&METACLASS), &DEFINITION);
        #meta_symbol
        static METACLASS: #rt::ClassObject = #rt::ClassObject::defined(None, &DEFINITION);
        static DEFINITION: #rt::Definition =
            #rt::Definition::new::<#handle>(&CLASS, #superclass, #protocols, #immortal, #constructor);
        #registration
        #tagging
    }
}
