//! From a field and its options to a [`Field`].

use proc_macro2::Span;
use syn::{Ident, Index, Lifetime, Member, Token, Type, punctuated::Punctuated, spanned::Spanned};

use super::{
    absence,
    across::Siblings,
    context::{Context, NEEDS_ATTRIBUTE},
    forms,
    keys::{self, Naming},
    rules, types,
};
use crate::{
    check,
    model::{Builtin, DefaultValue, Docs, Field, FieldWire, Rule, Wrapper},
    options::{Options, Value},
};

/// What a field belongs to.
#[derive(Clone, Copy)]
pub(super) struct Owner<'a> {
    pub(super) naming: Naming<'a>,
    pub(super) is_variant: bool,
    pub(super) has_builder: bool,
    pub(super) has_new: bool,
}

pub(super) fn field<'a>(
    context: &Context<'a>,
    siblings: Siblings<'_>,
    owner: Owner<'_>,
    (index, source): (usize, &syn::Field),
    (mut options, docs): (Options<'a>, Docs),
) -> Field {
    if !options.given.is_empty() {
        if !context.is_rewritten {
            options.refuse(&["parameter"], NEEDS_ATTRIBUTE);
        }
        if !context.is_remote {
            options.refuse(
                &["getter"],
                "reads a field of another type; add `remote = \"other::Type\"` to the struct, or remove it",
            );
        }
        if context.follows_serde && source.ident.is_none() {
            // serde ignores these on a field that has no key.
            let is_key = |word: &str| matches!(word, "rename" | "alias");
            (options.given).retain(|given| !(given.serde && is_key(&given.word)));
        }
        refuse_misfits(&mut options, owner, source);
    }
    let ty = context.own.resolve_type(&source.ty);
    let wrapper = types::wrapper(&ty);
    if !options.given.is_empty() {
        refuse_for_type(&mut options, wrapper.inside(&ty));
    }
    let rules = rules::rules(context, &mut options);
    let mut wire = wire(context, &mut options, &ty, &wrapper);
    let (name, member) = match &source.ident {
        Some(name) => {
            let renames = keys::renames(&options);
            wire.keys =
                owner
                    .naming
                    .keys(&keys::unraw(name), renames, &options, keys::Named::Field);
            (name.clone(), Member::Named(name.clone()))
        }
        None => {
            let span = Span::call_site().located_at(source.ty.span());
            wire.keys = keys::single(index.to_string());
            (
                Ident::new(&format!("_{index}"), span),
                Member::Unnamed(Index {
                    span,
                    ..index.into()
                }),
            )
        }
    };
    let is_free =
        !matches!(wrapper, Wrapper::Plain) || (wire.skip_deserializing && types::is_phantom(&ty));
    let patched = forms::patched(&options);
    let default = context
        .default(&options)
        .or_else(|| {
            let given = options.get("default_from")?;
            let call = siblings.default_from(given);
            Some(call.map_or_else(
                || DefaultValue::placeholder(given.span()),
                DefaultValue::FromFields,
            ))
        })
        .or_else(|| fixed(&rules).filter(|_| patched.is_none()))
        .or_else(|| {
            let implied = wire.skip_deserializing && (context.reads_fields || is_free);
            let own = implied.then(|| DefaultValue::Trait(name.span()));
            context
                .has_default
                .then_some(DefaultValue::Container)
                .or(own)
        });
    let mut field = Field {
        enforced: options
            .switch("enforce")
            .unwrap_or(context.enforce && default.is_none()),
        readonly: options.has("readonly"),
        secret: options.has("secret"),
        setter: Some(name.clone()),
        setter_into: options.has("into"),
        push: None,
        patched,
        spelt: options.text("__spelt"),
        plugin_options: std::mem::take(&mut options.plugins),
        running_plugin: None,
        vis: source.vis.clone(),
        name,
        member,
        index,
        ty,
        wrapper,
        docs,
        default,
        rules,
        wire,
    };
    absence::omit(context, &mut options, &mut field);
    absence::deny_null(context, &mut options, &mut field);
    if field.patched.is_some() && !field.wire.flatten {
        // A null must reach the type inside, which takes it or refuses it.
        (field.wire.deny_null, field.wire.omit_none) = (true, true);
    }
    setter(&options, &mut field);
    push(&mut options, &mut field);
    refuse_quoted_default(context, &mut field);
    check::default(&field, context.mistakes);
    field
}

fn refuse_misfits(options: &mut Options<'_>, owner: Owner<'_>, source: &syn::Field) {
    if source.ident.is_none() {
        options.refuse(
            &["rename", "alias", "flatten", "omit_none", "omit_default"],
            "needs a named field, since a tuple field has no key; remove it, or name the fields",
        );
    }
    if owner.is_variant {
        options.refuse(
            &["getter"],
            "is not needed in a variant, whose fields are all public; remove it",
        );
        options.refuse(
            &["readonly"],
            "has no effect in a variant, since `update` replaces an enum as a whole; put it on \
             the field that holds the enum",
        );
    }
    // An included field brings its setter options whether or not they are of use here.
    if !owner.has_builder && !options.has("__spelt") {
        let names: &[&str] = if owner.has_new {
            &["setter", "push"]
        } else {
            &["setter", "push", "into"]
        };
        options.refuse(
            names,
            "is for the builder, which this type does not have; remove it",
        );
    }
    options.exclude("flatten", &["split", "cast", "omit_default"]);
    options.exclude("with", &["split", "cast"]);
    options.exclude("deserialize_with", &["split", "cast"]);
    options.exclude("cast", &["split"]);
    options.exclude("default", &["default_from"]);
    options.exclude(
        "default_from",
        &[
            "enforce",
            "fixed",
            "flatten",
            "omit_none",
            "omit_default",
            "deny_null",
            "push",
        ],
    );
    options.exclude("skip", &["enforce", "split", "cast"]);
    options.exclude("skip_deserializing", &["enforce", "split", "cast"]);
}

