//! The one step that turns fields into a checked value, for the builder and for every reader.

use alloc::string::String;

use super::codec::{Codec, Use};
use super::error_list::{Checkpoint, ErrorList};
use super::scope::{AlreadyChecked, MatchedKey, Scope};
use super::table::{Table, flag};
use crate::error::Errors;

/// Names the fields of a struct, or of an enum's variant number `INDEX`.
///
/// A declaration with type parameters has its impls twice. `A` is `()` for those in which the
/// parameters are typed, and otherwise the codecs of the first three.
pub struct Nth<const INDEX: usize, A = ()>(Use<A>);

/// The fields that `V`, an [`Nth`], names.
#[doc(hidden)]
pub trait Fields<V>: Sized {
    /// An `Option` for each field.
    type Slots;

    /// Their keys and flags.
    const TABLE: &'static Table;

    /// Whether [`Fields::whole`] does anything.
    const HAS_CHECKS: bool = false;

    /// Empty slots.
    fn start() -> Self::Slots;

    /// Fills in defaults and makes the value. If it cannot be made, runs the rules of the fields
    /// that are there, so that their errors are reported too.
    fn finish(slots: Self::Slots, scope: &mut Scope<'_>) -> Option<Self>;

    /// Runs the cleaners. Unless `ALL`, a reader has made the value, so that only defaults are new.
    #[inline]
    fn clean<const ALL: bool>(&mut self, _checked: AlreadyChecked<'_>) {}

    /// Runs the rules of the fields, and the checks that name fields. `ALL` is as for `clean`.
    #[inline]
    fn inspect<const ALL: bool>(&self, _scope: &mut Scope<'_>) {}

    /// Runs the checks of the whole struct.
    #[inline]
    fn whole(&self, _faults: &mut ErrorList) {}

    /// What a path calls a newtype when it is the key of a map.
    fn key(&self) -> Option<String> {
        None
    }
}

/// The codec of a struct or of variant `V`, with `N` fields that are laid out as `Layout`.
pub struct Body<Layout, V, const N: usize>(Use<(Layout, V)>);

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

impl<T: Fields<V>, Layout, V, const N: usize> Codec<T> for Body<Layout, V, N> {
    const SECRET: bool = T::TABLE.has_any(flag::SECRET);

    #[inline]
    fn check(value: &T, errors: &mut ErrorList) {
        let start = errors.checkpoint();
        inspect::<T, V, true>(value, &mut Scope::new(T::TABLE, &[], errors, start));
    }

    #[inline]
    fn clean(value: &mut T) {
        value.clean::<true>(AlreadyChecked(&[]));
    }

    fn key(value: &T) -> Option<String> {
        value.key()
    }
}

#[inline]
fn inspect<T: Fields<V>, V, const ALL: bool>(value: &T, scope: &mut Scope<'_>) {
    value.inspect::<ALL>(scope);
    if const { T::HAS_CHECKS } && scope.is_clear() {
        value.whole(scope.errors());
        scope.close_check();
    }
}

/// Cleans and checks a value whose `matched` fields a reader has just filled, with the errors since
/// `start`.
#[inline]
pub(crate) fn review<T: Fields<V>, V>(
    value: &mut T,
    matched: &[MatchedKey],
    start: Checkpoint,
    errors: &mut ErrorList,
) {
    value.clean::<true>(AlreadyChecked(matched));
    inspect::<T, V, true>(value, &mut Scope::new(T::TABLE, matched, errors, start));
}

/// Makes, cleans and checks a value. One that only breaks rules is still made, so that the rules
/// of whatever holds it can run.
#[inline]
pub(crate) fn complete<T: Fields<V>, V>(
    slots: T::Slots,
    matched: &[MatchedKey],
    start: Checkpoint,
    out: &mut Option<T>,
    errors: &mut ErrorList,
) {
    let scope = &mut Scope::new(T::TABLE, matched, errors, start);
    *out = T::finish(slots, scope);
    if let Some(value) = out {
        value.clean::<false>(AlreadyChecked(matched));
        inspect::<T, V, false>(value, scope);
    }
}

/// The value of these slots, if it obeys its declaration.
///
/// # Errors
/// Every broken rule.
#[inline]
pub fn build<T: Fields<Nth<0>>>(slots: T::Slots) -> Result<T, Errors> {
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
