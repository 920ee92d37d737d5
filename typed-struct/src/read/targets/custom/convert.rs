//! `cast`, `from` and `try_from`: another type is read, and then converted.

use core::marker::PhantomData;

use super::conversion::Refusal;
use crate::check::codec::{Codec, Use, Via, admit};
use crate::check::error_list::Outcome;
use crate::format::Format;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::targets::foreign::{Snapshot, merge_written};
use crate::read::targets::items::ItemPatches;
use crate::read::targets::read::{Read, remake};
use crate::read::targets::slot::{Absent, Described, FromInput, SlotVisitor};

/// The conversion number `K` of a declaration. Generated code implements it.
#[doc(hidden)]
pub trait Convert<'de, const K: usize, T> {
    /// Calls [`convert`] with the codec of the other type, and the function.
    ///
    /// # Errors
    /// If reading cannot go on.
    fn convert<S: SlotVisitor<'de>>(visitor: S) -> Flow<Option<Result<T, Refusal>>>;
}

/// Has `visitor` read a `U` and, if there is one, converts it.
///
/// # Errors
/// If reading cannot go on.
#[inline]
pub fn convert<'de, U, C: Read<'de, U>, S: SlotVisitor<'de>, R>(
    visitor: S,
    codec: Use<C>,
    function: impl FnOnce(U) -> R,
) -> Flow<Option<R>> {
    let mut other = None;
    visitor.read(&mut other, codec)?;
    Ok(other.map(function))
}

/// As [`FromInput`], but a value that breaks a rule is thrown away, so that no conversion sees one.
struct OnlyValid<'a, 'de, I>(I, &'a mut Context<'de>);

impl<'de, I: Input<'de>> SlotVisitor<'de> for OnlyValid<'_, 'de, I> {
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, codec: Use<C>) -> Flow<bool> {
        let checkpoint = self.1.errors.checkpoint();
        FromInput(self.0, &mut *self.1).read(slot, codec)?;
        if self.1.errors.outcome(checkpoint) != Outcome::Clean {
            self.1.errors.give_up(checkpoint);
            *slot = None;
        }
        Ok(true)
    }
}

/// Cleans and checks the result of a conversion, or records why there is none.
fn accept<T, C: Codec<T>>(
    converted: Option<Result<T, Refusal>>,
    cx: &mut Context<'_>,
) -> Flow<Option<T>> {
    match converted {
        Some(Ok(mut value)) => {
            admit::<T, C>(&mut value, &mut cx.errors);
            Ok(Some(value))
        }
        Some(Err(refusal)) => refusal.record(cx).map(|()| None),
        None => Ok(None),
    }
}

fn keys_of_other<'de, T, Owner: Convert<'de, K, T>, const K: usize>(keys: &mut KeyTree) {
    let mut describe = None;
    drop(Owner::convert(Described(&mut describe)));
    keys.through_pointer(describe.unwrap_or(KeyTree::nothing));
}

/// Reads the other type of conversion number `K`. `W` says whether a patch can be merged.
pub struct Converted<Owner: ?Sized, const K: usize, W>(Use<W>, PhantomData<fn(&Owner)>);

impl<'de, T, Owner: Convert<'de, K, T>, const K: usize, W: Snapshot<T>, C: Codec<T>> Read<'de, T>
    for Via<Converted<Owner, K, W>, C>
{
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        *out = accept::<T, C>(Owner::convert(OnlyValid(input, cx))?, cx)?;
        Ok(())
    }

    fn absent(out: &mut Option<T>, cx: &mut Context<'de>) -> Flow<bool> {
        let checkpoint = cx.errors.checkpoint();
        *out = accept::<T, C>(Owner::convert(Absent(cx))?, cx)?;
        Ok(out.is_some() || cx.errors.any_since(checkpoint))
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        merge_written::<T, Self, W>(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        keys_of_other::<T, Owner, K>(keys);
        keys.secret |= C::SECRET;
    }
}

/// As [`Converted`], but the field's own type is read too, since that is what gets written.
pub struct Cast<Owner: ?Sized, const K: usize>(PhantomData<fn(&Owner)>);

impl<'de, T, Owner: Convert<'de, K, T>, const K: usize, C: Read<'de, T>> Read<'de, T>
    for Via<Cast<Owner, K>, C>
{
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        if input.is_binary(cx) {
            return C::read(input, out, cx);
        }
        let (value, mut converted) = (input.replay(cx)?, None);
        if (cx.settings.lax || cx.settings.format == Format::Csv) && value.is_blank() {
            value.read(&mut |input| C::read(input, out, cx))?;
            return value.finish();
        }
        let mut attempt = cx.attempt_to_gather(&mut |cx| {
            value.read(&mut |input| Owner::convert(OnlyValid(input, cx)).map(|own| converted = own))
        })?;
        if converted.is_none() {
            let own =
                cx.attempt_to_gather(&mut |cx| value.read(&mut |input| C::read(input, out, cx)))?;
            // If it is neither, the errors are those of the type that the cast takes.
            if own.outcome() < Outcome::Unreadable {
                attempt = own;
            } else {
                *out = None;
            }
        }
        cx.commit(attempt)?;
        if converted.is_some() {
            *out = accept::<T, C>(converted, cx)?;
        }
        value.finish()
    }

    fn absent(out: &mut Option<T>, cx: &mut Context<'de>) -> Flow<bool> {
        C::absent(out, cx)
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        match ItemPatches::of(patch) {
            Some(_) if KeyTree::of(&[keys_of_other::<T, Owner, K>]).is_leaf() => {
                C::merge(value, patch, cx)
            }
            _ => remake::<T, Self>(value, patch, cx),
        }
    }

    fn keys(keys: &mut KeyTree) {
        keys_of_other::<T, Owner, K>(keys);
        C::keys(keys);
    }
}
