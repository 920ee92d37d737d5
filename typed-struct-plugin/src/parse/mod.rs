//! From a struct or an enum to a [`Definition`].
//!
//! Parsing never stops. An option with a mistake is reported and left out, so the result is always
//! fit to emit, and one typo does not take the type's methods away.

mod absence;
mod across;
mod api;
mod computed;
mod context;
mod field;
mod forms;
mod keys;
mod rules;
mod shape;
mod types;
mod variant;
mod wire;

use syn::DeriveInput;

pub use self::types::is_primitive;
pub(crate) use self::{
    api::{NEED_NAMES, crate_path, plugins},
    context::NEEDS_ATTRIBUTE,
    keys::unraw,
    types::{is_never_absent, wrapper},
};
use self::{context::Context, field::Owner, keys::Naming, types::SelfType, variant::Parent};
use crate::{
    check,
    mistakes::Mistakes,
    model::{Data, Definition, Shape, Style},
    options::{Gatherer, Given, Options, Place},
};

/// Options that a struct takes only if its fields have keys.
pub(crate) const NEED_KEYS: [&str; 5] = [
    "accept_case",
    "tag",
    "omit_none",
    "omit_default",
    "deny_null",
];

/// Parses and checks a declaration. Only a Rust `union` gives no definition.
pub(crate) fn definition(source: DeriveInput, mistakes: &Mistakes) -> Option<Definition> {
    let style = match &source.data {
        syn::Data::Struct(data) => Some(shape::style(&data.fields)),
        syn::Data::Enum(_) => None,
        syn::Data::Union(data) => {
            let message = "a Rust `union` cannot be typed; declare an enum with `#[typed(union)]`";
            mistakes.on(data.union_token, message);
            return None;
        }
    };
    let place = place(&source);
    let gatherer = Gatherer {
        mistakes,
        plugins: &[],
    };
    let (mut options, docs) = gatherer.attributes(&source.attrs, place);
    refuse_misfits(&mut options, style);
    let plugins = api::plugins(&options, mistakes);
    let plugin_names: Vec<String> = plugins.iter().map(|plugin| plugin.name.clone()).collect();
    let mut api = api::api(&mut options, style, &source, mistakes);
    let inherited = if place == Place::Newtype {
        take_field_options(&mut options)
    } else {
        Vec::new()
    };
    // `Default` would be built from the fields' defaults, and those from `Default`.
    let is_circular = api.impl_default.is_some();
    options
        .given
        .retain(|given| !(is_circular && given.word == "default" && given.switch().is_some()));

    let is_converted = options.has("from") || options.has("try_from");
    let context = Context {
        mistakes,
        gatherer: Gatherer {
            mistakes,
            plugins: &plugin_names,
        },
        own: SelfType {
            name: &source.ident,
            generics: &source.generics,
        },
        enforce: options.has("enforce"),
        omit_none: options.has("omit_none"),
        deny_null: options.has("deny_null"),
        omit_default: options.has("omit_default"),
        is_remote: options.has("remote"),
        is_rewritten: options.has("__rewritten"),
        follows_serde: options.has("__reads_only") || options.has("__writes_only"),
        has_default: options.has("default"),
        reads_fields: wire::reads(&options) && !is_converted,
        writes_fields: wire::writes(&options) && !options.has("into"),
    };
    let mut wire = wire::wire(&context, &mut options);
    let mut attributes = source.attrs.iter();
    wire.is_non_exhaustive = attributes.any(|own| own.path().is_ident("non_exhaustive"));
    let accepted = keys::accepted_cases(&options, mistakes);
    let naming = Naming {
        rename_all: keys::rename_all(&options, "rename_all", mistakes),
        accepted: &accepted,
    };

    let data = if let syn::Data::Struct(data) = &source.data {
        let (has_builder, has_new) = (
            api.builder.is_some(),
            api.new.is_some() || place == Place::Newtype,
        );
        let owner = Owner {
            naming,
            is_variant: false,
            has_builder,
            has_new,
        };
        let mut shape = shape::shape(&context, owner, &data.fields, &mut options, inherited);
        wire.transparent = options
            .span("transparent")
            .and_then(|span| wire::transparent(&context, span, &mut shape));
        if place == Place::Newtype {
            api.constrained_newtype = api.new.take().is_some()
                || api.opaque.is_some()
                || api::has_implied_items(&options) && is_constrained(&shape, mistakes);
        }
        api.patch = forms::patch(&context, &options);
        api.conversions = forms::conversions(&options, &shape.fields);
        wire.deny_unknown_fields |= api.patch.is_some();
        Data::Struct(shape)
    } else {
        let rename_all_fields = keys::rename_all(&options, "rename_all_fields", mistakes);
        let parent = Parent {
            naming,
            rename_all_fields,
            tagging: &wire.tagging,
        };
        Data::Enum(
            variants(&source)
                .enumerate()
                .map(|item| variant::variant(&context, parent, item))
                .collect(),
        )
    };
    let mut definition = Definition {
        name: source.ident.clone(),
        vis: source.vis.clone(),
        generics: context.own.resolve_generics(),
        ty: context.own.ty(),
        crate_path: api::crate_path(&options),
        default: context.default(&options),
        rules: rules::rules(&context, &mut options),
        is_rewritten: context.is_rewritten,
        is_edited: false,
        running_plugin: None,
        docs,
        data,
        wire,
        api,
        plugins,
        source,
    };
    check::definition(&mut definition, mistakes);
    Some(definition)
}

