//! `deserialize_with`, and a typed struct whose `Deserialize` is written by hand.

use core::marker::PhantomData;

use serde_core::{Deserialize, Deserializer};

use crate::check::codec::{Codec, Use, Via, admit};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Direct, Input};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::targets::foreign::{Snapshot, merge_written};
use crate::read::targets::probe::Sketch;
use crate::read::targets::read::Read;

/// The `deserialize_with` function number `K` of a declaration.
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

struct Call<'a, T, Owner, const K: usize>(&'a mut Option<T>, Use<Owner>);

impl<'de, T, Owner: ReadWith<'de, K, T>, const K: usize> Direct<'de> for Call<'_, T, Owner, K> {
    #[inline]
    fn run<D: Deserializer<'de>>(
        self,
        deserializer: D,
        _: &mut Context<'de>,
    ) -> Result<(), D::Error> {
        *self.0 = Some(Owner::read_with(deserializer)?);
        Ok(())
    }
}

impl<'de, T, Owner: ReadWith<'de, K, T>, const K: usize, W: Snapshot<T>, C: Codec<T>> Read<'de, T>
    for Via<With<Owner, K, W>, C>
{
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        input.serde(Call::<T, Owner, K>(out, PhantomData), cx)?;
        if let Some(value) = out {
            admit::<T, C>(value, &mut cx.errors);
        }
        Ok(())
    }

    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        merge_written::<T, Self, W>(value, patch, cx)
    }

    fn outline(outline: &mut Outline) {
        drop(Owner::read_with(Sketch::new(outline)));
    }
}
