//! From a type's options to its [`TypeWire`].

use proc_macro2::Span;
use quote::ToTokens;
use syn::{Path, PathArguments};

use super::{context::Context, keys, types};
use crate::{
    model::{DefaultValue, Field, Identifier, Shape, Tagging, TypeWire, Wrapper},
    options::Options,
};

pub(super) fn wire(context: &Context<'_>, options: &mut Options<'_>) -> TypeWire {
    options.exclude("from", &["try_from"]);
    options.exclude("transparent", &["from", "try_from", "into", "tag"]);
    let name = keys::unraw(context.own.name);
    let [write_name, read_name] = keys::renames(options);
    let identifier = identifier(options);
    let tagging = tagging(options);
    let ty = |option| Some(context.own.resolve(options.get(option)?.parse("a type")?));
    TypeWire {
        read_name: read_name.unwrap_or_else(|| name.clone()),
        write_name: write_name.unwrap_or(name),
        serialize: writes(options),
        deserialize: reads(options),
        writes_only: options.has("__writes_only"),
        follows_serde: context.follows_serde,
        remote: remote(context, options),
        is_non_exhaustive: false,
        identifier,
        serde_path: (options.get("__serde_crate"))
            .and_then(|given| given.parse_with(Path::parse_mod_style, "a path")),
        tagging,
        transparent: None,
        deny_unknown_fields: options.has("deny_unknown_fields"),
        from: ty("from"),
        try_from: ty("try_from"),
        into: ty("into"),
        expecting: options.text("expecting"),
        bounds: context.bounds(options),
    }
}

/// Whether this derive implements `Serialize`.
pub(super) fn writes(options: &Options<'_>) -> bool {
    options.switch("serialize") != Some(false) && !options.has("__reads_only")
}

/// Whether this derive implements `Deserialize`.
pub(super) fn reads(options: &Options<'_>) -> bool {
    options.switch("deserialize") != Some(false) && !options.has("__writes_only")
}

/// The path in a form that is valid in types, expressions and patterns.
fn remote(context: &Context<'_>, options: &Options<'_>) -> Option<Path> {
    let mut path: Path = options.get("remote")?.parse("the path of a type")?;
    if path.is_ident("Self") {
        return Some(path);
    }
    let (last, own) = (path.segments.last_mut()?, context.own.generics);
    if last.arguments.is_none() && !own.params.is_empty() {
        let arguments = syn::parse2(own.split_for_impl().1.into_token_stream());
        last.arguments = PathArguments::AngleBracketed(arguments.ok()?);
    }
    if let PathArguments::AngleBracketed(arguments) = &mut last.arguments {
        arguments.colon2_token.get_or_insert_default();
    }
    Some(path)
}

fn identifier(options: &mut Options<'_>) -> Option<Identifier> {
    options.exclude("field_identifier", &["variant_identifier"]);
    for name in ["field_identifier", "variant_identifier"] {
        options.exclude(name, &["tag", "content", "untagged", "union"]);
    }
    let field = options.has("field_identifier").then_some(Identifier::Field);
    field.or(options
        .has("variant_identifier")
        .then_some(Identifier::Variant))
}

fn tagging(options: &mut Options<'_>) -> Tagging {
    options.exclude("union", &["untagged", "tag", "content"]);
    options.exclude("untagged", &["tag", "content"]);
    if !options.has("tag") {
        options.refuse(&["content"], "needs a tag beside it; add `tag = \"type\"`");
    }
    match (options.text("tag"), options.text("content")) {
        (Some(tag), Some(content)) => {
            if tag == content {
                options.refuse(&["content"], "has the same key as `tag`; choose another");
            }
            Tagging::Adjacent { tag, content }
        }
        (Some(tag), None) => Tagging::Internal { tag },
        _ if options.has("union") => Tagging::Union,
        _ if options.has("untagged") => Tagging::Untagged,
        _ => Tagging::External,
    }
}

/// Finds the field that stands for a `transparent` struct, and marks the others as skipped.
pub(super) fn transparent(context: &Context<'_>, span: Span, shape: &mut Shape) -> Option<usize> {
    // As in serde, a field may be set aside differently for writing and for reading.
    let is_written = |field: &&Field| !field.wire.skip_serializing && !types::is_phantom(&field.ty);
    let is_read = |field: &&Field| !field.wire.skip_deserializing && !types::is_phantom(&field.ty);
    let is_needed = |field: &&Field| is_read(field) && field.default.is_none();
    let only = |keep: &dyn Fn(&&Field) -> bool| {
        let mut kept = shape.fields.iter().filter(keep);
        kept.next()
            .filter(|_| kept.next().is_none())
            .map(|field| field.index)
    };
    let chosen = only(&is_written)
        .or_else(|| only(&is_read))
        .filter(|chosen| {
            shape
                .fields
                .iter()
                .filter(is_needed)
                .all(|field| field.index == *chosen || !context.reads_fields)
        });
    let Some(chosen) = chosen else {
        let message =
            "`transparent` needs exactly one field to stand for the struct; mark any others `skip`";
        context.mistakes.at(span, message);
        return None;
    };
    for field in shape
        .fields
        .iter_mut()
        .filter(|field| field.index != chosen)
    {
        field.wire.skip_serializing = true;
        field.wire.skip_deserializing = true;
        let is_free = types::is_phantom(&field.ty) || !matches!(field.wrapper, Wrapper::Plain);
        if field.default.is_none() && (is_free || context.reads_fields) {
            field.default = Some(DefaultValue::Trait(span));
            field.enforced = false;
        }
    }
    Some(chosen)
}
