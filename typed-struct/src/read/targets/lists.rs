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

use super::read::{Read, Slot};
use super::source::require;
use crate::check::codec::{Each, Leaf, Use};
use crate::check::error_list::Step;
use crate::error::{Error, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Expect, Input, Seq, Want};
use crate::read::protocol::outline::Outline;

/// No more is reserved on the input's word alone.
const MAX_RESERVED_BYTES: usize = 1 << 20;

/// Items of no size take no input in positional formats, so a claimed length is all that ends them.
const MAX_EMPTY_ITEMS: usize = 1 << 20;

/// How many items to reserve room for.
#[inline]
pub(super) fn capacity<T>(hint: Option<usize>) -> usize {
    hint.unwrap_or(0)
        .min(MAX_RESERVED_BYTES / size_of::<T>().max(1))
}

#[inline]
pub(super) fn limit_empty_items<T>(count: usize, cx: &mut Context<'_>) -> Result<(), Halted> {
    if size_of::<T>() == 0 && count > MAX_EMPTY_ITEMS && cx.settings.binary {
        let message = format!("has more than {MAX_EMPTY_ITEMS} items of no size");
        let error = Error::new("limit", message).with_param("max_empty_items", MAX_EMPTY_ITEMS);
        return Err(cx.abort(error));
    }
    Ok(())
}

/// Reads the item at `position`, and says whether there was one. An item that is not whole is left
/// out.
#[inline]
pub(super) fn read_item<'de, T, C: Read<'de, T>, A: Seq<'de>>(
    seq: &mut A,
    position: usize,
    item: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<bool, A::Error> {
    let mark = cx.errors.checkpoint();
    let result = seq.item(Slot::<T, C>::new(item), cx);
    if cx.errors.any_since(mark) {
        // By value, so that an item without errors need never be in memory.
        *item = settle::<T, C>(item.take(), mark, position, cx);
        return result.and_then(|more| cx.go_on().map(|()| more).map_err(Halted::unwind));
    }
    result
}

#[cold]
fn settle<'de, T, C: Read<'de, T>>(
    mut item: Option<T>,
    mark: usize,
    position: usize,
    cx: &mut Context<'de>,
) -> Option<T> {
    if cx.errors.take_blank(mark) {
        require::<T, C>(&mut item, cx);
    }
    let hole = file_part(mark, Step::index(position), cx);
    item.filter(|_| !hole)
}

/// Files the errors of an item or an entry, and says whether it must be left out.
#[cold]
pub(super) fn file_part(mark: usize, step: Step, cx: &mut Context<'_>) -> bool {
    let hole = cx.errors.has_lost(mark);
    cx.errors.under(mark, &Step { hole, ..step });
    hole
}

trait List<T> {
    fn with_room(items: usize) -> Self;

    fn add(&mut self, item: T);
}

struct Items<'a, L, T, C>(&'a mut Option<L>, Use<(T, C)>);

impl<'de, L: List<T>, T, C: Read<'de, T>> Expect<'de> for Items<'_, L, T, C> {
    const WANT: Want = Want::List;

    fn expected(&self) -> &'static str {
        term::LIST
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_seq(visitor)
    }

    #[inline]
    fn seq<A: Seq<'de>>(self, mut seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let list = self.0.insert(L::with_room(capacity::<T>(seq.size_hint())));
        let mut position = 0;
        loop {
            let mut item = None;
            if !read_item::<T, C, A>(&mut seq, position, &mut item, cx)? {
                return Ok(());
            }
            if let Some(item) = item {
                list.add(item);
            }
            position += 1;
            limit_empty_items::<T>(position, cx).map_err(Halted::unwind)?;
        }
    }
}

macro_rules! list {
    ($([$($param:tt)*] $ty:ty, |$room:pat_param| $new:expr, $add:ident;)*) => {$(
        impl<$($param)*> List<T> for $ty {
            #[inline]
            fn with_room($room: usize) -> Self {
                $new
            }

            #[inline]
            fn add(&mut self, item: T) {
                self.$add(item);
            }
        }

        impl<'de, $($param)*, C: Read<'de, T>> Read<'de, $ty> for Each<C> {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Result<(), I::Error> {
                input.take(Items::<_, T, C>(out, PhantomData), cx)
            }

            fn outline(outline: &mut Outline) {
                outline.items.push(C::outline);
            }
        }
    )*};
}

list! {
    [T] Vec<T>, |room| Vec::with_capacity(room), push;
    [T] VecDeque<T>, |room| VecDeque::with_capacity(room), push_back;
    [T] LinkedList<T>, |_| LinkedList::new(), push_back;
    [T: Ord] BTreeSet<T>, |_| BTreeSet::new(), insert;
    [T: Ord] BinaryHeap<T>, |room| BinaryHeap::with_capacity(room), push;
}
#[cfg(feature = "std")]
list! {
    [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>,
        |room| HashSet::with_capacity_and_hasher(room, S::default()), insert;
}

/// Reads a list of bytes.
pub(super) fn bytes<'de, A: Seq<'de>>(
    seq: A,
    cx: &mut Context<'de>,
) -> Result<Option<Vec<u8>>, A::Error> {
    let mut bytes = None;
    Items::<_, u8, Leaf>(&mut bytes, PhantomData).seq(seq, cx)?;
    Ok(bytes)
}
