//! What can be done with the slot of one field or variant.
//!
//! Only generated code knows the types of the fields. It has one `match` from a field's number to its
//! slot and its codec, which it hands to a [`SlotVisitor`]. All loops stay in the runtime.

use super::read::{Read, Slot};
use crate::check::codec::Use;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Map, Pending};
use crate::read::protocol::key_tree::Describe;

/// A callback that is given a slot. The runtime implements it, and generated code calls it.
pub trait SlotVisitor<'de>: Sized {
    /// Fills the slot. It gives `false` if there was nothing to fill it from, not even a bad value.
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, codec: Use<C>) -> Flow<bool>;

    /// Fills it with a variant that has several fields, which serde formats tell from one value.
    #[inline(always)]
    fn fields<T, C: Read<'de, T>>(self, slot: &mut Option<T>, codec: Use<C>) -> Flow<bool> {
        self.read(slot, codec)
    }
}

/// Has `visitor` read a value, and makes a variant of it.
///
/// # Errors
/// If reading cannot go on.
#[inline]
pub fn wrap<'de, T, U, C: Read<'de, U>, S: SlotVisitor<'de>>(
    visitor: S,
    out: &mut Option<T>,
    codec: Use<C>,
    variant: fn(U) -> T,
) -> Flow<bool> {
    let mut inner = None;
    let result = visitor.read(&mut inner, codec);
    if let Some(inner) = inner {
        *out = Some(variant(inner));
    }
    result
}

/// Fills the slot from an input.
pub(crate) struct FromInput<'a, 'de, I>(pub(crate) I, pub(crate) &'a mut Context<'de>);

impl<'de, I: Input<'de>> SlotVisitor<'de> for FromInput<'_, 'de, I> {
    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        C::read(self.0, slot, self.1)?;
        Ok(true)
    }
}

/// Fills the slot with what its type makes of a key that is not there.
pub(crate) struct Absent<'a, 'de>(pub(crate) &'a mut Context<'de>);

impl<'de> SlotVisitor<'de> for Absent<'_, 'de> {
    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        C::absent(slot, self.0)
    }
}

/// Fills the slot from the value of a map's last key, or if there is none, as [`Absent`] does. One type for
/// both halves the code that each struct needs.
pub(crate) struct FromMap<'a, 'p, 'de, A>(
    pub(crate) &'a mut Pending<'p, 'de, A>,
    pub(crate) &'a mut Context<'de>,
);

impl<'de, A: Map<'de>> SlotVisitor<'de> for FromMap<'_, '_, 'de, A> {
    // One copy serves every field of this type in a program.
    #[inline(never)]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        let read_native: Option<fn(_, &mut Option<T>, &mut Context<'de>) -> Flow> =
            const { if A::NATIVE { Some(C::read) } else { None } };
        let result = match self.0 {
            Pending::Native(input) if A::NATIVE => match read_native {
                Some(read) => read(*input, slot, self.1),
                None => unreachable!(),
            },
            Pending::InMap(map) if !A::NATIVE => map.value(Slot::<T, C>::new(slot), self.1),
            _ => return C::absent(slot, self.1),
        };
        result.and(Ok(true))
    }
}

/// Reads nothing, and notes how the slot's type describes its keys.
pub(crate) struct Described<'a>(pub(crate) &'a mut Option<Describe>);

impl<'de> SlotVisitor<'de> for Described<'_> {
    fn read<T, C: Read<'de, T>>(self, _: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        *self.0 = Some(C::keys);
        Ok(false)
    }
}
