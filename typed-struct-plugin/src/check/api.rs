//! Generated functions whose names clash, and options that the fields do not allow.

use std::collections::HashMap;

use syn::{Ident, Visibility, ext::IdentExt};

use crate::{
    mistakes::Mistakes,
    model::{Api, Builder, Data, DefaultValue, Definition, Field, Style, Wrapper},
};

pub(super) fn api(definition: &mut Definition, mistakes: &Mistakes) {
    if let Some(alias) = definition
        .api
        .type_name
        .take_if(|alias| *alias == definition.name)
    {
        mistakes.on(
            alias,
            "`type_name` adds a second name for the type; choose another, or remove it",
        );
    }
    let (Data::Struct(shape), api) = (&mut definition.data, &mut definition.api) else {
        return;
    };
    if let Some(builder) = &mut api.builder {
        if builder.name == definition.name || api.type_name.as_ref() == Some(&builder.name) {
            let message = "the builder needs a name that the struct does not have; choose another with `builder(name = ..)`";
            mistakes.on(&builder.name, message);
            builder.name = quote::format_ident!("__{}Builder", definition.name);
        }
        setters(&mut shape.fields, builder, mistakes);
        if let Some(span) = api.new.take_if(|_| builder.start == "new") {
            mistakes.at(
                span,
                "`new` is also the name given in `builder(start = ..)`; keep one of them",
            );
        }
    }
    if api.opaque.is_some() {
        private_fields(&shape.fields, mistakes);
        if shape.style == Style::Named {
            getters(&shape.fields, api, mistakes);
        }
    }
    if api.impl_default.is_some() {
        defaults(&mut shape.fields, mistakes);
    }
}

fn setters(fields: &mut [Field], builder: &Builder, mistakes: &Mistakes) {
    let mut owners: HashMap<String, Option<Ident>> = HashMap::with_capacity(fields.len() * 2);
    owners.insert(builder.finish.unraw().to_string(), None);
    for field in fields.iter_mut() {
        let Some(setter) = &field.setter else {
            continue;
        };
        let plain = setter.unraw().to_string();
        let maybe = (!field.is_required()).then(|| format!("maybe_{plain}"));
        for method in std::iter::once(plain).chain(maybe) {
            let Some(owner) = owners.get(&method) else {
                owners.insert(method, Some(field.name.clone()));
                continue;
            };
            let name = &field.name;
            let message = match owner {
                Some(other) => format!(
                    "the fields `{other}` and `{name}` both get a setter `{method}`; rename one with `#[typed(setter = ..)]`"
                ),
                None => format!(
                    "the setter `{method}` has the name of the builder's last step; add \
                     `#[typed(setter = ..)]` to the field, or `#[typed(builder(finish = ..))]` to the struct"
                ),
            };
            mistakes.on(setter, message);
            field.setter = Some(quote::format_ident!("__clashing_{}", field.index));
            break;
        }
    }
    for field in fields {
        let is_taken = |push: &mut Ident| owners.insert(push.unraw().to_string(), None).is_some();
        if let Some(push) = field.push.take_if(is_taken) {
            mistakes.on(
                &push,
                format_args!(
                    "the builder already has a function `{push}`; choose another name for `push`"
                ),
            );
        }
    }
}

fn private_fields(fields: &[Field], mistakes: &Mistakes) {
    for field in fields {
        let is_private = match &field.vis {
            Visibility::Inherited => true,
            Visibility::Restricted(scope) => scope.path.is_ident("self"),
            Visibility::Public(_) => false,
        };
        if !is_private {
            let message = "the fields of an `opaque` struct must be private; remove this, since the field gets a getter";
            mistakes.on(&field.vis, message);
        }
    }
}

fn getters(fields: &[Field], api: &mut Api, mistakes: &Mistakes) {
    for name in fields.iter().map(|field| &field.name) {
        if name == "new" && api.new.take().is_some() {
            mistakes.on(name, "the getter `new` has the name of the constructor; rename the field, or remove the option `new`");
        }
        if name == "into_builder"
            && api
                .builder
                .as_mut()
                .is_some_and(|builder| builder.into_builder.take().is_some())
        {
            mistakes.on(name, "the getter `into_builder` has the name of the function that `builder(into_builder)` adds; rename the field");
        }
        if let Some(builder) = api
            .builder
            .as_mut()
            .filter(|builder| builder.start == *name)
        {
            let message = format!(
                "the getter `{name}` has the name of the function that starts the builder; add \
                 `#[typed(builder(start = ..))]` to the struct"
            );
            mistakes.on(name, message);
            builder.start = quote::format_ident!("__clashing_start");
        }
    }
}

fn defaults(fields: &mut [Field], mistakes: &Mistakes) {
    for field in fields {
        if field.default.is_none() && matches!(field.wrapper, Wrapper::Plain) {
            let message = format!(
                "`impl_default` needs a default for the field `{}`; add `#[typed(default)]` or `#[typed(default = ..)]`",
                field.label()
            );
            mistakes.on(&field.name, message);
            field.default = Some(DefaultValue::placeholder(field.name.span()));
        }
    }
}