/// Only spelling is known here, so this catches just the types that are certain.
fn refuse_for_type(options: &mut Options<'_>, ty: &Type) {
    let is_named = |name| types::type_name(ty).is_some_and(|own| own == name);
    let is_single = || types::is_primitive(ty) || is_named("String");
    if options.has("split") && is_single() {
        options.refuse(
            &["split"],
            "makes a list from one text; make the field a `Vec`, or remove it",
        );
    }
    if options.has("flatten") && (is_single() || is_named("Vec")) {
        options.refuse(
            &["flatten"],
            "needs a type with keys, such as a struct or a map; remove it",
        );
    }
}

fn fixed(rules: &[Rule]) -> Option<DefaultValue> {
    let value = rules
        .iter()
        .find_map(|rule| rule.argument_of(Builtin::FixedTo));
    value.cloned().map(DefaultValue::Expression)
}

fn wire(
    context: &Context<'_>,
    options: &mut Options<'_>,
    ty: &Type,
    wrapper: &Wrapper,
) -> FieldWire {
    let borrowed = borrowed(context, options, ty, wrapper);
    if options.given.is_empty() {
        return FieldWire {
            borrowed,
            ..FieldWire::default()
        };
    }
    let [serialize_with, deserialize_with] = context.with(options);
    let split = options.get("split").and_then(|given| {
        let separator = given.string()?.value();
        if separator.is_empty() {
            given.expected("a separator that is not empty");
        }
        Some(separator).filter(|separator| !separator.is_empty())
    });
    let is_included = options.has("__spelt");
    FieldWire {
        aliases: if is_included {
            Vec::new()
        } else {
            keys::aliases(options)
        },
        skip_serializing: options.has("skip") || options.has("skip_serializing"),
        skip_deserializing: options.has("skip") || options.has("skip_deserializing"),
        skip_serializing_if: context.function(options.get("skip_serializing_if")),
        flatten: options.has("flatten"),
        serialize_with,
        deserialize_with,
        bounds: context.bounds(options),
        borrow: options.has("borrow"),
        borrowed,
        getter: context.function(options.get("getter")),
        foreign: options.has("foreign"),
        split,
        cast: options
            .get("cast")
            .or(options.get("__cast"))
            .and_then(rules::function),
        has_serde_reader: options.has("__serde_reader")
            || options
                .all("with")
                .chain(options.all("deserialize_with"))
                .any(|given| given.serde),
        cast_is_included: options.has("__cast"),
        ..FieldWire::default()
    }
}

fn borrowed(
    context: &Context<'_>,
    options: &Options<'_>,
    ty: &Type,
    wrapper: &Wrapper,
) -> Vec<Lifetime> {
    let present = || types::lifetimes(ty, context.own.generics);
    let Some(given) = options.get("borrow") else {
        let is_read = !(options.has("skip") || options.has("skip_deserializing"));
        return if is_read && types::borrows_implicitly(ty, wrapper) {
            present()
        } else {
            Vec::new()
        };
    };
    let present = present();
    if present.is_empty() {
        given.refuse("the field's type has no lifetime to borrow for; remove `borrow`");
    }
    if present.is_empty() || matches!(given.value, Value::None) {
        return present;
    }
    let parser = Punctuated::<Lifetime, Token![+]>::parse_separated_nonempty;
    let mut asked = Vec::new();
    for lifetime in given.parse_with(parser, "lifetimes").into_iter().flatten() {
        if present.contains(&lifetime) {
            asked.push(lifetime);
        } else {
            let message =
                format!("the field's type has no lifetime `{lifetime}`; write just `borrow`");
            context.mistakes.on(given.tokens(), message);
        }
    }
    if asked.is_empty() { present } else { asked }
}

/// Those who know serde quote the name of a function.
fn refuse_quoted_default(context: &Context<'_>, field: &mut Field) {
    if let Some(DefaultValue::Expression(value)) = &field.default
        && types::is_primitive(field.wrapper.inside(&field.ty))
        && value.text().is_some()
        && fixed(&field.rules).is_none()
    {
        let message = "this default is text, and the field is not; write the value without quotes, \
                       or call a function, as in `default = my_function()`";
        context.mistakes.on(value, message);
        field.default = Some(DefaultValue::placeholder(value.span()));
    }
}

fn setter(options: &Options<'_>, field: &mut Field) {
    let Some(given) = options.get("setter") else {
        return;
    };
    match given.switch() {
        Some(true) => {}
        Some(false) if field.is_required() => given.refuse(format_args!(
            "`{}` is required, so it needs its setter; {}, or remove `setter = false`",
            field.name,
            if field.enforced {
                "remove `enforce`"
            } else {
                "give it a `default`"
            },
        )),
        Some(false) => field.setter = None,
        None => field.setter = given.parse("a name or `false`").or(field.setter.take()),
    }
}

fn push(options: &mut Options<'_>, field: &mut Field) {
    if options.get("push").is_none() {
        return;
    }
    let inside = field.wrapper.inside(&field.ty);
    if types::is_primitive(inside)
        || types::type_name(inside).is_some_and(|name| name == "String")
        || matches!(field.wrapper, Wrapper::Nilable(_))
    {
        options.refuse(
            &["push"],
            "needs a collection, such as a `Vec` or a map, or an `Option` of one; remove it",
        );
    } else if field.is_required() {
        let fix = if field.enforced {
            "remove `enforce`"
        } else {
            "add `default`"
        };
        options.refuse(
            &["push"],
            &format!("adds to the field's default, and this field is required; {fix}"),
        );
    }
    field.push = options.ident("push");
}
