//! `{"tag": "Variant", "content": data}`.

use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::form::{Data, Form, InForm, Members};
use super::tag::{self, Found, TAGLESS};
use crate::check::codec::Use;
use crate::check::error_list::Step;
use crate::check::table::Table;
use crate::check::variants::form::{Adjacent, External};
use crate::error::problem;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{
    Consume, Expect, Input, Map, Seq, drain_seq, end_seq, refuse_seq,
};
use crate::read::protocol::outline::{Describe, Outline};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::buffer::next_key;
use crate::read::source::resumed::replay_entry;
use crate::read::targets::body::keys::{Strays, skip};
use crate::read::targets::source::{Absent, SlotVisitor};

/// The tags of `M`, as an enum whose variants have no data.
struct Tags<T, M>(Use<(T, M)>);

impl<'de, T, M: Members<'de, T>> Members<'de, ()> for Tags<T, M> {
    const TABLE: &'static Table = M::TABLE;

    fn unit(_: usize) -> Option<()> {
        Some(())
    }

    fn variant<S: SlotVisitor<'de>>(_: usize, _: &mut Option<()>, _: S) -> Result<(), S::Error> {
        Ok(())
    }
}

struct Tag<'a, T, M>(&'a mut Found, Use<(T, M)>);

impl<'de, T, M: Members<'de, T>> Consume<'de> for Tag<'_, T, M> {
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        let mark = cx.errors.checkpoint();
        let tags = InForm::<(), Tags<T, M>, External> {
            out: &mut None,
            found: self.0,
            form: PhantomData,
        };
        let result = tags.consume(input, cx);
        tag::file(mark, M::TABLE.tag(), cx);
        result
    }
}

struct Content<'a, T, M>(Data<'a, T, M>);

impl<'de, T, M: Members<'de, T>> Consume<'de> for Content<'_, T, M> {
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        let mark = cx.errors.checkpoint();
        let result = self.0.consume(input, cx);
        tag::file(mark, M::TABLE.content(), cx);
        result
    }
}

struct Tagged<'a, T, M> {
    out: &'a mut Option<T>,
    found: &'a mut Found,
    members: Use<M>,
}

impl<'de, T, M: Members<'de, T>> Tagged<'_, T, M> {
    fn tag(&mut self) -> Tag<'_, T, M> {
        Tag(self.found, PhantomData)
    }

    /// What reads the content, once the tag has named a variant.
    fn content(&mut self) -> Option<Content<'_, T, M>> {
        let Found::Case { case, .. } = *self.found else {
            return None;
        };
        Some(Content(Data::new(case, self.out)))
    }

    fn without_content(&mut self, cx: &mut Context<'de>) {
        let Found::Case { case, .. } = *self.found else {
            return;
        };
        let mark = cx.errors.checkpoint();
        *self.out = M::unit(case);
        if self.out.is_none() {
            drop(M::variant(case, self.out, Absent(cx)));
        }
        tag::file(mark, M::TABLE.content(), cx);
    }
}

impl<'de, T, M: Members<'de, T>> Expect<'de> for Tagged<'_, T, M> {
    fn expected(&self) -> &'static str {
        M::TABLE.expected_map()
    }

    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_struct(
            M::TABLE.name,
            &const { [M::TABLE.tag(), M::TABLE.content()] },
            visitor,
        )
    }

    fn map<A: Map<'de>>(mut self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let (keys, strays) = (
            [M::TABLE.tag(), M::TABLE.content()],
            Strays::of(&map, M::TABLE, cx),
        );
        let (mut seen, mut early) = ([false; 2], None);
        while let Some(key) = next_key(&mut map, cx)? {
            match keys.iter().position(|own| key.name() == Some(own)) {
                None => {
                    strays.meet(
                        key.scalar().unwrap_or(Scalar::Null),
                        || keys.into_iter(),
                        cx,
                    );
                    skip(&mut map, cx)?;
                }
                Some(which) if core::mem::replace(&mut seen[which], true) => {
                    cx.fail_at(&Step::key(1, keys[which]), problem::duplicate());
                    skip(&mut map, cx)?;
                }
                Some(0) => map.value(self.tag(), cx)?,
                Some(_) => match self.content() {
                    Some(content) => map.value(content, cx)?,
                    None => early = Some(map.hold(key, cx)?),
                },
            }
        }
        match (seen, early.zip(self.content())) {
            (_, Some((entry, content))) => {
                replay_entry(entry.value, entry.id, content, cx).map_err(Halted::unwind)?
            }
            ([false, _], _) => cx.fail_at(&Step::key(1, keys[0]), problem::missing()),
            ([true, false], _) => self.without_content(cx),
            _ => {}
        }
        Ok(())
    }

    fn seq<A: Seq<'de>>(mut self, mut seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if !A::POSITIONAL || !cx.settings.serde_shapes {
            return refuse_seq(seq, self.expected(), cx);
        }
        if !seq.item(self.tag(), cx)? {
            cx.fail(problem::wrong_length(2, 0));
            return Ok(());
        }
        let Some(content) = self.content() else {
            return drain_seq(&mut seq).map(drop);
        };
        if !seq.item(content, cx)? {
            self.without_content(cx);
        } else if let extra @ 1.. = end_seq(&mut seq)? {
            cx.fail(problem::wrong_length(2, 2 + extra));
        }
        Ok(())
    }
}

impl Form for Adjacent {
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
        outline.keys.extend(
            table
                .without(TAGLESS)
                .map(|case| (table.content(), describe(case))),
        );
    }
}
