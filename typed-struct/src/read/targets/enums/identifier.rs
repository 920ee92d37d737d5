//! An enum that stands for the keys of a struct, or for the tags of another enum.

use alloc::format;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::form::{DataSeed, Form, ReadVariants};
use super::tag::{self, Found, TAGLESS, TagPlace};
use crate::check::codec::Use;
use crate::check::problem::{Expected, Problem, SerdeError};
use crate::check::table::{Table, flag};
use crate::check::variants::form::Identifier;
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Seed, ValueVisitor};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::Native;
use crate::read::protocol::reject::Rejection;
use crate::read::protocol::scalar::Scalar;

struct IdentifierVisitor<'a, T, M, const IS_FIELD: bool>(&'a mut Option<T>, Use<M>);

impl<'de, T, M: ReadVariants<'de, T>, const IS_FIELD: bool> ValueVisitor<'de>
    for IdentifierVisitor<'_, T, M, IS_FIELD>
{
    fn expected(&self) -> Expected {
        match M::VARIANTS.extras.expecting {
            Some(words) => Expected::term(words),
            None if IS_FIELD => Expected::new(term::KEY, "field identifier"),
            None => Expected::new(term::VARIANT_NAME, "variant identifier"),
        }
    }

    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_identifier(visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        let (table, place) = (M::VARIANTS, TagPlace::Identifier);
        let mut found = tag::find(table, scalar, place, cx).unwrap_or(Found::Nothing);
        if found == Found::Nothing {
            // A last variant with one field keeps any other identifier.
            let mut variants = table.without(flag::UNREAD);
            if let Some(last) = variants.find(|variant| table.has(*variant, flag::UNTAGGED)) {
                let node = cx.node(scalar);
                return DataSeed::<T, M>::new(last, self.0).read(Native::Node(&node), cx);
            }
            if IS_FIELD && !table.has_any(flag::OTHER) {
                return reject_field(table, scalar, self.expected(), cx);
            }
            tag::look_up(table, scalar, place, &mut found, cx)?;
        }
        if let Found::Variant { variant, .. } = found {
            *self.0 = M::unit(variant);
        }
        Ok(())
    }
}

#[cold]
fn reject_field(
    table: &'static Table,
    scalar: Scalar<'_, '_>,
    expected: Expected,
    cx: &mut Context<'_>,
) -> Flow {
    let is_index = matches!(scalar, Scalar::Uint(_));
    if !is_index && scalar.text().is_none() && scalar.bytes().is_none() {
        return cx.wrong_type(scalar, expected);
    }
    let keys = || table.without(TAGLESS).map(|variant| table.keys[variant]);
    cx.reject_scalar(scalar, |cx| Rejection {
        serde: cx.for_serde(|| {
            if is_index {
                let indexes = format!("field index 0 <= i < {}", keys().count());
                return SerdeError::InvalidValue(scalar.quoted(), indexes);
            }
            SerdeError::UnknownField(scalar.spelling(), table.listed())
        }),
        ..Problem::UnknownVariant(scalar.spelling(), keys().collect()).into()
    })
}

impl<const IS_FIELD: bool> Form for Identifier<IS_FIELD> {
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        _: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        input.visit(IdentifierVisitor::<T, M, IS_FIELD>(out, PhantomData), cx)
    }

    fn keys(_: &Table, _: fn(usize) -> Describe, _: &mut KeyTree) {}
}
