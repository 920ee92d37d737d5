//! How a flattened field is read.
//!
//! A typed struct takes its keys one by one as they come, straight from the input. Any other type
//! needs all its entries at once, so those that no struct takes are kept in a [`FlattenBuffer`].

use alloc::vec::Vec;

pub(crate) use super::flatten_buffer::FlattenBuffer;
use crate::check::error_list::Checkpoint;
use crate::read::protocol::attempt::Attempt;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Map, Pending};
use crate::read::protocol::key_tree::Describe;
use crate::read::protocol::native::Native;

/// When a field takes from the buffer.
#[derive(Clone, Copy)]
pub struct Turn {
    /// The buffer goes round twice: first to fields with known keys, then to catch-alls such as maps.
    pub(crate) is_last: bool,
    /// The field may be left out, so its errors count only if one of its keys came.
    pub(crate) is_optional: bool,
}

/// Whether a flattened field took a key that it was offered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    No,
    /// Its value must be skipped.
    KeyOnly,
    WithValue,
}

/// A flattened field that is being read, or all those of a struct. `Out` is what they fill.
pub trait FlattenReader<'de, Out> {
    /// It cannot take its keys one by one, so that those nobody takes must be kept for it.
    const BUFFERS: bool = false;

    /// Reads `value` if `key` is its own.
    #[inline(always)]
    fn offer<A: Map<'de>>(
        &mut self,
        _key: &str,
        _: &mut Pending<'_, 'de, A>,
        _: &mut Context<'de>,
    ) -> Flow<Taken> {
        Ok(Taken::No)
    }

    /// Takes from the entries that were kept.
    #[inline]
    fn share(&mut self, _: &mut FlattenBuffer<'_, 'de>, _: Turn, _: &mut Context<'de>) -> Flow {
        Ok(())
    }

    /// Whether any of its keys came.
    fn is_touched(&self) -> bool;

    /// Adds the keys that it takes one by one.
    #[inline]
    fn names(&self, _: &mut Vec<&'static str>) {}

    /// Makes the value, whose errors so far are those since `start`.
    fn finish(&mut self, out: &mut Out, start: Checkpoint, cx: &mut Context<'de>) -> Flow;
}

/// No fields.
impl<'de, Out> FlattenReader<'de, Out> for () {
    #[inline]
    fn is_touched(&self) -> bool {
        false
    }

    #[inline]
    fn finish(&mut self, _: &mut Out, _: Checkpoint, _: &mut Context<'de>) -> Flow {
        Ok(())
    }
}

type ReadNative<'de, T> = fn(Native<'_, 'de>, &mut Option<T>, &mut Context<'de>) -> Flow;

/// A flattened value that is read from kept entries.
pub(super) struct BufferedFlatten<'de, T> {
    takes_any_key: bool,
    keys: Describe,
    read: ReadNative<'de, T>,
    value: Option<T>,
    /// The read of an optional field, until it is known whether that counts.
    attempt: Option<Attempt>,
    is_touched: bool,
}

impl<'de, T> BufferedFlatten<'de, T> {
    #[inline]
    pub(super) fn new(takes_any_key: bool, keys: Describe, read: ReadNative<'de, T>) -> Self {
        BufferedFlatten {
            takes_any_key,
            keys,
            read,
            value: None,
            attempt: None,
            is_touched: false,
        }
    }
}

impl<'de, T> FlattenReader<'de, Option<T>> for BufferedFlatten<'de, T> {
    const BUFFERS: bool = true;

    fn share(
        &mut self,
        buffer: &mut FlattenBuffer<'_, 'de>,
        turn: Turn,
        cx: &mut Context<'de>,
    ) -> Flow {
        if turn.is_last == self.takes_any_key {
            let (read, value) = (self.read, &mut self.value);
            (self.attempt, self.is_touched) =
                buffer.lend(turn, &mut |input, cx| read(input, value, cx), cx)?;
            if self.value.is_none() {
                // Without a good tag, the keys of its variants were not looked at, but they came.
                self.is_touched |= buffer.see(self.keys);
            }
        }
        Ok(())
    }

    fn is_touched(&self) -> bool {
        self.is_touched
    }

    fn finish(&mut self, out: &mut Option<T>, _: Checkpoint, cx: &mut Context<'de>) -> Flow {
        *out = self.value.take();
        match self.attempt.take() {
            Some(attempt) => cx.commit(attempt),
            None => Ok(()),
        }
    }
}
