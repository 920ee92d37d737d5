//! `enforce = false`: fields with neither `enforce` nor a default become `Option`.

use syn::{DeriveInput, spanned::Spanned};

use super::attributes::{all_fields, peek, says};
use crate::{model::Wrapper, options::Place, parse};

/// Whether the type asks for it. With a default of its own, every field has one.
pub(super) fn is_wanted(source: &DeriveInput) -> bool {
    let has_default = || {
        peek(&source.attrs, parse::place(source), |options| {
            options.has("default")
        })
    };
    says(source, "enforce", false) && !has_default()
}

pub(super) fn relax_own_fields(source: &mut DeriveInput) {
    if is_wanted(source) {
        for field in all_fields(&mut source.data) {
            relax(field);
        }
    }
}

/// Returns whether the field became an `Option`.
pub(super) fn relax(field: &mut syn::Field) -> bool {
    const SETTLED: [&str; 6] = [
        "enforce",
        "default",
        "default_from",
        "fixed",
        "skip",
        "skip_deserializing",
    ];
    let is_settled = peek(&field.attrs, Place::Field, |options| {
        SETTLED.iter().any(|name| options.has(name))
    });
    if is_settled || !matches!(parse::wrapper(&field.ty), Wrapper::Plain) {
        return false;
    }
    wrap(field);
    true
}

/// Puts the field's type in an `Option`.
pub(super) fn wrap(field: &mut syn::Field) {
    let ty = &field.ty;
    let span = proc_macro2::Span::call_site().located_at(ty.span());
    let relaxed = syn::parse_quote_spanned!(span=> ::core::option::Option<#ty>);
    field.ty = relaxed;
}
