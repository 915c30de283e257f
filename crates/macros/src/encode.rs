//! `#[derive(Encode)]`: the type encoding of a C struct.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Error, ItemStruct, LitStr, Result};

pub fn expand(tokens: TokenStream) -> Result<TokenStream> {
    let item: ItemStruct = syn::parse2(tokens)?;
    let (rt, rust_name) = (crate::support(), &item.ident);
    let (mut c_name, mut has_c_layout) = (rust_name.to_string(), false);
    for attribute in &item.attrs {
        if attribute.path().is_ident("repr") {
            has_c_layout |= attribute.parse_args::<syn::Ident>().is_ok_and(|layout| layout == "C");
        } else if attribute.path().is_ident("encode") {
            attribute.parse_nested_meta(|meta| {
                if !meta.path.is_ident("name") {
                    return Err(meta.error("the only option is `name`"));
                }
                c_name = meta.value()?.parse::<LitStr>()?.value();
                Ok(())
            })?;
        }
    }
    if !has_c_layout {
        return Err(Error::new_spanned(rust_name, "add #[repr(C)], so that the struct has C's layout"));
    }
    let (opening, fields) = (format!("{{{c_name}="), item.fields.iter().map(|field| &field.ty));
    Ok(quote! {
        unsafe impl #rt::Encode for #rust_name {
            fn encode(out: &mut ::std::string::String) {
                out.push_str(#opening);
                #(<#fields as #rt::Encode>::encode(out);)*
                out.push('}');
            }
        }
        #rt::plain_value!(#rust_name);
    })
}
