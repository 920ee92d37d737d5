//! Chooses how to tell whether a `readonly` field has changed, in the way of `Pick`.

use core::marker::PhantomData;

use serde_core::Serialize;

use super::merge::Watch;
use crate::read::protocol::limits::MAX_DEPTH;
use crate::read::source::capture::capture;

/// First choice: by comparing with a clone.
pub struct Watcher<T>(ByWriting<T>);
/// Second: by comparing what it writes.
pub struct ByWriting<T>(Blind<T>);
/// Last: any value that is given counts as another.
pub struct Blind<T>(PhantomData<fn(&T)>);

impl<T> Watcher<T> {
    /// The start of the chain.
    pub const IT: Self = Watcher(ByWriting(Blind(PhantomData)));
}

crate::check::pick::falls_back!([] Watcher => ByWriting, ByWriting => Blind);

impl<T: Clone + PartialEq> Watcher<T> {
    /// The way to watch a `T`.
    #[must_use]
    pub fn watch(&self) -> Watch<T> {
        |value, change| {
            let old = value.clone();
            change(value);
            old != *value
        }
    }
}

impl<T: Serialize> ByWriting<T> {
    pub fn watch(&self) -> Watch<T> {
        |value, change| {
            let old = capture(value, MAX_DEPTH);
            change(value);
            !matches!((old, capture(value, MAX_DEPTH)), (Ok(old), Ok(new)) if old.same(&new))
        }
    }
}

impl<T> Blind<T> {
    pub fn watch(&self) -> Watch<T> {
        |value, change| {
            change(value);
            true
        }
    }
}
