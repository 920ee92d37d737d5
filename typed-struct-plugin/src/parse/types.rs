//! What the spelling of a type says.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Generics, Ident, Lifetime, PathArguments, Type, parse::Parse};

use crate::{
    model::Wrapper,
    tokens::{is_punct, mentions, replace, respan},
};

/// The type without parentheses, visible or from `macro_rules!`.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

fn path(ty: &Type) -> Option<&syn::Path> {
    match bare(ty) {
        Type::Path(path) if path.qself.is_none() => Some(&path.path),
        _ => None,
    }
}

/// The last name in the type's path.
pub(super) fn type_name(ty: &Type) -> Option<&Ident> {
    Some(&path(ty)?.segments.last()?.ident)
}

pub(crate) fn is_phantom(ty: &Type) -> bool {
    type_name(ty).is_some_and(|name| name == "PhantomData")
}

/// Whether the type is spelt as a number, `bool` or `char`.
pub fn is_primitive(ty: &Type) -> bool {
    const NAMES: [&str; 16] = [
        "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
        "u32", "u64", "u128", "usize",
    ];
    let name = path(ty).and_then(syn::Path::get_ident);
    name.is_some_and(|name| NAMES.contains(&name.to_string().as_str()))
}

/// Whether the type is certainly no `Option`. Any name but the best known may be an alias of one.
pub(crate) fn is_never_absent(ty: &Type) -> bool {
    is_primitive(ty) || type_name(ty).is_some_and(|name| name == "String" || name == "Vec")
}

pub(crate) fn wrapper(ty: &Type) -> Wrapper {
    wrapped(ty).unwrap_or(Wrapper::Plain)
}

fn wrapped(ty: &Type) -> Option<Wrapper> {
    let mut segments = path(ty)?.segments.iter();
    let last = segments.next_back()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return None;
    };
    let (Some(GenericArgument::Type(inner)), 1) = (arguments.args.first(), arguments.args.len())
    else {
        return None;
    };
    let module = segments.next_back().map(|module| module.ident.to_string());
    match (module.as_deref(), last.ident.to_string().as_str()) {
        (None | Some("option" | "__private"), "Option") => Some(Wrapper::Option(inner.clone())),
        (_, "Nilable") => Some(Wrapper::Nilable(inner.clone())),
        _ => None,
    }
}

/// Whether serde borrows the type without being asked: `&str`, `&[u8]`, or an `Option` of one.
pub(super) fn borrows_implicitly(ty: &Type, wrapper: &Wrapper) -> bool {
    let is = |ty, name| type_name(ty).is_some_and(|found| found == name);
    match bare(wrapper.inside(ty)) {
        Type::Reference(reference) if reference.mutability.is_none() => match bare(&reference.elem)
        {
            Type::Slice(slice) => is(&slice.elem, "u8"),
            other => is(other, "str"),
        },
        _ => false,
    }
}

/// The lifetimes in the type that are `'static` or parameters of the declaration, each once.
pub(super) fn lifetimes(ty: &Type, generics: &Generics) -> Vec<Lifetime> {
    let mut found = Vec::new();
    collect_lifetimes(ty.to_token_stream(), &mut found);
    found.retain(|lifetime| {
        lifetime.ident == "static" || generics.lifetimes().any(|own| own.lifetime == *lifetime)
    });
    found
}

fn collect_lifetimes(tokens: TokenStream, found: &mut Vec<Lifetime>) {
    let mut apostrophe = None;
    for token in tokens {
        let is_apostrophe = is_punct(&token, '\'').then(|| token.span());
        match (token, apostrophe) {
            (TokenTree::Group(group), _) => collect_lifetimes(group.stream(), found),
            (TokenTree::Ident(ident), Some(apostrophe)) => {
                let lifetime = Lifetime { apostrophe, ident };
                if !found.contains(&lifetime) {
                    found.push(lifetime);
                }
            }
            _ => {}
        }
        apostrophe = is_apostrophe;
    }
}

/// The declared type, which replaces `Self` where generated code has another `Self`.
pub(super) struct SelfType<'a> {
    pub(super) name: &'a Ident,
    pub(super) generics: &'a Generics,
}

impl SelfType<'_> {
    pub(super) fn ty(&self) -> Type {
        let plain = || {
            Type::Path(syn::TypePath {
                attrs: Vec::new(),
                qself: None,
                path: self.name.clone().into(),
            })
        };
        if self.generics.params.is_empty() {
            return plain();
        }
        let (name, arguments) = (self.name, self.generics.split_for_impl().1);
        syn::parse2(quote!(#name #arguments)).unwrap_or_else(|_| plain())
    }

    pub(super) fn resolve<T: Parse + ToTokens>(&self, syntax: T) -> T {
        let tokens = syntax.to_token_stream();
        if !mentions(tokens.clone(), "Self") {
            return syntax;
        }
        // With `::` before the arguments it is valid in types and in expressions.
        let (name, arguments) = (self.name, self.generics.split_for_impl().1);
        let arguments = arguments.as_turbofish();
        let own = |at: &Ident| respan(quote!(#name #arguments), name.span().located_at(at.span()));
        syn::parse2(replace(tokens, "Self", &own)).unwrap_or(syntax)
    }

    pub(super) fn resolve_type(&self, ty: &Type) -> Type {
        if may_mention_self(ty) {
            self.resolve(ty.clone())
        } else {
            ty.clone()
        }
    }

    pub(super) fn resolve_generics(&self) -> Generics {
        let mut generics = self.generics.clone();
        if !generics.params.is_empty() {
            generics = self.resolve(generics);
        }
        generics.where_clause = self
            .generics
            .where_clause
            .clone()
            .map(|clause| self.resolve(clause));
        generics
    }
}

/// Spares ordinary types the trip through tokens, which is slow in an unoptimized macro.
fn may_mention_self(ty: &Type) -> bool {
    let Some(path) = path(ty) else {
        return true;
    };
    path.segments
        .iter()
        .any(|segment| match &segment.arguments {
            PathArguments::None => segment.ident == "Self",
            PathArguments::AngleBracketed(list) => {
                list.args.iter().any(|argument| match argument {
                    GenericArgument::Type(ty) => may_mention_self(ty),
                    _ => true,
                })
            }
            PathArguments::Parenthesized(_) => true,
        })
}
