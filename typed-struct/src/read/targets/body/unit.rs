//! Structs and variants with no fields.

use core::iter;

use serde_core::de::{Deserializer, Visitor};

use super::keys::{Strays, skip};
use crate::check::body::{Body, Fields, complete, layout};
use crate::check::codec::Use;
use crate::check::table::Table;
use crate::error::{problem, term};
use crate::read::protocol::context::Context;
use crate::read::protocol::input::{Expect, Input, Map, Seq, drain_seq, refuse_map, refuse_seq};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::buffer::next_key;
use crate::read::targets::read::Read;

/// Null, or what a tag left of a map.
pub(crate) struct Nothing(pub(crate) &'static Table);

impl<'de> Expect<'de> for Nothing {
    fn expected(&self) -> &'static str {
        term::NULL
    }

    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_unit(visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        if !matches!(scalar, Scalar::Null) {
            cx.refuse(scalar, term::NULL);
        }
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if !A::PARTIAL {
            return refuse_map(map, term::NULL, cx);
        }
        let strays = Strays::of(&map, self.0, cx);
        while let Some(key) = next_key(&mut map, cx)? {
            strays.meet(key.scalar().unwrap_or(Scalar::Null), iter::empty, cx);
            skip(&mut map, cx)?;
        }
        Ok(())
    }
}

struct Unit<T, const V: usize>(Use<T>);

impl<'de, T: Fields<V>, const V: usize> Expect<'de> for Unit<T, V> {
    fn expected(&self) -> &'static str {
        T::TABLE.extras.expecting.unwrap_or(term::NULL)
    }

    fn request<'x, D: Deserializer<'x>, X: Visitor<'x>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_unit_struct(T::TABLE.name, visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        if !matches!(scalar, Scalar::Null) {
            cx.refuse(scalar, self.expected());
        }
    }

    // MessagePack writes a unit struct as an empty list.
    fn seq<A: Seq<'de>>(self, mut seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if !cx.settings.serde_shapes || cx.in_union && !cx.settings.binary {
            return refuse_seq(seq, self.expected(), cx);
        }
        if drain_seq(&mut seq)? > 0 {
            cx.fail(problem::wrong_type(self.expected(), term::LIST));
        }
        Ok(())
    }

    fn map<A: Map<'de>>(self, map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        Nothing(T::TABLE).map(map, cx)
    }
}

impl<'de, T: Fields<V>, const V: usize, const N: usize> Read<'de, T> for Body<layout::Unit, V, N> {
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        let start = cx.errors.checkpoint();
        input.take(Unit::<T, V>(Use::default()), cx)?;
        complete(T::start(), &[], start, out, &mut cx.errors);
        Ok(())
    }
}
