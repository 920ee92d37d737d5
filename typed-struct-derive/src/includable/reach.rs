//! Spells a type of an includable struct so that it means the same anywhere.
//!
//! The derive decides much by spelling: what is optional, which bounds a parameter needs, where typed
//! values sit beside foreign ones. So the outline of a type is kept, in aliases that only look like
//! the containers they are named after, and each name in it is reached through the base.

use typed_struct_plugin::macros::is_primitive;
use typed_struct_plugin::proc_macro2::{Ident, TokenStream};
use typed_struct_plugin::quote::{ToTokens, format_ident, quote};
use typed_struct_plugin::syn::{GenericArgument, GenericParam, PathArguments, Type};
use typed_struct_plugin::{Definition, Field, Wrapper};

use super::hidden::Hidden;
use crate::rules::is_generic;
use crate::spelling::{applied, bare, content, is_named};

pub(super) fn field(def: &Definition, field: &Field, hidden: &mut Hidden<'_>) -> TokenStream {
    let (wrapper, inner) = match field.wrapper() {
        Wrapper::Option(inner) => (quote!(::core::option::Option), inner),
        Wrapper::Nilable(inner) => (quote!(__Crate::Nilable), inner),
        _ => return reach(def, field.ty(), hidden),
    };
    let inner = reach(def, inner, hidden);
    quote!(#wrapper<#inner>)
}

/// The type as a person would write it, if it is a standard one or a primitive. Names that are not
/// standard are still reached through the base. The plugin crate's `rewrite::plain` says what for.
pub(super) fn plain(def: &Definition, ty: &Type, hidden: &mut Hidden<'_>) -> Option<TokenStream> {
    let Type::Path(path) = bare(ty) else {
        return None;
    };
    let (first, last) = (
        &path.path.segments.first()?.ident,
        path.path.segments.last()?,
    );
    let is_parameter = arguments(def).any(|own| own == Some(first));
    let is_full_path = path.path.segments.len() > 1 && (first == "std" || first == "core");
    let arity = [("String", 0), ("Vec", 1), ("Box", 1), ("Option", 1)]
        .into_iter()
        .find(|(name, _)| last.ident == name);
    let mut parts = Vec::new();
    if let PathArguments::AngleBracketed(list) = &last.arguments {
        for argument in &list.args {
            let GenericArgument::Type(part) = argument else {
                return None;
            };
            parts.push(part);
        }
    }
    let name = if path.qself.is_some() || is_parameter {
        return None;
    } else if is_primitive(ty) {
        return Some(ty.to_token_stream());
    } else if arity.is_some_and(|(_, arity)| arity == parts.len())
        && (is_full_path || path.path.segments.len() == 1)
    {
        last.ident.to_token_stream()
    } else if is_full_path {
        let names = path.path.segments.iter().map(|segment| &segment.ident);
        quote!(#(::#names)*)
    } else {
        return None;
    };
    let parts: Vec<_> = parts
        .into_iter()
        .map(|part| plain(def, part, hidden).unwrap_or_else(|| reach(def, part, hidden)))
        .collect();
    Some(if parts.is_empty() {
        name
    } else {
        quote!(#name<#(#parts),*>)
    })
}

/// The placeholders for the base's type and const arguments. Each has a default, for an `include`
/// that leaves the argument out.
pub(super) fn parameters(def: &Definition, hidden: &mut Hidden<'_>) -> TokenStream {
    let declared = arguments(def).enumerate().map(|(position, parameter)| {
        let default = parameter.map_or_else(|| quote!(()), |name| hidden.ty(name));
        let name = placeholder(position);
        quote!(#name = #default,)
    });
    declared.collect()
}

/// The name of each type parameter, and `None` for each const parameter.
fn arguments(def: &Definition) -> impl Iterator<Item = Option<&Ident>> {
    def.generics()
        .params
        .iter()
        .filter_map(|parameter| match parameter {
            GenericParam::Type(parameter) => Some(Some(&parameter.ident)),
            GenericParam::Const(_) => Some(None),
            GenericParam::Lifetime(_) => None,
        })
}

fn placeholder(position: usize) -> Ident {
    format_ident!("__Argument{position}")
}

fn reach(def: &Definition, ty: &Type, hidden: &mut Hidden<'_>) -> TokenStream {
    if is_primitive(ty) || is_named(ty, &["str"]) {
        return ty.to_token_stream();
    }
    if let Type::Path(path) = bare(ty)
        && let Some(name) = path.path.get_ident().filter(|_| path.qself.is_none())
        && let Some(position) = arguments(def).position(|own| own == Some(name))
    {
        return placeholder(position).into_token_stream();
    }
    let mut all = |types: Vec<&Type>| -> Vec<TokenStream> {
        types.into_iter().map(|ty| reach(def, ty, hidden)).collect()
    };
    let parts = all(content(ty));
    let (alias, parts) = match (bare(ty), applied(ty)) {
        (Type::Tuple(_), _) => return quote!((#(#parts,)*)),
        (Type::Slice(_), _) => return quote!([#(#parts)*]),
        // The length or the lifetime means nothing elsewhere. A like holder stands in.
        (Type::Array(_), _) => (quote!(Vec), parts),
        (Type::Reference(_), _) => (quote!(Box), parts),
        (_, Some((name, _))) if !parts.is_empty() => (name.to_token_stream(), parts),
        (_, Some((name, mut arguments))) if name != "PhantomData" && is_generic(def, ty) => {
            arguments.retain(|argument| is_generic(def, argument));
            let arguments = all(arguments);
            (quote!(Other), vec![quote!((#(#arguments,)*))])
        }
        _ => return hidden.ty(ty),
    };
    let whole = hidden.ty(ty);
    quote!(__Crate::__private::spelt::#alias<#(#parts,)* #whole>)
}
