//! Fields under their keys.

use serde_core::de::{Deserializer, Visitor};

use super::fill::{self, ReadFields, Slots};
use super::flat::Gathered;
use super::{keys, positions, update};
use crate::check::body::{Body, complete, layout};
use crate::check::scope::MatchedKey;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Expect, Input, Map, Seq, refuse_seq};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::targets::read::{Part, Read};

struct Named<'a, T, const V: usize, const N: usize>(&'a mut Option<T>);

impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Expect<'de>
    for Named<'_, T, V, N>
{
    #[inline]
    fn expected(&self) -> &'static str {
        T::TABLE.expected_map()
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, X: Visitor<'x>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_struct(T::TABLE.name, T::TABLE.listed(), visitor)
    }

    #[inline]
    fn seq<A: Seq<'de>>(self, seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if A::POSITIONAL && cx.settings.serde_shapes && !T::TABLE.extras.keyed_only {
            return positions::read::<T, V, N, A>(seq, self.0, cx);
        }
        refuse_seq(seq, T::TABLE.expected_map(), cx)
    }

    #[inline]
    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let (start, mut seen, mut slots) = (
            cx.errors.checkpoint(),
            [MatchedKey::NO; N],
            Slots::<T, V>(T::start()),
        );
        let result = keys::read_entries(&mut map, T::TABLE, &mut seen, &mut slots, cx);
        if result.is_ok() {
            complete(slots.0, &seen, start, self.0, &mut cx.errors);
        }
        result
    }
}

impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Read<'de, T>
    for Body<layout::Named, V, N>
{
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        input.take(Named::<T, V, N>(out), cx)
    }

    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        update::merge::<T, V, N>(value, &patch, cx)
    }

    fn outline(outline: &mut Outline) {
        fill::outline(T::TABLE, fill::describe::<T, V>, outline);
    }

    fn part() -> impl Part<'de, T> {
        Gathered::<T, V, N, ()>::new(())
    }
}
