//! `{"tag": "Variant", "content": data}`.

use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::form::{DataSeed, Form, ReadVariants};
use super::tag::{self, Found, TAGLESS};
use crate::check::codec::Use;
use crate::check::problem::{Expected, Problem};
use crate::check::scope::MatchedKey;
use crate::check::step::Step;
use crate::check::table::{Table, TableExtras, flag};
use crate::check::variants::form::{Adjacent, External};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{
    Input, List, Map, Seed, ValueVisitor, drain_list, end_list, refuse_list,
};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::Node;
use crate::read::targets::body::keys::{KeyFinder, claim_field};
use crate::read::targets::slot::Absent;

/// The tags of `M`, as an enum whose variants have no data.
struct Tags<T, M>(Use<(T, M)>);

impl<'de, T, M: ReadVariants<'de, T>> ReadVariants<'de, ()> for Tags<T, M> {
    const VARIANTS: &'static Table = M::VARIANTS;

    fn unit(_: usize) -> Option<()> {
        Some(())
    }
}

struct AdjacentTagSeed<'a, T, M>(&'a mut Found, Use<(T, M)>);

impl<'de, T, M: ReadVariants<'de, T>> Seed<'de> for AdjacentTagSeed<'_, T, M> {
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        let checkpoint = cx.errors.checkpoint();
        let result = External::read::<(), Tags<T, M>, I>(input, &mut None, self.0, cx);
        tag::prefix(checkpoint, M::VARIANTS.tag(), cx);
        result
    }
}

struct ContentSeed<'a, T, M>(DataSeed<'a, T, M>);

impl<'de, T, M: ReadVariants<'de, T>> Seed<'de> for ContentSeed<'_, T, M> {
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        let checkpoint = cx.errors.checkpoint();
        let result = self.0.read(input, cx);
        tag::prefix(checkpoint, M::VARIANTS.content(), cx);
        result
    }
}

struct AdjacentVisitor<'a, T, M> {
    out: &'a mut Option<T>,
    found: &'a mut Found,
    variants: Use<M>,
}

impl<'de, T, M: ReadVariants<'de, T>> AdjacentVisitor<'_, T, M> {
    /// The tag and the content, as the fields of a struct.
    const FIELDS: &'static Table = &Table {
        name: M::VARIANTS.name,
        keys: &[M::VARIANTS.tag(), M::VARIANTS.content()],
        flags: &[flag::ESCAPED; 2],
        extras: &TableExtras {
            deny_unknown: M::VARIANTS.extras.deny_unknown,
            ..TableExtras::NONE
        },
    };

    fn tag(&mut self) -> AdjacentTagSeed<'_, T, M> {
        AdjacentTagSeed(self.found, PhantomData)
    }

    /// What reads the content, once the tag has named a variant.
    fn content(&mut self) -> Option<ContentSeed<'_, T, M>> {
        let Found::Variant { variant, .. } = *self.found else {
            return None;
        };
        Some(ContentSeed(DataSeed::new(variant, self.out)))
    }

    fn without_content(&mut self, cx: &mut Context<'de>) -> Flow {
        let Found::Variant { variant, .. } = *self.found else {
            return Ok(());
        };
        let (checkpoint, key) = (cx.errors.checkpoint(), M::VARIANTS.content());
        *self.out = M::unit(variant);
        if self.out.is_none() && !M::variant(variant, self.out, Absent(cx))? {
            return cx.reject_at(Step::Tag(key), Problem::Missing);
        }
        tag::prefix(checkpoint, key, cx);
        Ok(())
    }
}

impl<'de, T, M: ReadVariants<'de, T>> ValueVisitor<'de> for AdjacentVisitor<'_, T, M> {
    fn expected(&self) -> Expected {
        Expected::declared(term::MAP, "adjacently tagged enum", M::VARIANTS)
    }

    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_struct(M::VARIANTS.name, Self::FIELDS.keys, visitor)
    }

    fn map<A: Map<'de>>(mut self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        let mut finder = KeyFinder::new(Self::FIELDS, map.role());
        let (mut matched, mut early) = ([MatchedKey::NONE; 2], None);
        while let Some(key) = finder.next(map, cx)? {
            if !claim_field(Self::FIELDS, key, &mut matched[key.field], || false, cx)? {
                map.skip()?;
            } else if key.field == 0 {
                map.value(self.tag(), cx)?;
            } else if let Some(content) = self.content() {
                map.value(content, cx)?;
            } else {
                early = Some(map.keep(Node::Null, cx)?);
            }
        }
        match (matched, early.zip(self.content())) {
            (_, Some((entry, content))) => {
                entry.claim(cx);
                content.read(entry.value.input(map.document(), &mut None), cx)
            }
            ([MatchedKey::NONE, _], _) => {
                cx.reject_at(Step::Tag(M::VARIANTS.tag()), Problem::Missing)
            }
            ([_, MatchedKey::NONE], _) => self.without_content(cx),
            _ => Ok(()),
        }
    }

    fn list<A: List<'de>>(mut self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        let expected = self.expected();
        if !cx.settings.serde_shapes {
            return refuse_list(list, expected, cx);
        }
        if !list.item(self.tag(), cx)? {
            return cx.wrong_length(expected, 2, 0);
        }
        let Some(content) = self.content() else {
            return drain_list(list).map(drop);
        };
        if !list.item(content, cx)? {
            return self.without_content(cx);
        }
        match end_list(list)? {
            0 => Ok(()),
            extra => cx.wrong_length(expected, 2, 2 + extra),
        }
    }
}

impl Form for Adjacent {
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        found: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        cx.settings.binary = input.is_binary(cx);
        let variants = PhantomData;
        input.visit(
            AdjacentVisitor::<T, M> {
                out,
                found,
                variants,
            },
            cx,
        )
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        keys.keys.push((table.tag(), KeyTree::nothing));
        keys.tag = Some(table.tag());
        keys.variant_keys.push(table.content());
        let variants = table.without(TAGLESS);
        keys.keys
            .extend(variants.map(|variant| (table.content(), describe(variant))));
    }
}
