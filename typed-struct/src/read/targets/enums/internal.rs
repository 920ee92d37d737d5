//! `{"tag": "Variant", ..data}`.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::form::{Data, Form, Members};
use super::tag::{self, Found, Role, TAGLESS, Tag};
use crate::check::codec::Use;
use crate::check::error_list::Step;
use crate::check::table::{Table, flag, same_key};
use crate::check::variants::form::Internal;
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{
    Consume, Entry, Expect, Held, Input, Map, Seq, Want, drain_map, drain_seq, refuse_seq,
};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::{Describe, Outline};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::buffer::Buffer;
use crate::read::source::resumed::Resumed;

struct Tagged<'a, T, M> {
    out: &'a mut Option<T>,
    found: &'a mut Found,
    members: Use<M>,
}

/// Reads the tag. Unless it may be an integer or a boolean, a hinted format is told that it is a name.
struct InternalTag<'a>(&'static Table, &'a mut Found);

impl<'de> Consume<'de> for InternalTag<'_> {
    #[inline]
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        let (table, role, found) = (self.0, Role::Internal, self.1);
        if I::HINTED && !table.has_any(flag::LITERAL) {
            input.take(Tag::<true> { table, role, found }, cx)
        } else {
            input.take(Tag::<false> { table, role, found }, cx)
        }
    }
}

/// Buffers a key, unless it is the tag's.
struct TagKey<'a, 'de>(&'static str, &'a mut Option<Node<'de>>);

impl<'de> Expect<'de> for TagKey<'_, 'de> {
    const WANT: Want = Want::Any;

    fn expected(&self) -> &'static str {
        term::KEY
    }

    #[inline(always)]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        if !scalar.name().is_some_and(|name| same_key(name, self.0)) {
            *self.1 = Some(Node::of(scalar, cx));
        }
    }

    fn seq<A: Seq<'de>>(self, seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        Buffer::<false>(self.1.insert(Node::Null)).seq(seq, cx)
    }

    fn map<A: Map<'de>>(self, map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        Buffer::<false>(self.1.insert(Node::Null)).map(map, cx)
    }
}

/// Reads up to and including the tag, and keeps the entries before it.
fn find_tag<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    before: &mut Vec<Entry<'de, A::Held>>,
    cx: &mut Context<'de>,
) -> Result<Found, A::Error> {
    let (name, mut found) = (table.tag(), Found::Nothing);
    let mut other = None;
    while map.key(TagKey(name, &mut other), cx)? {
        if let Some(key) = other.take() {
            before.push(map.hold(key, cx)?);
            continue;
        }
        let mark = cx.errors.checkpoint();
        map.value(InternalTag(table, &mut found), cx)?;
        tag::file(mark, name, cx);
        if !matches!(found, Found::Case { .. }) {
            drain_map(map, cx)?;
        }
        return Ok(found);
    }
    cx.fail_at(&Step::key(1, name), problem::missing());
    Ok(found)
}

impl<'de, T, M: Members<'de, T>> Expect<'de> for Tagged<'_, T, M> {
    fn expected(&self) -> &'static str {
        M::TABLE.expected_map()
    }

    #[inline]
    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let mut before = Vec::new();
        *self.found = find_tag(&mut map, M::TABLE, &mut before, cx)?;
        let Found::Case { case, .. } = *self.found else {
            return Ok(());
        };
        Data::<T, M>::new(case, self.out)
            .consume(Resumed::after_tag(map, before, M::TABLE.tag()), cx)
    }

    // A format that writes structs as lists puts the tag first.
    fn seq<A: Seq<'de>>(self, mut seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if !A::POSITIONAL || !cx.settings.serde_shapes {
            return refuse_seq(seq, self.expected(), cx);
        }
        let mark = cx.errors.checkpoint();
        if !seq.item(InternalTag(M::TABLE, &mut *self.found), cx)? {
            cx.fail(problem::missing());
        }
        tag::file(mark, M::TABLE.tag(), cx);
        let Found::Case { case, .. } = *self.found else {
            return drain_seq(&mut seq).map(drop);
        };
        *self.out = M::unit(case);
        if self.out.is_some() {
            let extra = drain_seq(&mut seq)?;
            if extra > 0 && !M::TABLE.has(case, flag::OTHER) {
                cx.fail(problem::wrong_length(1, 1 + extra));
            }
            return Ok(());
        }
        let mut data = Node::Null;
        Buffer::<false>(&mut data).seq(seq, cx)?;
        data.replay(Data::<T, M>::new(case, self.out), cx)
            .map_err(Halted::unwind)
    }
}

impl Form for Internal {
    #[inline]
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error> {
        let mut found = Found::Nothing;
        input.take(
            Tagged::<T, M> {
                out,
                found: &mut found,
                members: PhantomData,
            },
            cx,
        )?;
        Ok(found)
    }

    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
        outline.keys.push((table.tag(), Outline::nothing));
        table
            .without(TAGLESS)
            .for_each(|case| describe(case)(outline));
    }
}
