//! Structs and variants with no fields.

use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::keys::UnknownKeys;
use crate::check::body::{Body, Fields, complete, layout};
use crate::check::codec::Use;
use crate::check::problem::Expected;
use crate::check::table::Table;
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{
    Input, List, Map, ValueVisitor, drain_list, refuse_list, refuse_map,
};
use crate::read::protocol::scalar::Scalar;
use crate::read::targets::lists::note_format;
use crate::read::targets::read::Read;

/// Takes null, or what a tag left of a map.
pub(crate) struct NoData(pub(crate) &'static Table);

impl<'de> ValueVisitor<'de> for NoData {
    fn expected(&self) -> Expected {
        Expected::new(term::NULL, "unit")
    }

    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_unit(visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        match scalar {
            Scalar::Null => Ok(()),
            other => cx.wrong_type(other, self.expected()),
        }
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        if !map.role().is_tail() {
            return refuse_map(map, self.expected(), cx);
        }
        let unknown = UnknownKeys::new(self.0, map.role());
        while let Some(key) = map.next_key(cx)? {
            unknown.meet(key.scalar().unwrap_or(Scalar::Null), &|_| {}, cx)?;
            map.skip()?;
        }
        Ok(())
    }
}

struct UnitStructVisitor<T, V>(Use<(T, V)>);

impl<'de, T: Fields<V>, V> ValueVisitor<'de> for UnitStructVisitor<T, V> {
    fn expected(&self) -> Expected {
        Expected::declared(term::NULL, "unit struct", T::TABLE)
    }

    fn request<D: Deserializer<'de>, X: Visitor<'de>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_unit_struct(T::TABLE.name, visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        match scalar {
            Scalar::Null => Ok(()),
            other => cx.wrong_type(other, self.expected()),
        }
    }

    // MessagePack writes a unit struct as an empty list.
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        if !cx.settings.serde_shapes || cx.limits.in_union && !cx.settings.binary {
            return refuse_list(list, self.expected(), cx);
        }
        if drain_list(list)? > 0 {
            cx.unexpected_list(self.expected())?;
        }
        Ok(())
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        if !map.role().is_tail() {
            return refuse_map(map, self.expected(), cx);
        }
        NoData(T::TABLE).map(map, cx)
    }
}

impl<'de, T: Fields<V>, V, const N: usize> Read<'de, T> for Body<layout::Unit, V, N> {
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        let start = cx.errors.checkpoint();
        note_format(&input, cx);
        input.visit(UnitStructVisitor::<T, V>(PhantomData), cx)?;
        complete(T::start(), &[], start, out, &mut cx.errors);
        Ok(())
    }

    #[inline(always)]
    fn took_no_input(_: &Context<'de>) -> bool {
        true
    }
}
