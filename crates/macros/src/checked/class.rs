//! `#[class]`: the handle type, the data struct, the class pair and the properties.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Error, Field, Fields, Ident, ItemStruct, LitStr, Meta, Path, Result, Type};

use super::{before_main, docs, private};

#[derive(Default)]
struct Options {
    extends: Option<Type>,
    name: Option<String>,
    export: bool,
    local: bool,
    foreign: bool,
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
                "export" => options.export = true,
                "local" => options.local = true,
                "foreign" => options.foreign = true,
                "custom_default" => options.custom_default = true,
                "create_only" => options.create_only = true,
                _ => {
                    let known = "extends, name, export, local, foreign, custom_default and create_only";
                    return Err(meta.error(format!("the options of a class are {known}")));
                }
            }
            Ok(())
        })
        .parse2(tokens)?;
        Ok(options)
    }
}

pub fn expand(options: TokenStream, item: TokenStream) -> Result<TokenStream> {
    let (options, item): (_, ItemStruct) = (Options::parse(options)?, syn::parse2(item)?);
    let (p, handle, visibility, docs) = (private(), &item.ident, &item.vis, docs(&item.attrs));
    if !item.generics.params.is_empty() {
        return Err(Error::new_spanned(&item.generics, "a class cannot be generic"));
    }
    let Some(parent) = &options.extends else {
        return Err(Error::new_spanned(handle, "name the superclass, as in #[class(extends = NSObject)]"));
    };
    let name = options.name.clone().unwrap_or_else(|| handle.to_string());
    if name.is_empty() || name.contains('\0') {
        return Err(Error::new_spanned(handle, "a class's name cannot be empty or hold a zero byte"));
    }
    let origin =
        if options.foreign { foreign(&item, &name, parent)? } else { defined(&item, &name, parent, &options)? };
    let constructible = (!options.create_only).then(|| quote!(unsafe impl ::ironstep::Extensible for #handle {}));
    Ok(quote! {
        #(#docs)*
        #[repr(C)]
        #visibility struct #handle(#p::Opaque);
        #p::handle_type!(#handle, #name, #parent);
        #constructible
        #origin
    })
}

fn foreign(item: &ItemStruct, name: &str, parent: &Type) -> Result<TokenStream> {
    if !item.fields.is_empty() {
        return Err(Error::new_spanned(&item.fields, "a foreign class keeps its fields in Objective-C"));
    }
    let (p, handle, symbol) = (private(), &item.ident, format!("OBJC_CLASS_$_{name}"));
    let check = before_main(quote!(#p::check_foreign::<#handle, #parent>();));
    Ok(quote! {
        unsafe impl ::ironstep::ClassType for #handle {
            #[inline]
            fn class_object() -> &'static #p::ClassObject {
                unsafe extern "Rust" {
                    #[link_name = #symbol]
                    static CLASS: #p::ClassObject;
                }
                unsafe { &CLASS }
            }
        }
        #check
    })
}

fn defined(item: &ItemStruct, name: &str, parent: &Type, options: &Options) -> Result<TokenStream> {
    let (p, handle) = (private(), &item.ident);
    let mut data = item.clone();
    data.ident = format_ident!("{handle}Data");
    data.attrs.retain(|attribute| !attribute.path().is_ident("doc"));
    let properties = data.fields.iter_mut().map(|field| property(handle, field)).collect::<Result<Vec<_>>>()?;
    let (data_name, doc) = (&data.ident, format!("The instance data of [`{handle}`]."));
    let derive = (!options.custom_default && !options.create_only).then(|| quote!(#[derive(Default)]));
    let (data_type, declaration) = match item.fields {
        Fields::Unit => (quote!(()), quote!()),
        _ => (quote!(#data_name), quote!(#[doc = #doc] #derive #data)),
    };
    let holder = if options.local { quote!(::ironstep::Local<#data_type>) } else { quote!(#p::Shared<#data_type>) };
    let sharing = (!options.local).then(|| {
        // The binder keeps a bound that does not hold from being an error.
        let bound = quote!(where for<'any> #parent: #p::ThreadSafeSuperclass);
        quote! {
            unsafe impl #p::ThreadSafeSuperclass for #handle #bound {}
            unsafe impl ::core::marker::Send for #handle #bound {}
            unsafe impl ::core::marker::Sync for #handle #bound {}
        }
    });
    let exported = |prefix: &str| {
        let symbol = format!("{prefix}{name}");
        options.export.then(|| quote!(#[unsafe(export_name = #symbol)]))
    };
    let (class_symbol, meta_symbol) = (exported("OBJC_CLASS_$_"), exported("OBJC_METACLASS_$_"));
    let constructor =
        if options.create_only { quote!(None) } else { quote!(Some(#p::construct::<#p::Storage<#handle>>)) };
    let registration = crate::register("ironstep_classes", quote!(&#p::Definition), quote!(&DEFINITION));
    let superclass = quote_spanned!(parent.span()=> #p::superclass::<#parent>);
    Ok(quote! {
        #declaration
        #sharing
        #(#properties)*
        const _: () = {
            #class_symbol
            static CLASS: #p::ClassObject = #p::ClassObject::defined(Some(&METACLASS), &DEFINITION);
            #meta_symbol
            static METACLASS: #p::ClassObject = #p::ClassObject::defined(None, &DEFINITION);
            static DEFINITION: #p::Definition =
                #p::Definition::new::<#p::Storage<#handle>>(&CLASS, Some(#superclass), "", false, #constructor)
                    .of_program();
            #registration

            unsafe impl ::ironstep::ClassType for #handle {
                #[inline(always)]
                fn class_object() -> &'static #p::ClassObject {
                    &CLASS
                }
            }

            unsafe impl ::ironstep::Defined for #handle {
                type Data = #data_type;
                type Holder = #holder;
                const CLASS_OBJECT: *const #p::ClassObject = &raw const CLASS;
                #[inline(always)]
                fn definition() -> &'static #p::Definition {
                    &DEFINITION
                }
            }
        };
    })
}

/// `first_name` as Objective-C spells it, and as it follows `set`.
fn key_names(field: &Ident) -> (String, String) {
    let capitalized = |word: &str| {
        let mut letters = word.chars();
        letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect::<String>()
    };
    let name = field.unraw().to_string();
    let mut words = name.split('_').filter(|word| !word.is_empty());
    let key = words.next().unwrap_or_default().to_string() + &words.map(capitalized).collect::<String>();
    (key.clone(), capitalized(&key))
}

/// If the field is a `#[property]`, wraps its type and returns its accessors and its key path.
fn property(handle: &Ident, field: &mut Field) -> Result<TokenStream> {
    let Some(attribute) = field.attrs.extract_if(.., |attribute| attribute.path().is_ident("property")).last() else {
        return Ok(quote!());
    };
    let (mut will_set, mut did_set): (Option<Path>, Option<Path>) = (None, None);
    if !matches!(attribute.meta, Meta::Path(_)) {
        attribute.parse_nested_meta(|meta| {
            let hook = match meta.path.require_ident()?.to_string().as_str() {
                "will_set" => &mut will_set,
                "did_set" => &mut did_set,
                _ => return Err(meta.error("the options of a property are will_set and did_set")),
            };
            *hook = Some(meta.value()?.parse()?);
            Ok(())
        })?;
    }
    let name = field.ident.clone().ok_or_else(|| Error::new_spanned(&field, "a property needs a name"))?;
    let (p, kind, visibility) = (private(), field.ty.clone(), field.vis.clone());
    field.ty = syn::parse_quote!(::ironstep::Property<#kind>);
    let (key, capitalized) = key_names(&name);
    let (setter, set_selector) = (format_ident!("set_{}", name.unraw()), format!("set{capitalized}:"));
    let constant = format_ident!("{}", name.unraw().to_string().to_uppercase(), span = name.span());
    let (docs, set_doc) = (docs(&field.attrs), format!("Sets `{key}`, and tells its observers."));
    let path_doc = format!("The key path of `{key}`.");
    let (will_set, did_set) = (will_set.iter(), did_set.iter());
    let accessors = quote! {
        impl #handle {
            #[doc = #path_doc]
            #[allow(dead_code)]
            #visibility const #constant: ::ironstep::KeyPath<Self, #kind> = #p::key_path(#key);

            #(#docs)*
            #[method(#key)]
            #visibility fn #name(&self) -> #kind {
                ::ironstep::Defined::data(self).#name.get()
            }

            #[doc = #set_doc]
            #[method(#set_selector)]
            #visibility fn #setter(&self, value: #kind) {
                #(#will_set(self, &value);)*
                let _old = #p::replace(&::ironstep::Defined::data(self).#name, value);
                #(#did_set(self, &_old);)*
            }
        }
    };
    super::methods::expand(quote!(), accessors)
}
