//! The one step that turns fields into a checked value, for the builder and for every reader.

use alloc::string::String;

use super::codec::{Codec, Use};
use super::error_list::{Checkpoint, ErrorList};
use super::scope::{AlreadyChecked, MatchedKey, Scope};
use super::table::{Table, flag};
use crate::error::Errors;

/// The fields of a struct, or of an enum's variant number `V`.
#[doc(hidden)]
pub trait Fields<const V: usize>: Sized {
    /// An `Option` for each field.
    type Slots;

    /// Their keys and flags.
    const TABLE: &'static Table;

    /// Empty slots.
    fn start() -> Self::Slots;

    /// Fills in defaults and makes the value. If it cannot be made, runs the rules of the fields
    /// that are there, so that their errors are reported too.
    fn finish(slots: Self::Slots, scope: &mut Scope<'_>) -> Option<Self>;

    /// Runs the cleaners.
    #[inline]
    fn clean(&mut self, _checked: AlreadyChecked<'_>) {}

    /// Runs the rules of the fields, and the checks that name fields.
    #[inline]
    fn inspect(&self, _scope: &mut Scope<'_>) {}

    /// Runs the checks of the whole struct.
    #[inline]
    fn whole(&self, _faults: &mut ErrorList) {}

    /// What a path calls a newtype when it is the key of a map.
    fn key(&self) -> Option<String> {
        None
    }
}

/// The codec of a struct or of variant `V`, with `N` fields that are laid out as `Layout`.
pub struct Body<Layout, const V: usize, const N: usize>(Use<Layout>);

/// The layouts of a [`Body`].
pub mod layout {
    /// Fields under their keys.
    pub enum Named {}
    /// Fields under their keys, some of them flattened.
    pub enum Flat {}
    /// Fields in order.
    pub enum Tuple {}
    /// One field, which serde formats are told is a newtype.
    pub enum Newtype {}
    /// One field, alone.
    pub enum Transparent {}
    /// No field.
    pub enum Unit {}
}

impl<T: Fields<V>, Layout, const V: usize, const N: usize> Codec<T> for Body<Layout, V, N> {
    const SECRET: bool = T::TABLE.has_any(flag::SECRET);

    #[inline]
    fn check(value: &T, errors: &mut ErrorList) {
        let start = errors.checkpoint();
        inspect(value, &mut Scope::new(T::TABLE, &[], errors, start));
    }

    #[inline]
    fn clean(value: &mut T) {
        value.clean(AlreadyChecked(&[]));
    }

    fn key(value: &T) -> Option<String> {
        value.key()
    }
}

#[inline]
fn inspect<T: Fields<V>, const V: usize>(value: &T, scope: &mut Scope<'_>) {
    value.inspect(scope);
    if scope.is_clear() {
        value.whole(scope.errors());
        scope.close_check();
    }
}

/// Cleans and checks a value whose `matched` fields a reader has just filled, with the errors since
/// `start`.
#[inline]
pub(crate) fn review<T: Fields<V>, const V: usize>(
    value: &mut T,
    matched: &[MatchedKey],
    start: Checkpoint,
    errors: &mut ErrorList,
) {
    value.clean(AlreadyChecked(matched));
    inspect(value, &mut Scope::new(T::TABLE, matched, errors, start));
}

/// Makes, cleans and checks a value. One that only breaks rules is still made, so that the rules
/// of whatever holds it can run.
#[inline]
pub(crate) fn complete<T: Fields<V>, const V: usize>(
    slots: T::Slots,
    matched: &[MatchedKey],
    start: Checkpoint,
    out: &mut Option<T>,
    errors: &mut ErrorList,
) {
    *out = T::finish(slots, &mut Scope::new(T::TABLE, matched, errors, start));
    if let Some(value) = out {
        review(value, matched, start, errors);
    }
}

/// The value of these slots, if it obeys its declaration.
///
/// # Errors
/// Every broken rule.
#[inline]
pub fn build<T: Fields<0>>(slots: T::Slots) -> Result<T, Errors> {
    let (mut errors, start) = (ErrorList::default(), Checkpoint::START);
    if let Some(mut value) = T::finish(slots, &mut Scope::new(T::TABLE, &[], &mut errors, start)) {
        review(&mut value, &[], start, &mut errors);
        if !errors.any_since(start) {
            return Ok(value);
        }
    }
    Err(errors.into_errors())
}

/// The value of an optional field, given its slot.
#[inline]
pub fn or_empty<T: Default>(slot: Option<T>) -> T {
    slot.unwrap_or_default()
}
