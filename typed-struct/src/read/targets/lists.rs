//! Lists and sets.

use alloc::collections::{BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::format;
use alloc::vec::Vec;
use core::marker::PhantomData;
#[cfg(feature = "std")]
use {
    core::hash::{BuildHasher, Hash},
    std::collections::HashSet,
};

use serde_core::de::{Deserializer, Visitor};

use super::items::merge_list;
use super::read::{Read, Slot};
use crate::check::codec::{Each, Leaf, Use};
use crate::check::collections::ListOf;
use crate::check::error_list::Checkpoint;
use crate::check::problem::{Expected, Problem};
use crate::check::step::Step;
use crate::collection;
use crate::error::{Error, term};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, ValueVisitor, Want, drain_list};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;

/// No more is reserved on the input's word alone.
const MAX_RESERVED_BYTES: usize = 1 << 20;

/// How many items that take no input one read may make.
pub(crate) const MAX_EMPTY_ITEMS: usize = 1 << 20;

/// How many items to reserve room for.
#[inline]
pub(super) fn capacity(hint: Option<usize>, item_size: usize) -> usize {
    match hint {
        Some(items) => items.min(MAX_RESERVED_BYTES / item_size.max(1)),
        None => 0,
    }
}

/// Comes before reading a value that may take no input. Only a binary format can have such values
/// without end, so that is when [`count_empty_item`] needs to know the format.
#[inline]
pub(super) fn note_format<'de, I: Input<'de>>(input: &I, cx: &mut Context<'de>) {
    cx.settings.binary = input.is_binary(cx);
}

/// Counts an item that took no input, in a list whose length the input only claims.
#[inline(never)]
pub(super) fn count_empty_item(cx: &mut Context<'_>) -> Flow {
    cx.extras().empty_items += 1;
    if cx.extras().empty_items > MAX_EMPTY_ITEMS {
        let message = format!("has more than {MAX_EMPTY_ITEMS} items that take no input");
        let error = Error::new("limit", message).with_param("max_empty_items", MAX_EMPTY_ITEMS);
        return Err(cx.abort(error));
    }
    Ok(())
}

/// Reads the item at `position`, and says whether there was one. An item that is not whole is left
/// out.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_item<'de, T, C: Read<'de, T>, A: List<'de>>(
    list: &mut A,
    position: usize,
    item: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    let checkpoint = cx.errors.checkpoint();
    let result = list.item(Slot::<T, C>::new(item), cx);
    if cx.errors.any_since(checkpoint) {
        // By value, so that an item without errors need never be in memory.
        match item_with_errors::<T, C>(item.take(), result.is_ok(), checkpoint, position, cx) {
            Ok(kept) => *item = kept,
            Err(halted) => return Err(halted),
        }
    }
    result
}

#[cold]
fn item_with_errors<'de, T, C: Read<'de, T>>(
    mut item: Option<T>,
    goes_on: bool,
    checkpoint: Checkpoint,
    position: usize,
    cx: &mut Context<'de>,
) -> Flow<Option<T>> {
    let mut has_item = Ok(true);
    if cx.errors.take_blank(checkpoint) {
        has_item = C::absent(&mut item, cx);
    }
    match close_item(goes_on, checkpoint, position, has_item, cx) {
        Ok(false) => Ok(item),
        Ok(true) => Ok(None),
        Err(halted) => Err(halted),
    }
}

/// Gives the errors of an item their path, and says whether it must be left out. `has_item` is `false` for a
/// blank one that its type cannot do without.
fn close_item(
    goes_on: bool,
    checkpoint: Checkpoint,
    position: usize,
    has_item: Flow<bool>,
    cx: &mut Context<'_>,
) -> Flow<bool> {
    let result = match has_item {
        Ok(false) => cx.reject(Problem::Missing),
        other => other.map(drop),
    };
    let is_dropped = cx.errors.prefix_item(checkpoint, &Step::Item(position));
    if goes_on {
        result?;
        cx.halt_if_full()?;
    }
    Ok(is_dropped)
}

