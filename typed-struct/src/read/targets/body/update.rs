//! Merges a patch into the fields of a struct.

use alloc::vec::Vec;

use super::fill::{self, ReadFields};
use super::keys::{KEYLESS, Strays};
use super::merge::Merge;
use crate::check::body::review;
use crate::check::scope::{MatchedKey, file};
use crate::check::table::{Naming, Table, flag};
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halted, Settings};
use crate::read::protocol::node::{MapKind, Node};
use crate::read::protocol::outline::{Describe, Outline};

type Entry<'de> = (Node<'de>, Node<'de>);

/// A struct that is being changed.
struct Target<'a, 'de> {
    table: &'static Table,
    seen: &'a mut [MatchedKey],
    describe: fn(usize) -> Describe,
    merge: &'a mut dyn FnMut(usize, Merge<'_, 'de>) -> Result<(), Halted>,
}

impl<'de> Target<'_, 'de> {
    fn field(
        &mut self,
        spelling: usize,
        patch: Node<'de>,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted> {
        let (field, mark) = (self.table.owner(spelling), cx.errors.checkpoint());
        if self.seen[field] != MatchedKey::NO {
            cx.fail_at(
                &self.table.step(field, Some(spelling)),
                problem::duplicate(),
            );
            return cx.go_on();
        }
        if patch.is_blank() && cx.settings.pairs && self.table.has(field, flag::DEFAULTED) {
            return Ok(());
        }
        let replaces = self.table.extras.naming == Naming::Positions;
        // A key that must be there cannot go, so null is its value.
        let stores_null = patch.is_null() && self.table.has(field, flag::ENFORCED);
        let settings = Settings {
            patch: cx.settings.patch && !stores_null,
            ..cx.settings
        };
        let result = cx.with(settings, |cx| {
            (self.merge)(
                field,
                Merge {
                    patch,
                    replaces,
                    cx,
                },
            )
        });
        if !cx.errors.take_blank(mark) {
            self.seen[field] = MatchedKey::spelt(spelling);
            file(&mut cx.errors, mark, self.table, field, self.seen[field]);
        }
        result.and_then(|()| cx.go_on())
    }

    fn entries(&mut self, entries: &[Entry<'de>], cx: &mut Context<'de>) -> Result<(), Halted> {
        let (table, strays) = (self.table, Strays::new(self.table, false, cx));
        let flattened = table
            .without(flag::UNREAD)
            .filter(|field| table.has(*field, flag::FLATTENED));
        let mut parts: Vec<(usize, Outline, Vec<Entry<'de>>)> = flattened
            .map(|field| (field, Outline::of(&[(self.describe)(field)]), Vec::new()))
            .collect();
        for entry in entries {
            let name = entry.0.text();
            if let Some(spelling) = name.and_then(|name| table.find(name, KEYLESS)) {
                self.field(spelling, entry.1.clone(), cx)?;
                continue;
            }
            let own = parts
                .iter()
                .position(|(_, outline, _)| name.is_some_and(|name| outline.declares(name)));
            let any = || {
                parts
                    .iter()
                    .position(|(_, outline, _)| !outline.values.is_empty())
            };
            match (
                own.or_else(any).filter(|_| !strays.is_reserved(name)),
                entry.0.scalar(),
            ) {
                (Some(part), _) => parts[part].2.push(entry.clone()),
                (None, Some(key)) => {
                    let inner = parts.iter().flat_map(|(_, outline, _)| outline.names());
                    strays.meet(key, || super::keys::names(table).chain(inner), cx);
                    cx.go_on()?;
                }
                (None, None) => cx.fail(problem::wrong_type(term::KEY, term::OTHER)),
            }
        }
        let mut named = parts
            .into_iter()
            .filter(|(_, _, entries)| !entries.is_empty());
        named.try_for_each(|(field, _, entries)| self.field(field, Node::map(entries), cx))
    }

    /// The fields of a tuple struct are replaced one by one, so that skipped ones are kept.
    fn items(&mut self, patch: &Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        let (fields, items) = (
            self.table.without(flag::UNREAD),
            match patch {
                Node::Seq(items) | Node::Repeated(items) => items.to_vec(),
                Node::Map(entries, MapKind::Indexed) => {
                    entries.iter().map(|(_, item)| item.clone()).collect()
                }
                other => {
                    match other.scalar() {
                        Some(scalar) => cx.refuse(scalar, term::LIST),
                        None => cx.fail(problem::wrong_type(term::LIST, term::MAP)),
                    }
                    return Ok(());
                }
            },
        );
        if items.len() != fields.clone().count() {
            cx.fail(problem::wrong_length(fields.count(), items.len()));
            return Ok(());
        }
        cx.with(
            Settings {
                patch: false,
                ..cx.settings
            },
            |cx| {
                fields
                    .zip(items)
                    .try_for_each(|(field, item)| self.field(field, item, cx))
            },
        )
    }

    fn patch(&mut self, patch: &Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        if self.table.extras.naming == Naming::Positions {
            return self.items(patch, cx);
        }
        let expected = self.table.expected_map();
        match (patch, patch.scalar()) {
            (Node::Map(entries, _), _) => {
                cx.enter()?;
                let result = self.entries(entries, cx);
                cx.leave();
                return result;
            }
            (_, Some(scalar)) => cx.refuse(scalar, expected),
            (Node::Repeated(_), _) => cx.fail(problem::duplicate()),
            _ => cx.fail(problem::wrong_type(expected, term::LIST)),
        }
        Ok(())
    }
}

/// Merges a patch whose keys, or items, are those of the fields.
pub(super) fn merge<'de, T: ReadFields<'de, V>, const V: usize, const N: usize>(
    value: &mut T,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Result<(), Halted> {
    let (start, mut seen) = (cx.errors.checkpoint(), [MatchedKey::NO; N]);
    let merge = &mut |field, merge: Merge<'_, 'de>| value.merge(field, merge);
    Target {
        table: T::TABLE,
        seen: &mut seen,
        describe: fill::describe::<T, V>,
        merge,
    }
    .patch(patch, cx)?;
    // A scalar was refused, and if it was blank that must stay the only error.
    if patch.scalar().is_none() {
        review(value, &seen, start, &mut cx.errors);
    }
    Ok(())
}
