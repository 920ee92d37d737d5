//! From `computed(name: Type)` to the keys that are only written.

use syn::{Token, parse::Parser, punctuated::Punctuated};

use super::{
    context::Context,
    keys::{self, Naming},
};
use crate::{
    model::{Computed, Style},
    options::{Options, Place},
};

pub(super) fn computed(
    context: &Context<'_>,
    options: &mut Options<'_>,
    naming: Naming<'_>,
    style: Style,
) -> Vec<Computed> {
    if options.get("computed").is_none() {
        return Vec::new();
    }
    if style != Style::Named {
        options.refuse(
            &["computed"],
            "adds a key, so it needs named fields beside it; name the fields, or remove it",
        );
    }
    for replacing in ["transparent", "serialize_with", "with"] {
        options.exclude(replacing, &["computed"]);
    }
    if !context.writes_fields {
        options.refuse(
            &["computed"],
            "adds a key to what is written, and this type does not write its own fields; remove it",
        );
    }
    let mut found = Vec::new();
    for given in options.all("computed") {
        let parser = |input: syn::parse::ParseStream<'_>| {
            Punctuated::<_, Token![,]>::parse_terminated_with(input, syn::Field::parse_named)
        };
        let Ok(entries) = parser.parse2(given.tokens()) else {
            given.expected("the name of a method and the type that it returns");
            continue;
        };
        found.extend(
            entries
                .iter()
                .filter_map(|entry| one(context, naming, entry)),
        );
    }
    found
}

fn one(context: &Context<'_>, naming: Naming<'_>, entry: &syn::Field) -> Option<Computed> {
    let name = entry.ident.clone()?;
    let (options, docs) = context.gatherer.attributes(&entry.attrs, Place::Field);
    for given in options.given.iter().filter(|given| given.word != "rename") {
        given.refuse(format_args!(
            "`{}` does not go on a computed key, which takes only `rename`; remove it",
            given.word
        ));
    }
    let renames = keys::renames(&options);
    let keys = naming.keys(&keys::unraw(&name), renames, &options, keys::Named::Field);
    Some(Computed {
        name,
        key: keys.write,
        ty: context.own.resolve_type(&entry.ty),
        docs,
    })
}
