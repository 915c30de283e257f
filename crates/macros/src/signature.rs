//! What a Rust function's signature and selectors say about the method that it stands for.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Error, FnArg, Ident, Lifetime, LitStr, Pat, Result, ReturnType, Signature, Token, Type};

#[derive(Clone, Copy, PartialEq)]
pub enum Receiver {
    Borrowed,
    Owned,
    Class,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Plain,
    /// The caller owns the result.
    Retained,
    /// The caller owns the result, and gives up the receiver.
    Init,
}

impl Family {
    fn of(selector: &str) -> Self {
        let word = selector.trim_start_matches('_');
        let is_lowercase = |letter: char| letter.is_ascii_lowercase();
        let starts = |prefix| word.strip_prefix(prefix).is_some_and(|rest| !rest.starts_with(is_lowercase));
        if starts("init") {
            Self::Init
        } else if ["alloc", "new", "copy", "mutableCopy"].into_iter().any(starts) {
            Self::Retained
        } else {
            Self::Plain
        }
    }
}

/// The parameters that follow the receiver, and the result.
pub struct Values {
    pub parameters: Vec<Type>,
    pub variadic: bool,
    pub result: Type,
}

impl Values {
    pub fn new<'a>(inputs: impl Iterator<Item = &'a FnArg>, output: &ReturnType, owner: Option<&Type>) -> Self {
        let standalone = |written: &Type| {
            let mut standalone = written.clone();
            Standalone { owner }.visit_type_mut(&mut standalone);
            standalone
        };
        let mut parameters: Vec<Type> = inputs.filter_map(type_of).map(standalone).collect();
        let variadic = parameters.pop_if(|last| is_named(last, "Variadic")).is_some();
        let result = match output {
            ReturnType::Type(_, result) if !matches!(**result, Type::Never(_)) => standalone(result),
            _ => syn::parse_quote!(()),
        };
        Self { parameters, variadic, result }
    }

    pub fn names(&self) -> Vec<Ident> {
        (0..self.parameters.len()).map(|index| format_ident!("argument_{index}")).collect()
    }
}

pub struct Method {
    pub selectors: Vec<LitStr>,
    pub family: Family,
    pub receiver: Receiver,
    pub takes_cmd: bool,
    pub values: Values,
}

impl Method {
    /// Removes the `#[method]` attribute and describes the method, if the function has one.
    pub fn take(attributes: &mut Vec<Attribute>, signature: &Signature, owner: &Type) -> Result<Option<Self>> {
        let Some(position) = attributes.iter().position(|attribute| attribute.path().is_ident("method")) else {
            return Ok(None);
        };
        let attribute = attributes.remove(position);
        let selectors = attribute.parse_args_with(Punctuated::<LitStr, Token![,]>::parse_separated_nonempty)?;
        let receiver = match signature.inputs.first() {
            Some(FnArg::Receiver(this)) if this.reference.is_some() && this.mutability.is_none() => Receiver::Borrowed,
            Some(FnArg::Typed(first)) if is_named(&first.ty, "Id") => Receiver::Owned,
            Some(FnArg::Typed(first)) if is_named(&first.ty, "Class") => Receiver::Class,
            _ => {
                let advice = "a method starts with `&self`, `this: Id<Self>` or `class: Class`";
                return Err(Error::new_spanned(&signature.ident, advice));
            }
        };
        let takes_cmd = signature.inputs.iter().nth(1).and_then(type_of).is_some_and(|second| is_named(second, "Cmd"));
        let inputs = signature.inputs.iter().skip(1 + usize::from(takes_cmd));
        let values = Values::new(inputs, &signature.output, Some(owner));
        let family = Family::of(&selectors[0].value());
        for selector in &selectors {
            let (colons, parameters) = (selector.value().matches(':').count(), values.parameters.len());
            if colons != parameters {
                let message = format!("this selector takes {colons} arguments, but the function takes {parameters}");
                return Err(Error::new_spanned(selector, message));
            }
            if Family::of(&selector.value()) != family {
                return Err(Error::new_spanned(selector, "selectors that share a body must agree on ownership"));
            }
        }
        Ok(Some(Self { selectors: selectors.into_iter().collect(), family, receiver, takes_cmd, values }))
    }
}

/// The signature with a plain name for each parameter, as a trait or a sender needs it.
pub fn with_plain_names(signature: &Signature) -> Signature {
    let mut signature = signature.clone();
    for (index, input) in signature.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(typed) = input {
            let name = match &*typed.pat {
                Pat::Ident(pattern) => pattern.ident.clone(),
                _ => format_ident!("argument_{index}"),
            };
            *typed.pat = syn::parse_quote!(#name);
        }
    }
    signature
}

pub fn name_of(input: &FnArg) -> TokenStream {
    match input {
        FnArg::Receiver(this) => this.self_token.to_token_stream(),
        FnArg::Typed(typed) => typed.pat.to_token_stream(),
    }
}

/// Lints that judge Rust's conventions, which a method named after its selector does not follow.
pub fn allowed_lints() -> TokenStream {
    quote! {
        #[allow(
            dead_code,
            non_snake_case,
            clippy::too_many_arguments,
            clippy::new_ret_no_self,
            clippy::not_unsafe_ptr_arg_deref,
            clippy::should_implement_trait,
            clippy::type_complexity,
            clippy::wrong_self_convention
        )]
    }
}

fn type_of(input: &FnArg) -> Option<&Type> {
    match input {
        FnArg::Typed(typed) => Some(&typed.ty),
        FnArg::Receiver(_) => None,
    }
}

fn is_named(candidate: &Type, name: &str) -> bool {
    match candidate {
        Type::Path(path) => path.path.segments.last().is_some_and(|last| last.ident == name),
        Type::Group(group) => is_named(&group.elem, name),
        _ => false,
    }
}

/// Makes a type usable outside its `impl`: `Self` is spelled out, and every lifetime is `'static`.
struct Standalone<'a> {
    owner: Option<&'a Type>,
}

impl VisitMut for Standalone<'_> {
    fn visit_type_mut(&mut self, visited: &mut Type) {
        match (&mut *visited, self.owner) {
            (Type::Path(path), Some(owner)) if path.path.is_ident("Self") => return *visited = owner.clone(),
            (Type::BareFn(_), _) => return,
            (Type::Reference(reference), _) => reference.lifetime = Some(Lifetime::new("'static", Span::call_site())),
            _ => {}
        }
        visit_mut::visit_type_mut(self, visited);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        *lifetime = Lifetime::new("'static", lifetime.span());
    }
}
