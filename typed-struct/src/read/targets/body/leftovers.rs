//! The loop over the keys of a struct with flattened fields.

use alloc::vec::Vec;

use super::keys::{UnknownKeys, is_merge_key};
use super::named;
use crate::check::codec::Use;
use crate::check::table::Table;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Map, Pending, Want};
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::native_map::NativeMap;
use crate::read::targets::flatten::{FlattenBuffer, FlattenReader, Taken, Turn};

/// A [`FlattenReader`] of any type. It is used as `dyn`, so that the loop over keys is compiled once for each
/// kind of map.
pub(super) trait AnyFlattened<'de, A>: AnySharing<'de> {
    fn offer(
        &mut self,
        key: &str,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<Taken>;
}

/// The part of [`AnyFlattened`] that does not depend on the map.
pub(super) trait AnySharing<'de> {
    fn share(
        &mut self,
        buffer: &mut FlattenBuffer<'_, 'de>,
        turn: Turn,
        cx: &mut Context<'de>,
    ) -> Flow;

    fn names(&self, names: &mut Vec<&'static str>);
}

/// The reader of a struct that is made into an `Out`.
pub(super) struct Flattened<R, Out>(pub(super) R, pub(super) Use<Out>);

impl<'de, R: FlattenReader<'de, Out>, Out> Flattened<R, Out> {
    #[inline(always)]
    pub(super) fn buffers(&self) -> bool {
        R::BUFFERS
    }
}

impl<'de, R: FlattenReader<'de, Out>, Out, A: Map<'de>> AnyFlattened<'de, A> for Flattened<R, Out> {
    fn offer(
        &mut self,
        key: &str,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<Taken> {
        self.0.offer(key, value, cx)
    }
}

impl<'de, R: FlattenReader<'de, Out>, Out> AnySharing<'de> for Flattened<R, Out> {
    fn share(
        &mut self,
        buffer: &mut FlattenBuffer<'_, 'de>,
        turn: Turn,
        cx: &mut Context<'de>,
    ) -> Flow {
        if R::BUFFERS {
            self.0.share(buffer, turn, cx)
        } else {
            Ok(())
        }
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        self.0.names(names);
    }
}

/// [`read_keys`] for a native input. It says whether that was a map at all.
#[inline(never)]
pub(super) fn read_native_keys<'de>(
    input: Native<'_, 'de>,
    table: &'static Table,
    buffers: bool,
    reader: &mut dyn for<'a> AnyFlattened<'de, NativeMap<'a, 'de>>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    // The loop is inlined for JSON, which takes the branches for other maps out of it.
    if let Native::Json(tokenizer) = input
        && tokenizer.eat(b'{')
    {
        let mut map = NativeMap::json(tokenizer, cx)?;
        offer_keys(&mut map, table, buffers, reader, cx)?;
        map.close(cx);
    } else if let Some(mut map) = input.open_map(Want::One, named::expected(table), cx)? {
        read_keys(&mut map, table, buffers, reader, cx)?;
        map.close(cx);
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Gives each key of a map to `reader`. If it `buffers`, it then gets the entries that it did not take.
#[inline(never)]
pub(super) fn read_keys<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    buffers: bool,
    reader: &mut dyn AnyFlattened<'de, A>,
    cx: &mut Context<'de>,
) -> Flow {
    offer_keys(map, table, buffers, reader, cx)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn offer_keys<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    buffers: bool,
    reader: &mut dyn AnyFlattened<'de, A>,
    cx: &mut Context<'de>,
) -> Flow {
    let (unknown_keys, mut kept) = (UnknownKeys::new(table, map.role()), Vec::new());
    let mut key = Node::BorrowedText("");
    while map.next_name(&mut key, cx)? {
        let name = key.name();
        let taken = match name {
            Some(name) => reader.offer(name, &mut map.pending(&mut None), cx),
            None => Ok(Taken::No),
        };
        if !matches!(taken, Ok(Taken::No)) {
            map.claim(cx);
            if taken? == Taken::KeyOnly {
                map.skip()?;
            }
            continue;
        }
        let is_reserved = unknown_keys.is_reserved(name);
        if buffers && !is_reserved && !is_merge_key(name, cx) {
            kept.push(map.keep(key.clone(), cx)?);
            continue;
        }
        let key = key.scalar().unwrap_or(Scalar::Null);
        unknown_keys.meet(key, &|names| reader.names(names), cx)?;
        map.skip()?;
    }
    if buffers {
        share(
            FlattenBuffer::new(kept, map.document()),
            unknown_keys,
            reader,
            cx,
        )?;
    }
    Ok(())
}

/// Sends the kept entries round the flattened fields. Those that none takes are unknown.
fn share<'de>(
    mut buffer: FlattenBuffer<'_, 'de>,
    unknown_keys: UnknownKeys,
    reader: &mut dyn AnySharing<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    for is_last in [false, true] {
        let is_optional = false;
        reader.share(
            &mut buffer,
            Turn {
                is_last,
                is_optional,
            },
            cx,
        )?;
    }
    for key in buffer.close(cx) {
        let key = key.scalar().unwrap_or(Scalar::Null);
        unknown_keys.meet(key, &|names| reader.names(names), cx)?;
    }
    Ok(())
}
