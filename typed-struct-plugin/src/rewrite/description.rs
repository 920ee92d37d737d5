//! What an includable struct says of itself.
//!
//! The description is a struct too. In it, `__Base` stands for the base as the user names it,
//! `__Crate` for the runtime crate, and each generic parameter for the argument in its position. Each
//! option that involves several fields is an attribute `#[carry(..)]`, which the module `carry` reads.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{DeriveInput, GenericArgument, Path, PathArguments, Type};

use super::attributes::named_fields;
use crate::tokens::{replace, respan};

/// The description as if the user had written it at the `include`.
pub(super) fn localize(
    description: TokenStream,
    base: &Path,
    root: &Path,
) -> syn::Result<DeriveInput> {
    let last = base.segments.last();
    let at = last.map_or_else(Span::call_site, |last| last.ident.span());
    let description = with_generated_types(respan(description, at), at)?;
    let description = replace(description, "__Base", &|_| base.to_token_stream());
    let mut description: DeriveInput =
        syn::parse2(replace(description, "__Crate", &|_| root.to_token_stream()))?;
    if description.generics.params.is_empty() {
        return Ok(description);
    }

    let parameters = std::mem::take(&mut description.generics);
    let arguments = match last.map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(list)) => Some(&list.args),
        _ => None,
    };
    let arguments = arguments.into_iter().flatten();
    let mut arguments =
        arguments.filter(|argument| !matches!(argument, GenericArgument::Lifetime(_)));
    let mut tokens = description.into_token_stream();
    for parameter in parameters.type_params() {
        let default = || {
            parameter
                .default
                .as_ref()
                .map(|(_, ty)| ty)
                .to_token_stream()
        };
        let argument = arguments
            .next()
            .map_or_else(default, ToTokens::to_token_stream);
        tokens = replace(tokens, &parameter.ident.to_string(), &|_| argument.clone());
    }
    syn::parse2(tokens)
}

/// Lints must not take the paths that reach the base's types for something the user wrote.
fn with_generated_types(description: TokenStream, at: Span) -> syn::Result<TokenStream> {
    let mut description: DeriveInput = syn::parse2(description)?;
    for field in named_fields(&mut description).into_iter().flatten() {
        let ty = respan(field.ty.to_token_stream(), Span::call_site().located_at(at));
        field.ty = Type::Verbatim(ty);
    }
    Ok(description.into_token_stream())
}
