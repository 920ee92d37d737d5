//! `cast`, `from` and `try_from`: another type is read, and then converted.

use core::marker::PhantomData;

use super::conversion::Refusal;
use crate::check::codec::{Codec, Use, Via, admit};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Consume, Held, Input};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::targets::foreign::{Snapshot, merge_written};
use crate::read::targets::read::{Read, Slot, replay};
use crate::read::targets::source::{Absent, Described, SlotVisitor, Whole};

/// The conversion number `K` of a declaration.
pub trait Convert<'de, const K: usize, T> {
    /// Calls [`convert`] with the codec of the other type, and the function.
    ///
    /// # Errors
    /// Those of `source`.
    fn convert<S: SlotVisitor<'de>>(source: S) -> Result<Option<Result<T, Refusal>>, S::Error>;
}

/// Reads a `U` from `source` and, if there is one, converts it.
///
/// # Errors
/// Those of `source`.
#[inline]
pub fn convert<'de, U, C: Read<'de, U>, S: SlotVisitor<'de>, R>(
    source: S,
    codec: Use<C>,
    function: impl FnOnce(U) -> R,
) -> Result<Option<R>, S::Error> {
    let mut other = None;
    source.read(&mut other, codec).map(|()| other.map(function))
}

/// A source that gives no value that has an error, so that no conversion is shown one.
struct Sound<'a, 'de, I>(I, &'a mut Context<'de>);

impl<'de, I: Input<'de>> SlotVisitor<'de> for Sound<'_, 'de, I> {
    type Error = I::Error;

    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, codec: Use<C>) -> Result<(), I::Error> {
        let mark = self.1.errors.checkpoint();
        Whole(self.0, &mut *self.1).read(slot, codec)?;
        if self.1.errors.any_since(mark) {
            self.1.errors.lose(mark);
            *slot = None;
        }
        Ok(())
    }
}

fn accept<T, C: Codec<T>>(converted: Result<T, Refusal>, cx: &mut Context<'_>) -> Option<T> {
    let mut value = converted.map_err(|refusal| refusal.record(cx)).ok()?;
    admit::<T, C>(&mut value, &mut cx.errors);
    Some(value)
}

fn outline_other<'de, T, Owner: Convert<'de, K, T>, const K: usize>(outline: &mut Outline) {
    let mut describe = None;
    drop(Owner::convert(Described(&mut describe)));
    outline.through_pointer(describe.unwrap_or(Outline::nothing));
}

/// Reads the other type of conversion number `K`. `W` says whether a patch can be merged.
pub struct Converted<Owner: ?Sized, const K: usize, W>(Use<W>, PhantomData<fn(&Owner)>);

impl<'de, T, Owner: Convert<'de, K, T>, const K: usize, W: Snapshot<T>, C: Codec<T>> Read<'de, T>
    for Via<Converted<Owner, K, W>, C>
{
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        *out =
            Owner::convert(Sound(input, cx))?.and_then(|converted| accept::<T, C>(converted, cx));
        Ok(())
    }

    fn absent(cx: &mut Context<'de>) -> Option<T> {
        let mark = cx.errors.checkpoint();
        let converted = Owner::convert(Absent(cx)).ok()?;
        if converted.is_none() && cx.halt.is_none() {
            cx.errors.list.truncate(mark);
        }
        accept::<T, C>(converted?, cx)
    }

    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        merge_written::<T, Self, W>(value, patch, cx)
    }

    fn outline(outline: &mut Outline) {
        outline_other::<T, Owner, K>(outline);
    }
}

/// As [`Converted`], but the field's own type is read too, since that is what gets written.
pub struct Cast<Owner: ?Sized, const K: usize>(PhantomData<fn(&Owner)>);

struct Other<'a, T, Owner, const K: usize>(&'a mut Option<Result<T, Refusal>>, Use<Owner>);

impl<'de, T, Owner: Convert<'de, K, T>, const K: usize> Consume<'de> for Other<'_, T, Owner, K> {
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        *self.0 = Owner::convert(Sound(input, cx))?;
        Ok(())
    }
}

impl<'de, T, Owner: Convert<'de, K, T>, const K: usize, C: Read<'de, T>> Read<'de, T>
    for Via<Cast<Owner, K>, C>
{
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        if !I::READABLE && cx.settings.binary {
            return C::read(input, out, cx);
        }
        let (held, mark, mut converted) = (input.hold(cx)?, cx.errors.checkpoint(), None);
        if held.is_blank() && cx.settings.lax {
            return held
                .replay(Slot::<T, C>::new(out), cx)
                .map_err(Halted::unwind);
        }
        held.clone()
            .replay(Other::<T, Owner, K>(&mut converted, PhantomData), cx)
            .map_err(Halted::unwind)?;
        if let Some(converted) = converted {
            *out = accept::<T, C>(converted, cx);
            return Ok(());
        }
        let refused = cx.errors.list.split_off(mark);
        *out = replay::<T, C>(held, cx).map_err(Halted::unwind)?;
        if cx.errors.has_lost(mark) {
            *out = None;
            cx.errors.list.splice(mark.., refused);
        }
        Ok(())
    }

    fn absent(cx: &mut Context<'de>) -> Option<T> {
        C::absent(cx)
    }

    fn outline(outline: &mut Outline) {
        outline_other::<T, Owner, K>(outline);
        C::outline(outline);
    }
}
