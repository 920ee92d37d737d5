//! Writes the standard types of included fields as a person would.
//!
//! An included field reaches its type through the base, as `<Base as Included<0>>::Type`, which is
//! right whatever the names in the base's module mean. But other macros and rustdoc go by how a type
//! is written. So the base also gives each field `__plain(plain type; exact type)`, which assumes that
//! its `String`, `Vec`, `Box` and `Option` are the standard ones. That form is used only where
//! someone will read it, and the compiler is then made to check the assumption.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Attribute, DeriveInput, Path, Token, Type,
    parse::{ParseStream, Parser},
    punctuated::Punctuated,
    spanned::Spanned,
};

use super::attributes::{all_fields, crate_path, retain_entries};
use crate::{
    mistakes::Mistakes,
    model::Wrapper,
    parse,
    tokens::{is_punct, mentions},
};

const STANDARD_DERIVES: [&str; 9] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
];

const BUILT_IN_ATTRIBUTES: [&str; 13] = [
    "allow",
    "cfg",
    "deny",
    "deprecated",
    "derive",
    "doc",
    "expect",
    "forbid",
    "must_use",
    "non_exhaustive",
    "repr",
    "typed",
    "warn",
];

/// The declaration, after `finish` has added the derive to it.
pub(super) fn written(
    mut source: DeriveInput,
    finish: fn(DeriveInput) -> TokenStream,
) -> TokenStream {
    let pairs: Vec<_> = all_fields(&mut source.data)
        .into_iter()
        .map(take_pair)
        .collect();
    let root = crate_path(&source);
    if has_other_macros(&source.attrs) && pairs.iter().any(Option::is_some) {
        let proofs = source.generics.params.is_empty().then(|| {
            let proof = |(plain, exact): &(Type, Type)| {
                quote_spanned!(exact.span()=> const _: () = #root::__private::is_standard::<#exact, #plain>();)
            };
            pairs.iter().flatten().map(proof).collect::<TokenStream>()
        });
        let item = finish(made_plain(source, &pairs, &|tokens| tokens));
        return quote!(#item #proofs);
    }
    let differs = |(plain, exact): &(Type, Type)| text(plain) != text(exact);
    if !pairs.iter().flatten().any(differs) {
        return finish(source);
    }
    let qualified = |tokens| qualified(tokens, &root);
    let documented = finish(made_plain(source.clone(), &pairs, &qualified));
    let item = finish(source);
    quote!(#[cfg(doc)] #documented #[cfg(not(doc))] #item)
}

/// Gives the standard names a path, so that they need no imports. rustdoc shows only the last name
/// of a path, so they still read plainly there.
fn qualified(tokens: TokenStream, root: &Path) -> TokenStream {
    let mut is_in_path = false;
    let one = |token: TokenTree| {
        let follows_path = std::mem::replace(&mut is_in_path, is_punct(&token, ':'));
        match &token {
            TokenTree::Ident(name)
                if !follows_path
                    && ["String", "Vec", "Box", "Option"]
                        .iter()
                        .any(|known| name == known) =>
            {
                quote!(#root::__private::standard::#name)
            }
            _ => token.into(),
        }
    };
    tokens.into_iter().map(one).collect()
}

fn text(ty: &Type) -> String {
    ty.to_token_stream()
        .to_string()
        .split_whitespace()
        .collect()
}

fn take_pair(field: &mut syn::Field) -> Option<(Type, Type)> {
    let mut pair = None;
    let parser = |input: ParseStream<'_>| {
        Ok((
            input.parse()?,
            input.parse::<Token![;]>().and_then(|_| input.parse())?,
        ))
    };
    retain_entries(
        &mut field.attrs,
        &Mistakes::default(),
        "__plain",
        &mut |entry| {
            pair = parser.parse2(entry.tokens()).ok();
            false
        },
    );
    pair
}

fn made_plain(
    mut source: DeriveInput,
    pairs: &[Option<(Type, Type)>],
    in_scope: &dyn Fn(TokenStream) -> TokenStream,
) -> DeriveInput {
    for (field, pair) in all_fields(&mut source.data).into_iter().zip(pairs) {
        if let Some((plain, exact)) = pair
            && let Some(ty) = substituted(&field.ty, plain, exact)
        {
            field.ty = Type::Verbatim(in_scope(ty));
        }
    }
    source
}

/// `ty` with `plain` for `exact`, inside any `Option`s that have been put around it since. It is
/// `None` if a plugin has given the field another type.
fn substituted(ty: &Type, plain: &Type, exact: &Type) -> Option<TokenStream> {
    if text(ty) == text(exact) {
        return Some(plain.to_token_stream());
    }
    let Wrapper::Option(inner) = parse::wrapper(ty) else {
        return None;
    };
    let inner = substituted(&inner, plain, exact)?;
    Some(quote!(Option<#inner>))
}

/// Whether a macro other than ours and the standard derives will read the struct.
fn has_other_macros(attributes: &[Attribute]) -> bool {
    let is_among = |path: &Path, names: &[&str]| {
        path.segments
            .last()
            .is_some_and(|last| names.iter().any(|name| last.ident == name))
    };
    attributes.iter().any(|attribute| {
        if !attribute.path().is_ident("derive") {
            return !attribute.path().is_ident("serde")
                && !is_among(attribute.path(), &BUILT_IN_ATTRIBUTES);
        }
        let derives = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
        derives.is_ok_and(|derives| {
            derives
                .iter()
                .any(|derive| !is_among(derive, &STANDARD_DERIVES))
        })
    })
}

/// Whether the struct has one of clap's derives, and so can take the base's `#[arg(..)]` attributes.
pub(super) fn derives_clap(source: &DeriveInput) -> bool {
    let derives = source
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("derive"));
    derives
        .map(ToTokens::to_token_stream)
        .any(|list| mentions(list.clone(), "Parser") || mentions(list, "Args"))
}
