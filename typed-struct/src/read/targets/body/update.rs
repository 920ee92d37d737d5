//! Merges a patch into the fields of a struct.

use alloc::vec::Vec;

use super::fields::{self, ReadFields, close_field};
use super::keys::{FieldKey, UnknownKeys, add_names, claim_field, find_field};
use super::merge::Merge;
use super::{named, positions};
use crate::check::body::review;
use crate::check::problem::Problem;
use crate::check::scope::MatchedKey;
use crate::check::table::{Naming, Table, flag};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Want;
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::{MapRole, Native};
use crate::read::protocol::node::Node;
use crate::read::protocol::settings::Settings;
use crate::read::targets::items::ItemPatches;

type Change<'de> = (Node<'de>, Node<'de>);

/// A struct that is being changed.
struct Target<'a, 'de> {
    table: &'static Table,
    matched: &'a mut [MatchedKey],
    describe: fn(usize) -> Describe,
    merge: &'a mut dyn FnMut(usize, Merge<'_, 'de>) -> Flow,
}

impl<'de> Target<'_, 'de> {
    fn field(
        &mut self,
        found: FieldKey,
        patch: &Node<'de>,
        replaces: bool,
        cx: &mut Context<'de>,
    ) -> Flow {
        let (table, field, checkpoint) = (self.table, found.field, cx.errors.checkpoint());
        let key = &mut self.matched[field];
        if !claim_field(table, found, key, || patch.is_blank(), cx)? {
            return Ok(());
        }
        // A key that must be there cannot go, so null is its value.
        let stores_null = patch.is_null() && table.has(field, flag::ENFORCED);
        let settings = Settings {
            patch: cx.settings.patch && !stores_null && !replaces,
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
        close_field(result.map(|()| true), checkpoint, table, (field, key), cx)
    }

    fn entries(&mut self, changes: &[Change<'de>], cx: &mut Context<'de>) -> Flow {
        let (table, unknown) = (self.table, UnknownKeys::new(self.table, MapRole::WHOLE));
        let flattened = table
            .without(flag::UNREAD)
            .filter(|field| table.has(*field, flag::FLATTENED));
        // Each flattened field, with its keys and the changes that are for it.
        let mut parts: Vec<(usize, KeyTree, Vec<Change<'de>>)> = flattened
            .map(|field| (field, KeyTree::of(&[(self.describe)(field)]), Vec::new()))
            .collect();
        for change in changes {
            let name = change.0.text();
            if let Some(found) = name.and_then(|name| find_field(table, name, cx)) {
                self.field(found, &change.1, false, cx)?;
                continue;
            }
            let own = (parts.iter())
                .position(|(_, keys, _)| name.is_some_and(|name| keys.declares(name)));
            let is_computed = |name| {
                parts
                    .iter()
                    .any(|(_, keys, _)| keys.computed.contains(&name))
            };
            if own.is_none() && name.is_some_and(is_computed) {
                continue;
            }
            let any = || {
                parts
                    .iter()
                    .position(|(_, keys, _)| !keys.values.is_empty())
            };
            match (
                own.or_else(any).filter(|_| !unknown.is_reserved(name)),
                change.0.scalar(),
            ) {
                (Some(part), _) => parts[part].2.push(change.clone()),
                (None, Some(key)) => {
                    let known = |names: &mut Vec<_>| {
                        add_names(table, names);
                        names.extend(parts.iter().flat_map(|(_, keys, _)| keys.names()));
                    };
                    unknown.meet(key, &known, cx)?;
                }
                (None, None) => cx.reject(Problem::WrongType(term::KEY, term::OTHER))?,
            }
        }
        for (field, _, changes) in parts
            .into_iter()
            .filter(|(_, _, changes)| !changes.is_empty())
        {
            self.field(
                FieldKey { field, key: field },
                &Node::map(changes),
                false,
                cx,
            )?;
        }
        Ok(())
    }

    /// The fields of a tuple struct are replaced one by one, so that skipped ones are kept.
    fn items(&mut self, items: &[Node<'de>], cx: &mut Context<'de>) -> Flow {
        let fields = self.table.without(flag::UNREAD);
        if items.len() != fields.clone().count() {
            return cx.wrong_length(positions::expected(self.table), fields.count(), items.len());
        }
        let mut pairs = fields.zip(items);
        pairs.try_for_each(|(field, item)| {
            self.field(FieldKey { field, key: field }, item, true, cx)
        })
    }

    fn patch(&mut self, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        let is_tuple = self.table.extras.naming == Naming::Positions;
        if let Some(mut patches) = ItemPatches::of(patch).filter(|_| is_tuple) {
            for field in self.table.without(flag::UNREAD) {
                if let Some(change) = patches.next_change() {
                    self.field(FieldKey { field, key: field }, change, false, cx)?;
                }
            }
            return patches.close_fixed(cx);
        }
        match patch {
            Node::List(items) | Node::Repeated(items) if is_tuple => self.items(items, cx),
            Node::Map(changes, _) if !is_tuple => {
                cx.enter()?;
                self.entries(changes, cx)?;
                cx.leave();
                Ok(())
            }
            other => {
                let expected = if is_tuple {
                    positions::expected
                } else {
                    named::expected
                };
                Native::Node(other)
                    .open(Want::One, cx)?
                    .refuse(expected(self.table), cx)
            }
        }
    }
}

/// Merges a patch whose keys, or items, are those of the fields.
pub(super) fn merge<'de, T: ReadFields<'de, V>, V, const N: usize>(
    value: &mut T,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    let (start, mut matched) = (cx.errors.checkpoint(), [MatchedKey::NONE; N]);
    let mut target = Target {
        table: T::TABLE,
        matched: &mut matched,
        describe: fields::describe::<T, V>,
        merge: &mut |field, merge| value.merge(field, merge),
    };
    target.patch(patch, cx)?;
    // A scalar was refused, and if it was blank that must stay the only error.
    if patch.scalar().is_none() {
        review(value, &matched, start, &mut cx.errors);
    }
    Ok(())
}
