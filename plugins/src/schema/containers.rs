//! The schema of each kind of container.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;

use serde_json::{Value, json};
use typed_struct::Nilable;
use typed_struct::rules::Description;
use typed_struct::shape::{Collection, Container, In, Map, kind};

use super::describe::{Ask, Context, Describe, Form, Type};
use super::keys::as_text;
use super::keywords::{both, or_null, with_rules};

macro_rules! optional {
    ($($ty:ident $name:literal $may_be_absent:literal),*) => {$(
        impl<T, W: Describe<T>> Describe<$ty<T>> for In<kind::Optional, (W,)> {
            const MAY_BE_ABSENT: bool = $may_be_absent;

            fn takes_absence() -> bool {
                true
            }

            fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
                or_null(W::schema(cx, ask))
            }

            fn present_schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
                W::schema(cx, ask)
            }

            fn name() -> String {
                format!("{}_{}", $name, W::name())
            }
        }
    )*};
}

optional!(Option "Nullable" false, Nilable "Nilable" true);

macro_rules! transparent {
    ($($kind:ident),*) => {$(
        impl<C: Deref, W: Describe<C::Target>> Describe<C> for In<kind::$kind, (W,)> {
            fn takes_absence() -> bool {
                W::takes_absence()
            }

            fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
                W::schema(cx, ask)
            }

            fn name() -> String {
                W::name()
            }
        }
    )*};
}

transparent!(Pointer, Borrowed);

impl<C: Collection + ?Sized, W: Describe<C::Item>> Describe<C> for In<kind::List, (W,)> {
    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        let schema = list(W::schema, cx, ask);
        match C::LEN {
            Some(len) => both(schema, json!({"minItems": len, "maxItems": len})),
            None => schema,
        }
    }

    fn name() -> String {
        format!("Array_of_{}", W::name())
    }
}

impl<C: Collection, W: Describe<C::Item>> Describe<C> for In<kind::Set, (W,)> {
    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        set(W::schema, cx, ask)
    }

    fn name() -> String {
        format!("Set_of_{}", W::name())
    }
}

type DescribeFn = fn(&mut Context<'_>, Ask<'_>) -> Value;

/// The schema of a collection's items or keys, with the rules inside `each` or `keys`.
fn part(describe: DescribeFn, cx: &mut Context<'_>, ask: Ask<'_>, code: &str) -> Value {
    let around = ask.rules.iter().filter(|rule| rule.code() == code);
    let rules: Vec<Description> = around.flat_map(Description::inner).cloned().collect();
    let form = if code == "keys" {
        Form::Key
    } else {
        Form::Value
    };
    describe(
        cx,
        Ask {
            rules: &rules,
            form,
        },
    )
}

/// Adds the rules on the collection itself.
fn whole(schema: Value, ask: Ask<'_>) -> Value {
    with_rules(
        schema,
        ask.rules.iter().filter(|rule| rule.inner().is_empty()),
    )
}

fn list(item: DescribeFn, cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
    whole(
        json!({"type": "array", "items": part(item, cx, ask, "each")}),
        ask,
    )
}

/// A reader takes a repeated item, and keeps it once.
fn set(item: DescribeFn, cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
    let mut schema = list(item, cx, ask);
    if let Some(keywords) = schema.as_object_mut() {
        keywords.remove("uniqueItems");
    }
    if cx.is_reading() {
        schema
    } else {
        both(schema, json!({"uniqueItems": true}))
    }
}

fn map(key: DescribeFn, value: DescribeFn, cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
    let mut schema =
        json!({"type": "object", "additionalProperties": part(value, cx, ask, "each")});
    let names = as_text(part(key, cx, ask, "keys"));
    if names != json!({}) {
        schema["propertyNames"] = names;
    }
    whole(schema, ask)
}

impl<M: Map, WK: Describe<M::Key>, WV: Describe<M::Value>> Describe<M> for In<kind::Map, (WK, WV)> {
    fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
        map(WK::schema, WV::schema, cx, ask)
    }

    fn name() -> String {
        format!("Map_of_{}", WV::name())
    }
}

/// The schema of a list of these items, of which the first `least` must be there.
pub(super) fn sequence(items: Vec<Value>, least: usize) -> Value {
    let mut schema = json!({"type": "array", "minItems": least, "maxItems": items.len()});
    if !items.is_empty() {
        schema["prefixItems"] = items.into();
    }
    schema
}

fn tuple(items: &[Type], cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
    let schemas = items
        .iter()
        .map(|item| (item.schema)(cx, Ask::PLAIN))
        .collect();
    with_rules(sequence(schemas, items.len()), ask.rules)
}

fn union(members: &[Type], cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
    let schemas: Value = members
        .iter()
        .map(|member| (member.schema)(cx, ask.without_rules()))
        .collect();
    with_rules(json!({"anyOf": schemas}), ask.rules)
}

/// Implements tuples and unions of each length.
macro_rules! several {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $item:ident $shape:ident, $($rest:tt)*) => {
        several!(tuple Tuple: $($done)* $item $shape);
        several!(union Union: $($done)* $item $shape);
        several!([$($done)* $item $shape] $($rest)*);
    };
    ($make:ident $kind:ident: $($item:ident $shape:ident)+) => {
        impl<T, $($item, $shape: Describe<$item>),+> Describe<T> for In<kind::$kind, ($($shape,)+)>
        where
            T: Container<Parts = ($($item,)+)>,
        {
            fn schema(cx: &mut Context<'_>, ask: Ask<'_>) -> Value {
                $make(&[$(Type::of::<$item, $shape>()),+], cx, ask)
            }

            fn name() -> String {
                format!("{}_of_{}", stringify!($kind), [$($shape::name()),+].join("_and_"))
            }
        }
    };
}

several!([] A WA, B WB, C WC, D WD, E WE, F WF, G WG, H WH, I WI, J WJ, K WK, L WL,);
