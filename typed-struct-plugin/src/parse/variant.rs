//! From a variant and its options to a [`Variant`].

use syn::Lit;

use super::{
    context::Context,
    field::Owner,
    keys::{self, Naming},
    shape,
};
use crate::{
    case::Case,
    model::{Style, Tag, Tagging, Variant, VariantWire},
    options::{Options, Place, Value},
};

/// What an enum's options say about its variants.
#[derive(Clone, Copy)]
pub(super) struct Parent<'a> {
    pub(super) naming: Naming<'a>,
    pub(super) rename_all_fields: [Option<Case>; 2],
    pub(super) tagging: &'a Tagging,
}

pub(super) fn variant(
    context: &Context<'_>,
    parent: Parent<'_>,
    (index, source): (usize, &syn::Variant),
) -> Variant {
    let (mut options, docs) = context.gatherer.attributes(&source.attrs, Place::Variant);
    refuse_misfits(&mut options, parent.tagging, shape::style(&source.fields));

    let [write, read] = keys::rename_all(&options, "rename_all", context.mistakes);
    let rename_all = [
        write.or(parent.rename_all_fields[0]),
        read.or(parent.rename_all_fields[1]),
    ];
    let naming = Naming {
        rename_all,
        ..parent.naming
    };
    let owner = Owner {
        naming,
        is_variant: true,
        has_builder: false,
        has_new: false,
    };
    let borrow = options.all("borrow").cloned().collect();
    let shape = shape::shape(context, owner, &source.fields, &mut options, borrow);
    for check in ["check", "check_with", "check_async"] {
        if options.has(check) {
            let why = format!(
                "on a variant names the fields that it gets, as in `{check} = my_function(a, b)`; \
                 a check of `&Self` goes on the enum"
            );
            options.refuse(&[check], &why);
        }
    }

    let name = keys::unraw(&source.ident);
    let (tag, keys) = match literal_tag(&mut options, parent.tagging) {
        Some((tag, text)) => {
            let renames = [Some(text.clone()), Some(text)];
            (
                tag,
                Naming::default().keys(&name, renames, &options, keys::Named::Variant),
            )
        }
        None => {
            let renames = keys::renames(&options);
            (
                Tag::Text,
                parent
                    .naming
                    .keys(&name, renames, &options, keys::Named::Variant),
            )
        }
    };
    let [serialize_with, deserialize_with] = context.with(&mut options);
    let wire = VariantWire {
        keys,
        aliases: keys::aliases(&options),
        untagged: options.has("untagged"),
        other: options.has("other"),
        skip_serializing: options.has("skip") || options.has("skip_serializing"),
        skip_deserializing: options.has("skip") || options.has("skip_deserializing"),
        serialize_with,
        deserialize_with,
        bounds: context.bounds(&options),
    };
    Variant {
        name: source.ident.clone(),
        index,
        tag,
        shape,
        docs,
        wire,
    }
}

fn refuse_misfits(options: &mut Options<'_>, tagging: &Tagging, style: Style) {
    if style != Style::Newtype {
        options.refuse(
            &["borrow"],
            "goes on a variant only if it has one unnamed field; put it on the field",
        );
    }
    if !matches!(style, Style::Unit | Style::Newtype) {
        options.refuse(
            &["other"],
            "needs a variant such as `Unknown`, or `Unknown(T)` to keep the data",
        );
    }
    if matches!(tagging, Tagging::Untagged | Tagging::Union) {
        options.refuse(
            &["other"],
            "catches unknown tags, and this enum has no tags; remove it",
        );
    }
    if *tagging == Tagging::Union {
        options.refuse(
            &["untagged"],
            "has no effect, since a `union` has no tags; remove it",
        );
    }
    options.exclude("untagged", &["other"]);
    options.exclude("skip", &["other"]);
    options.exclude("skip_deserializing", &["other"]);
}

/// Takes `rename = 1` or `rename = true` out of the options.
fn literal_tag(options: &mut Options<'_>, tagging: &Tagging) -> Option<(Tag, String)> {
    let (position, literal) = options
        .given
        .iter()
        .enumerate()
        .find_map(|(position, given)| {
            let is_rename = given.word == "rename" && matches!(given.value, Value::Assigned(_));
            let literal = is_rename.then(|| given.expression().literal())??;
            matches!(literal, Lit::Int(_) | Lit::Bool(_)).then_some((position, literal))
        })?;
    let given = options.given.remove(position);
    options.refuse(&["rename"], "is given twice; keep one");
    if matches!(tagging, Tagging::Untagged | Tagging::Union) || options.has("untagged") {
        given.refuse("this variant has no tag to rename; for a member that is one integer, write `Name(Fixed<1>)`");
        return None;
    }
    match literal {
        Lit::Bool(flag) => Some((Tag::Bool(flag.value), flag.value.to_string())),
        Lit::Int(number) if number.base10_parse::<i64>().is_ok() => {
            let number = number.base10_parse().ok()?;
            Some((Tag::Integer(number), number.to_string()))
        }
        _ => {
            given.expected("text, a bool, or an integer that fits `i64`");
            None
        }
    }
}
