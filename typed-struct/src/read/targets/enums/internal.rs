//! `{"tag": "Variant", ..data}`.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::form::{DataSeed, Form, ReadVariants};
use super::tag::{self, Found, TAGLESS, TagPlace, TagSeed};
use crate::check::codec::Use;
use crate::check::key_index::same_key;
use crate::check::problem::{Expected, Problem};
use crate::check::step::Step;
use crate::check::table::{Table, flag};
use crate::check::variants::form::Internal;
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{
    Input, List, Map, Seed, ValueVisitor, drain_list, drain_map, refuse_list,
};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::{Entry, Native};
use crate::read::protocol::node::Node;

fn expected(table: &'static Table) -> Expected {
    Expected::declared(term::MAP, "internally tagged enum", table)
}

/// Reads up to and including the tag, and keeps the entries before it. Unless the tag names a variant,
/// the map is read to its end.
fn find_tag<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    found: &mut Found,
    cx: &mut Context<'de>,
) -> Flow<Vec<Entry<'de>>> {
    let (name, place, mut before) = (table.tag(), TagPlace::Internal, Vec::new());
    let checkpoint = cx.errors.checkpoint();
    let seed = TagSeed {
        table,
        place,
        found: &mut *found,
    };
    let result = match map.look_ahead(name, &mut None)? {
        Some(tag) => seed.read(tag, cx),
        None => loop {
            match map.next_key(cx)? {
                Some(key) if key.name().is_some_and(|key| same_key(key, name)) => {
                    break map.value(seed, cx);
                }
                Some(key) => before.push(map.keep(key, cx)?),
                None => {
                    return cx
                        .reject_at(Step::Tag(name), Problem::Missing)
                        .map(|()| before);
                }
            }
        },
    };
    tag::prefix(checkpoint, name, cx);
    result?;
    if !matches!(found, Found::Variant { .. }) {
        drain_map(map, cx)?;
    }
    Ok(before)
}

/// Reads the tag from the start of a list, and buffers the rest if the tag names a variant.
fn split_list<'de, A: List<'de>>(
    list: &mut A,
    table: &'static Table,
    found: &mut Found,
    cx: &mut Context<'de>,
) -> Flow<Node<'de>> {
    if !cx.settings.serde_shapes {
        return refuse_list(list, expected(table), cx).map(|()| Node::Null);
    }
    let (checkpoint, place) = (cx.errors.checkpoint(), TagPlace::Internal);
    let result = list.item(
        TagSeed {
            table,
            place,
            found,
        },
        cx,
    );
    tag::prefix(checkpoint, table.tag(), cx);
    if !result? {
        cx.reject_at(Step::Tag(table.tag()), Problem::Missing)?;
    } else if matches!(found, Found::Variant { .. }) {
        return list.buffer(cx);
    } else {
        drain_list(list)?;
    }
    Ok(Node::Null)
}

struct InternalVisitor<'a, T, M> {
    out: &'a mut Option<T>,
    found: &'a mut Found,
    variants: Use<M>,
}

impl<'de, T, M: ReadVariants<'de, T>> ValueVisitor<'de> for InternalVisitor<'_, T, M> {
    fn expected(&self) -> Expected {
        expected(M::VARIANTS)
    }

    #[inline]
    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        let before = find_tag(map, M::VARIANTS, self.found, cx)?;
        let Found::Variant { variant, .. } = *self.found else {
            return Ok(());
        };
        map.tail(
            before,
            M::VARIANTS.tag(),
            DataSeed::<T, M>::new(variant, self.out),
            cx,
        )
    }

    // A format that writes structs as lists puts the tag first.
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        let data = split_list(list, M::VARIANTS, self.found, cx)?;
        let (Found::Variant { variant, .. }, Node::List(items)) = (*self.found, &data) else {
            return Ok(());
        };
        *self.out = M::unit(variant);
        if self.out.is_none() {
            DataSeed::<T, M>::new(variant, self.out).read(Native::Node(&data), cx)
        } else if items.is_empty() || M::VARIANTS.has(variant, flag::OTHER) {
            Ok(())
        } else {
            cx.wrong_length(expected(M::VARIANTS), 1, 1 + items.len())
        }
    }
}

impl Form for Internal {
    #[inline]
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        found: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        cx.settings.binary = input.is_binary(cx);
        let variants = PhantomData;
        input.visit(
            InternalVisitor::<T, M> {
                out,
                found,
                variants,
            },
            cx,
        )
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        keys.keys.push((table.tag(), KeyTree::nothing));
        let own = keys.keys.len();
        for variant in table.without(TAGLESS) {
            describe(variant)(keys);
        }
        keys.tag = Some(table.tag());
        keys.variant_keys
            .extend(keys.keys[own..].iter().map(|(key, _)| *key));
    }
}