pub(crate) fn place(source: &DeriveInput) -> Place {
    match &source.data {
        syn::Data::Struct(data) if shape::style(&data.fields) == Style::Newtype => Place::Newtype,
        syn::Data::Enum(_) => Place::Enum,
        _ => Place::Struct,
    }
}

fn variants(source: &DeriveInput) -> impl Iterator<Item = &syn::Variant> {
    let list = match &source.data {
        syn::Data::Enum(data) => Some(&data.variants),
        _ => None,
    };
    list.into_iter().flatten()
}

fn refuse_misfits(options: &mut Options<'_>, style: Option<Style>) {
    if !options.has("__rewritten") {
        options.refuse(
            &["include", "patch", "no_checks", "module"],
            NEEDS_ATTRIBUTE,
        );
        if let Some(given) = options
            .get("enforce")
            .filter(|given| given.switch() == Some(false))
        {
            given.refuse(format_args!("`enforce = false` {NEEDS_ATTRIBUTE}"));
        }
    }
    if style.is_some_and(|style| style != Style::Named) {
        options.refuse(
            &NEED_KEYS,
            "needs a struct with named fields, since only those have keys; remove it",
        );
    }
    if style == Some(Style::Unit) {
        options.refuse(&["default"], "needs a struct with fields; remove it");
    }
}

/// Takes those options of a newtype that belong to its field. serde's `default` is not among them:
/// it is a value of the whole type.
fn take_field_options<'a>(options: &mut Options<'a>) -> Vec<Given<'a>> {
    let belongs_to_field = |given: &mut Given<'_>| match given.word.as_str() {
        "default" => !given.serde,
        "secret" | "foreign" | "split" | "cast" => true,
        _ => given.is_rule(),
    };
    options.given.extract_if(.., belongs_to_field).collect()
}

fn is_constrained(shape: &Shape, mistakes: &Mistakes) -> bool {
    let has_own_default = |field: &crate::Field| {
        !matches!(field.default, None | Some(crate::DefaultValue::Container))
            && !field.wire.skip_deserializing
    };
    // The option that was left out may have been its only rule.
    mistakes.count() > 0
        || shape
            .fields
            .iter()
            .any(|field| !field.rules.is_empty() || has_own_default(field))
}
