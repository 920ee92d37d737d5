//! The loop over the keys of a struct with flattened fields, and what it leaves over.

use alloc::vec::Vec;

use super::keys::{UnknownKeys, is_merge_key};
use crate::check::table::Table;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Map;
use crate::read::protocol::native::Entry;
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;
use crate::read::targets::flatten::{FlattenBuffer, Turn};

/// What a struct's keys left of a map.
pub(super) struct Leftovers<'de> {
    unknown_keys: UnknownKeys,
    /// The entries for flattened fields that buffer.
    kept: Vec<Entry<'de>>,
    /// The keys that are errors.
    unknown: Vec<Node<'de>>,
}

/// Gives each key of a map to `offer`. The entries that it does not take are kept if `buffers`.
pub(super) fn offer_keys<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    buffers: bool,
    offer: &mut dyn FnMut(&str, &mut A, &mut Context<'de>) -> Flow<bool>,
    cx: &mut Context<'de>,
) -> Flow<Leftovers<'de>> {
    let (unknown_keys, mut kept, mut unknown) =
        (UnknownKeys::new(table, map.role()), Vec::new(), Vec::new());
    while let Some(key) = map.next_name(cx)? {
        let name = key.name();
        if let Some(name) = name
            && offer(name, map, cx)?
        {
            continue;
        }
        let is_reserved = unknown_keys.is_reserved(name);
        if buffers && !is_reserved && !is_merge_key(name, cx) {
            kept.push(map.keep(key, cx)?);
            continue;
        }
        if unknown_keys.are_errors(cx) && !is_reserved {
            // Wording the error takes the names of all fields, which `offer` has borrowed.
            unknown.extend((unknown.len() <= cx.errors.max()).then_some(key));
        } else {
            unknown_keys.meet(key.scalar().unwrap_or(Scalar::Null), &|_| {}, cx)?;
        }
        map.skip()?;
    }
    Ok(Leftovers {
        unknown_keys,
        kept,
        unknown,
    })
}

impl<'de> Leftovers<'de> {
    /// Sends the kept entries round the flattened fields.
    pub(super) fn share(
        &mut self,
        document: Option<&Tokenizer<'_>>,
        share: &mut dyn FnMut(&mut FlattenBuffer<'_, 'de>, Turn, &mut Context<'de>) -> Flow,
        cx: &mut Context<'de>,
    ) -> Flow {
        let mut buffer = FlattenBuffer::new(core::mem::take(&mut self.kept), document);
        for is_last in [false, true] {
            share(
                &mut buffer,
                Turn {
                    is_last,
                    is_optional: false,
                },
                cx,
            )?;
        }
        buffer.close(&mut self.unknown, cx);
        Ok(())
    }

    /// Deals with the keys that nothing took. `known` adds those that something would have.
    #[inline]
    pub(super) fn close(
        self,
        known: &dyn Fn(&mut Vec<&'static str>),
        cx: &mut Context<'de>,
    ) -> Flow {
        for key in &self.unknown {
            self.unknown_keys
                .meet(key.scalar().unwrap_or(Scalar::Null), known, cx)?;
        }
        Ok(())
    }
}
