//! The schema of a type that has the plugin.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::marker::PhantomData;

use schemars::{JsonSchema, SchemaGenerator};
use serde_json::Value;
use typed_struct::rules::DeclaredRules;

use super::declaration::{Body, Declaration, Halves};
use super::describe::{Ask, Context, Describe, Dialect, Form, Purpose};
use super::keywords::{self, choice, with_rules};
use super::structs::Maker;
use super::{enums, openapi_3_0};

/// What the macro of the plugin with the dialect `D` implements.
#[doc(hidden)]
pub trait Declare<D>: DeclaredRules {
    /// The type's declaration.
    fn declaration() -> Declaration;
}

/// The shape of a type that has the plugin.
pub struct Declared<D>(PhantomData<D>);

impl<T: Declare<D>, D: Dialect> Describe<T> for Declared<D> {
    fn takes_absence() -> bool {
        T::declaration().takes_absence()
    }

    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        let is_open = cx.open.contains(&type_name::<T>());
        let schema = match (cx.purpose, is_open) {
            (Purpose::Parameters, true) => Value::Bool(true),
            (Purpose::Parameters, false) => write_out::<T, D>(cx, ask.form),
            (_, false) if ask.form != Form::Value => write_out::<T, D>(cx, ask.form),
            _ => cx.generator.subschema_for::<Definition<T, D>>().to_value(),
        };
        with_rules(schema, ask.rules)
    }

    fn name() -> String {
        Definition::<T, D>::schema_name().into()
    }
}

/// A declared type as schemars sees it. The type's own `JsonSchema` impl, if any, calls this one.
pub struct Definition<T, D>(PhantomData<(T, D)>);

impl<T: Declare<D>, D: Dialect> JsonSchema for Definition<T, D> {
    fn schema_name() -> Cow<'static, str> {
        let Declaration {
            name, arguments, ..
        } = T::declaration();
        let arguments: Vec<String> = arguments.iter().map(|argument| (argument.name)()).collect();
        D::name(name, &arguments).into()
    }

    fn schema_id() -> Cow<'static, str> {
        type_name::<T>().into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> schemars::Schema {
        let purpose = D::purpose(generator);
        let mut schema = write_out::<T, D>(&mut Context::new(generator, purpose), Form::Value);
        if openapi_3_0::is_wanted(generator) {
            openapi_3_0::restrict(&mut schema);
        }
        keywords::of(schema).into()
    }
}

/// The type's schema itself, and not a reference to it.
pub(super) fn write_out<T: Declare<D>, D>(cx: &mut Context<'_>, form: Form) -> Value {
    cx.open.push(type_name::<T>());
    let declaration = T::declaration();
    let wanted = match cx.purpose {
        Purpose::Read | Purpose::Parameters => Halves::Read,
        Purpose::Write => Halves::Write,
        Purpose::Both => Halves::Both,
    };
    let halves = match declaration.halves {
        Halves::Both => wanted,
        only => only,
    };
    let schema = declaration
        .docs
        .add_to(make(&declaration, cx, halves, form));
    cx.open.pop();
    with_rules(schema, &T::type_rules())
}

fn make(declaration: &Declaration, cx: &mut Context<'_>, halves: Halves, form: Form) -> Value {
    let stand_in = match halves {
        Halves::Read => declaration.read_as,
        Halves::Write => declaration.written_as,
        Halves::Both if declaration.read_as.is_none() && declaration.written_as.is_none() => None,
        Halves::Both => {
            let mut forms = Vec::from(Halves::EACH.map(|half| make(declaration, cx, half, form)));
            forms.dedup();
            return choice("anyOf", forms);
        }
    };
    // No unknown key is ever written. An OpenAPI component stays open all the same, so that a
    // service can add a key to a response without breaking its clients.
    let is_closed = match halves {
        Halves::Write => cx.purpose != Purpose::Both,
        Halves::Read | Halves::Both => declaration.denies_unknown,
    };
    let mut maker = Maker {
        cx,
        halves,
        has_both_halves: declaration.halves == Halves::Both,
        is_closed,
        form,
    };
    match (stand_in, &declaration.body) {
        (Some(ty), _) => (ty.schema)(maker.cx, Ask { rules: &[], form }),
        (None, Some(Body::Struct(shape, name))) => {
            maker.structure(shape, declaration.tagging, name)
        }
        (None, Some(Body::Enum(variants))) => {
            enums::schema(&mut maker, variants, declaration.tagging)
        }
        (None, None) => Value::Bool(false),
    }
}
