//! Turns the value given to `put` into the type of the place that it goes to.

use alloc::format;
use core::any::type_name;
use core::marker::PhantomData;
use core::ops::Deref;

use serde_core::Serialize;
use serde_core::de::DeserializeOwned;
use typed_struct::shape::ShapeOf;
use typed_struct::{DecodeOwned, Error, Errors, Reader, TypedStruct};

use super::navigate::Navigate;

/// The value to store. Only this crate can make one, and so only it can start an unchecked write.
pub struct Input<'a, V: ?Sized>(pub(super) &'a V);

/// One way to make a `T`.
pub trait Read<T> {
    /// Reads with exact types.
    ///
    /// # Errors
    /// Every fault of the value.
    fn read<V: Serialize + ?Sized>(input: &Input<'_, V>) -> Result<T, Errors>;
}

/// As a typed or built-in type.
pub enum Typed {}

/// By `Deserialize`.
pub enum Foreign {}

/// Not at all.
pub enum Unreadable {}

impl<T: DecodeOwned> Read<T> for Typed {
    fn read<V: Serialize + ?Sized>(input: &Input<'_, V>) -> Result<T, Errors> {
        Reader::new().lax(false).value(input.0)
    }
}

#[derive(TypedStruct)]
#[typed(transparent, serialize = false)]
struct ByDeserialize<T>(#[typed(foreign)] T);

impl<T: DeserializeOwned> Read<T> for Foreign {
    fn read<V: Serialize + ?Sized>(input: &Input<'_, V>) -> Result<T, Errors> {
        Typed::read(input).map(|ByDeserialize(value)| value)
    }
}

impl<T> Read<T> for Unreadable {
    fn read<V: Serialize + ?Sized>(_: &Input<'_, V>) -> Result<T, Errors> {
        let message = format!(
            "is a `{}`, which cannot be read from data",
            type_name::<T>()
        );
        Err(Error::new("type", message).into())
    }
}

/// Chooses how to read a `T` of the shape `S`, by autoderef specialization: a call of `choose` finds
/// the first of `Typed`, `Foreign` and `Unreadable` that can read it and every item in it.
pub struct Reading<T, S, R>(PhantomData<fn(&T, S, R)>);

/// The first choice.
#[must_use]
pub fn reading<T, S>(_: ShapeOf<T, S>) -> Reading<T, S, Typed> {
    Reading(PhantomData)
}

impl<T, S: Navigate<T, R>, R: Read<T>> Reading<T, S, R> {
    /// The shape, and how to read what is stored in it.
    #[must_use]
    pub fn choose(&self) -> PhantomData<(S, R)> {
        PhantomData
    }
}

macro_rules! falls_back {
    ($($from:ty => $to:ty),*) => {$(
        impl<T, S> Deref for Reading<T, S, $from> {
            type Target = Reading<T, S, $to>;

            fn deref(&self) -> &Self::Target {
                &Reading(PhantomData)
            }
        }
    )*};
}

falls_back!(Typed => Foreign, Foreign => Unreadable);

/// The key of a map that a step of a path names.
pub(super) fn key<K: DeserializeOwned>(step: &str) -> Option<K> {
    fn from<K: DeserializeOwned>(value: &(impl Serialize + ?Sized)) -> Option<K> {
        Foreign::read(&Input(value)).ok()
    }
    from(step)
        .or_else(|| from(&step.parse::<i128>().ok()?))
        .or_else(|| from(&step.parse::<bool>().ok()?))
}
