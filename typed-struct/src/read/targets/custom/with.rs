//! `deserialize_with`, and a typed struct whose `Deserialize` is written by hand.

use core::marker::PhantomData;

use serde_core::de::{Deserialize, DeserializeSeed, Deserializer};

use crate::check::codec::{Codec, Use, Via, admit};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::targets::foreign::{Snapshot, merge_written};
use crate::read::targets::probe::sketch;
use crate::read::targets::read::Read;

/// The `deserialize_with` function number `K` of a declaration.
#[doc(hidden)]
pub trait ReadWith<'de, const K: usize, T> {
    /// Calls it.
    ///
    /// # Errors
    /// Those of the function.
    fn read_with<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error>;
}

/// Reads with the function number `K` of `Owner`. `W` says whether a patch can be merged.
pub struct With<Owner: ?Sized, const K: usize, W>(Use<W>, PhantomData<fn(&Owner)>);

/// The owner of every type's own `Deserialize`.
pub enum Handwritten {}

impl<'de, T: Deserialize<'de>> ReadWith<'de, 0, T> for Handwritten {
    fn read_with<D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
        T::deserialize(deserializer)
    }
}

/// The function as a seed.
struct Function<T, Owner, const K: usize>(Use<(T, Owner)>);

impl<T, Owner, const K: usize> Clone for Function<T, Owner, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, Owner, const K: usize> Copy for Function<T, Owner, K> {}

impl<'de, T, Owner: ReadWith<'de, K, T>, const K: usize> DeserializeSeed<'de>
    for Function<T, Owner, K>
{
    type Value = T;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        Owner::read_with(deserializer)
    }
}

impl<'de, T, Owner: ReadWith<'de, K, T>, const K: usize, W: Snapshot<T>, C: Codec<T>> Read<'de, T>
    for Via<With<Owner, K, W>, C>
{
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        input.foreign(Function::<T, Owner, K>(PhantomData), out, cx)?;
        if let Some(value) = out {
            admit::<T, C>(value, &mut cx.errors);
        }
        Ok(())
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        merge_written::<T, Self, W>(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        sketch(keys, |sketch| drop(Owner::read_with(sketch)));
        keys.secret |= C::SECRET;
    }
}