struct ListVisitor<'a, L, C>(&'a mut Option<L>, Use<C>);

impl<'de, L: collection::List, C: Read<'de, L::Item>> ValueVisitor<'de> for ListVisitor<'_, L, C> {
    const WANT: Want = Want::List;

    #[inline]
    fn expected(&self) -> Expected {
        Expected::new(term::LIST, "a sequence")
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_seq(visitor)
    }

    #[inline]
    fn list<A: List<'de>>(self, input: &mut A, cx: &mut Context<'de>) -> Flow {
        let claimed = input.size_hint();
        let (mut list, mut position) =
            (L::with_capacity(capacity(claimed, size_of::<L::Item>())), 0);
        loop {
            let mut item = None;
            if !read_item::<L::Item, C, A>(input, position, &mut item, cx)? {
                *self.0 = Some(list);
                return Ok(());
            }
            if let Some(item) = item
                && let Err(error) = list.add(item)
            {
                return overflow(input, error, cx);
            }
            if A::HINTED && C::took_no_input(cx) && cx.settings.binary {
                count_empty_item(cx)?;
            }
            position += 1;
        }
    }
}

/// Ends a list that has no room for more.
#[cold]
fn overflow<'de, A: List<'de>>(input: &mut A, error: Error, cx: &mut Context<'de>) -> Flow {
    cx.reject(Problem::Other(error))?;
    drain_list(input).map(drop)
}

/// Reads any list whose items have the codec `C`.
#[inline(always)]
pub(crate) fn read<'de, L: collection::List, C: Read<'de, L::Item>, I: Input<'de>>(
    input: I,
    out: &mut Option<L>,
    cx: &mut Context<'de>,
) -> Flow {
    input.visit(ListVisitor::<L, C>(out, PhantomData), cx)
}

/// Implements `Read` for lists, with `C` as the codec of their items. The last argument says
/// whether those have an order, so that an index names one.
macro_rules! read_list {
    ($([$($param:tt)*] $codec:ty: $ty:ty, $is_ordered:literal;)*) => {$(
        impl<'de, $($param)*, C: Read<'de, <$ty as collection::List>::Item>> Read<'de, $ty> for $codec {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Flow {
                read::<$ty, C, I>(input, out, cx)
            }

            /// A form leaves out a selection that is empty.
            #[inline]
            fn absent(out: &mut Option<$ty>, cx: &mut Context<'de>) -> Flow<bool> {
                if cx.settings.form {
                    *out = Some(collection::List::with_capacity(0));
                }
                Ok(cx.settings.form)
            }

            fn merge(list: &mut $ty, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                merge_list::<$ty, C, Self>(list, patch, $is_ordered, cx)
            }

            fn keys(keys: &mut KeyTree) {
                keys.is_list = true;
                keys.items.push(C::keys);
            }
        }
    )*};
}

read_list! {
    [L: collection::List] ListOf<C>: L, true;
    [T] Each<C>: Vec<T>, true;
    [T] Each<C>: VecDeque<T>, true;
    [T] Each<C>: LinkedList<T>, true;
    [T: Ord] Each<C>: BTreeSet<T>, true;
    [T: Ord] Each<C>: BinaryHeap<T>, false;
}
#[cfg(feature = "std")]
read_list!([T: Eq + Hash, S: BuildHasher + Default] Each<C>: HashSet<T, S>, false;);

/// Reads a list of bytes.
pub(super) fn bytes<'de, A: List<'de>>(
    list: &mut A,
    cx: &mut Context<'de>,
) -> Flow<Option<Vec<u8>>> {
    let mut bytes = None;
    ListVisitor::<_, Leaf>(&mut bytes, PhantomData).list(list, cx)?;
    Ok(bytes)
}
