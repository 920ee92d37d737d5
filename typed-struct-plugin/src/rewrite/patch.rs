//! `patch(Base)`: each field that a client may change becomes an `Option` of its type in the base,
//! which is `Some` when its key was given.

use proc_macro2::Literal;
use quote::quote;
use syn::{DeriveInput, Meta};

use super::{
    attributes::{self, peek, retain_entries, typed},
    include::{mark_optional, name},
    optional::wrap,
    request::{Request, base_name},
};
use crate::{
    mistakes::{Mistakes, suggest},
    model::Wrapper,
    options::{Place, typed_tokens},
    parse,
};

/// The options of a field that decide what an absent key means. In a patch it means "no change".
const ABOUT_ABSENCE: [&str; 8] = [
    "default",
    "default_from",
    "enforce",
    "omit_none",
    "omit_default",
    "deny_null",
    "skip_serializing_if",
    "push",
];

/// Reports and removes the options of a struct that cannot go with `patch`.
pub(super) fn refuse_misfits(source: &mut DeriveInput, mistakes: &Mistakes) {
    let why = "cannot go with `patch`, whose fields are those of one struct and may all be absent; remove it";
    for option in [
        "include",
        "default",
        "enforce",
        "omit_default",
        "no_checks",
        "transparent",
    ] {
        for given in &attributes::take(source, option, mistakes).given {
            given.refuse(format_args!("`{option}` {why}"));
        }
    }
}

/// One base, and the patch that is being made of it.
pub(super) struct Patcher<'a> {
    pub(super) request: &'a Request,
    /// All the fields of the base.
    pub(super) offered: &'a [syn::Field],
    pub(super) mistakes: &'a Mistakes,
}

impl Patcher<'_> {
    /// The fields of the patch, from the `selected` ones of the base and the struct's `own`.
    pub(super) fn fields(
        &self,
        selected: Vec<syn::Field>,
        mut own: Vec<syn::Field>,
    ) -> Vec<syn::Field> {
        let (base, mut fields) = (base_name(&self.request.base), Vec::new());
        for theirs in selected {
            let label = name(&theirs);
            let ours = own
                .iter()
                .position(|field| name(field) == label)
                .map(|at| own.remove(at));
            if let Some(reason) = closed(&theirs) {
                let listed = self
                    .request
                    .listed
                    .iter()
                    .find(|listed| parse::unraw(listed) == label);
                if let Some(named) = ours
                    .as_ref()
                    .and_then(|ours| ours.ident.as_ref())
                    .or(listed)
                {
                    let message = format!(
                        "a patch cannot change `{label}`, which is {reason} in `{base}`; leave it out here"
                    );
                    self.mistakes.on(named, message);
                }
                continue;
            }
            let theirs_ty = &theirs.ty;
            let redeclares = ours.is_some().then(|| quote!(redeclares(#theirs_ty)));
            let field = match ours {
                Some(ours) => Some(self.redeclared(ours, &theirs)),
                None => self.taken_over(theirs),
            };
            let position = self.offered.iter().position(|field| name(field) == label);
            if let (Some(mut field), Some(position)) =
                (field, position.map(Literal::usize_unsuffixed))
            {
                field
                    .attrs
                    .push(typed(quote!(__patches(position = #position, #redeclares))));
                fields.push(field);
            }
        }
        own.iter().for_each(|field| self.refuse_stray(field));
        fields
    }

    fn taken_over(&self, mut field: syn::Field) -> Option<syn::Field> {
        // Replacing it whole would reset the keys that the patch does not hold, and a flattened map
        // would take the keys that the patch must refuse.
        if has(&field, "flatten") {
            let (base, label) = (base_name(&self.request.base), name(&field));
            let message = format!(
                "the flattened field `{label}` of `{base}` has no key for a patch to replace; declare it \
                 here with a patch type, or leave it out with `except({label})`"
            );
            self.mistakes.on(&self.request.base, message);
            return None;
        }
        for option in ABOUT_ABSENCE {
            retain_entries(&mut field.attrs, &Mistakes::default(), option, &mut |_| {
                false
            });
        }
        wrap(&mut field);
        mark_optional(&mut field);
        Some(field)
    }

    /// The field as the patch declares it, with the base's keys and secrecy unless it has its own.
    fn redeclared(&self, mut field: syn::Field, theirs: &syn::Field) -> syn::Field {
        for option in ABOUT_ABSENCE.iter().chain(&["skip", "skip_deserializing"]) {
            for given in
                &attributes::take_from(&mut field.attrs, Place::Field, option, self.mistakes).given
            {
                given.refuse(format_args!(
                    "`{option}` has no place in a patch, where an absent key changes nothing; remove it"
                ));
            }
        }
        // The description of the base has each of these in an attribute of its own.
        for attribute in &theirs.attrs {
            let first = typed_tokens(attribute).and_then(|tokens| tokens.into_iter().next());
            let is_kept = first.map(|first| first.to_string()).is_some_and(|option| {
                ["rename", "alias", "secret", "flatten", "skip_serializing"]
                    .contains(&option.as_str())
                    && !has(&field, &option)
            });
            if is_kept && matches!(attribute.meta, Meta::List(_)) {
                field.attrs.push(attribute.clone());
            }
        }
        let is_plain = |field: &syn::Field| matches!(parse::wrapper(&field.ty), Wrapper::Plain);
        let is_nullable = !is_plain(theirs) && !has(theirs, "flatten");
        // One `Option` says whether the key was given, and a second lets null clear the field.
        let missing = usize::from(is_plain(&field)) + usize::from(is_nullable);
        (0..missing).for_each(|_| wrap(&mut field));
        field
    }

    fn refuse_stray(&self, field: &syn::Field) {
        let (base, label) = (base_name(&self.request.base), name(field));
        let names: Vec<String> = self.offered.iter().map(name).collect();
        let message = if names.contains(&label) {
            format!("`{label}` is declared here, but left out of `patch(..)`; keep one of the two")
        } else {
            format!(
                "`{base}` has no field `{label}` for this to change; {}",
                suggest(&label, &names)
            )
        };
        self.mistakes.on(&field.ident, message);
    }
}

fn has(field: &syn::Field, option: &str) -> bool {
    peek(&field.attrs, Place::Field, |options| options.has(option))
}

/// Why no client may change this field of the base.
fn closed(field: &syn::Field) -> Option<&'static str> {
    let readonly = has(field, "readonly").then_some("`readonly`");
    readonly.or(has(field, "skip_deserializing").then_some("skipped"))
}
