//! Where one field or variant comes from. Generated code pairs each with its slot and codec in one
//! `match`, and these say what is done with them.

use super::read::{Read, Slot};
use crate::check::codec::Use;
use crate::error::problem;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Consume, Input, Map};
use crate::read::protocol::outline::Describe;

/// Fills one slot.
pub trait SlotVisitor<'de>: Sized {
    /// Why reading cannot go on.
    type Error;

    /// Fills it with a value.
    fn read<T, C: Read<'de, T>>(
        self,
        slot: &mut Option<T>,
        codec: Use<C>,
    ) -> Result<(), Self::Error>;

    /// Fills it with a variant that has several fields, which serde formats tell from one value.
    #[inline]
    fn fields<T, C: Read<'de, T>>(
        self,
        slot: &mut Option<T>,
        codec: Use<C>,
    ) -> Result<(), Self::Error> {
        self.read(slot, codec)
    }
}

/// Reads a value from `source`, and makes a variant of it.
///
/// # Errors
/// Those of `source`.
#[inline]
pub fn wrap<'de, T, U, C: Read<'de, U>, S: SlotVisitor<'de>>(
    source: S,
    out: &mut Option<T>,
    codec: Use<C>,
    variant: impl FnOnce(U) -> T,
) -> Result<(), S::Error> {
    let mut inner = None;
    let result = source.read(&mut inner, codec);
    *out = inner.map(variant);
    result
}

/// All of an input.
pub(crate) struct Whole<'a, 'de, I>(pub(crate) I, pub(crate) &'a mut Context<'de>);

impl<'de, I: Input<'de>> SlotVisitor<'de> for Whole<'_, 'de, I> {
    type Error = I::Error;

    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Result<(), I::Error> {
        C::read(self.0, slot, self.1)
    }
}

/// Nothing: the key is not there.
pub(crate) struct Absent<'a, 'de>(pub(crate) &'a mut Context<'de>);

impl<'de> SlotVisitor<'de> for Absent<'_, 'de> {
    type Error = Halted;

    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Result<(), Halted> {
        require::<T, C>(slot, self.0);
        Ok(())
    }
}

/// Fills a slot whose key is not there, or records that it is missing.
#[inline]
pub(crate) fn require<'de, T, C: Read<'de, T>>(slot: &mut Option<T>, cx: &mut Context<'de>) {
    let mark = cx.errors.checkpoint();
    *slot = C::absent(cx);
    if slot.is_none() {
        report_missing(mark, cx);
    }
}

#[cold]
fn report_missing(mark: usize, cx: &mut Context<'_>) {
    if cx.errors.checkpoint() == mark {
        cx.fail(problem::missing());
    }
}

/// Reads nothing, and notes how the slot's type describes itself.
pub(crate) struct Described<'a>(pub(crate) &'a mut Option<Describe>);

impl<'de> SlotVisitor<'de> for Described<'_> {
    type Error = Halted;

    fn read<T, C: Read<'de, T>>(self, _: &mut Option<T>, _: Use<C>) -> Result<(), Halted> {
        *self.0 = Some(C::outline);
        Ok(())
    }
}

/// The values of a map, or the items of a list, one at a time.
pub(crate) trait Feed<'de> {
    type Error;

    fn feed<K: Consume<'de>>(
        &mut self,
        consume: K,
        cx: &mut Context<'de>,
    ) -> Result<(), Self::Error>;
}

impl<'de, A: Map<'de>> Feed<'de> for A {
    type Error = A::Error;

    #[inline]
    fn feed<K: Consume<'de>>(&mut self, consume: K, cx: &mut Context<'de>) -> Result<(), A::Error> {
        self.value(consume, cx)
    }
}

/// The next value of a feed, or with no feed, [`Absent`]. One type for both halves the code that
/// each struct needs.
pub(crate) struct Next<'a, 'de, F>(
    pub(crate) Option<&'a mut F>,
    pub(crate) &'a mut Context<'de>,
);

impl<'de, F: Feed<'de>> SlotVisitor<'de> for Next<'_, 'de, F> {
    type Error = F::Error;

    // One copy serves every field of this type in a program.
    #[inline(never)]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Result<(), F::Error> {
        match self.0 {
            Some(feed) => feed.feed(Slot::<T, C>::new(slot), self.1),
            None => {
                require::<T, C>(slot, self.1);
                Ok(())
            }
        }
    }
}
