//! Applies a rule to a value, or else to what the value derefs to.

use alloc::vec::Vec;
use core::ops::Deref;

use super::items::Items;
use super::misfit::{Custom, Misfit};
use super::prefer::Prefer;
use crate::check::error_list::ErrorList;
use crate::rules::description::Description;
use crate::rules::rule::Rule;

/// What is done with a rule once it is known which type it fits.
pub trait Action {
    /// Does it.
    fn take<T: ?Sized, R: Rule<T> + ?Sized>(&mut self, rule: &R, value: Option<&T>);
}

impl Action for ErrorList {
    #[inline(always)]
    fn take<T: ?Sized, R: Rule<T> + ?Sized>(&mut self, rule: &R, value: Option<&T>) {
        if let Some(value) = value {
            rule.run(value, self);
        }
    }
}

impl Action for Vec<Description> {
    fn take<T: ?Sized, R: Rule<T> + ?Sized>(&mut self, rule: &R, _: Option<&T>) {
        self.push(Description::of(rule));
    }
}

type AsItems<'a, T, R, N> = Prefer<Misfit<'a, T, R, N>>;
type DerefTwice<'a, T, R, N> = Prefer<AsItems<'a, T, R, N>>;
type DerefOnce<'a, T, R, N> = Prefer<DerefTwice<'a, T, R, N>>;
type AsIs<'a, T, R, N> = Prefer<DerefOnce<'a, T, R, N>>;

/// The probe for a peeled value and a rule. `need` picks the error for a misfit.
#[inline(always)]
pub fn fit<'a, T: ?Sized, R: ?Sized, N>(
    value: Option<&'a T>,
    rule: &'a R,
    need: N,
) -> AsIs<'a, T, R, N> {
    Prefer(Prefer(Prefer(Prefer(Misfit {
        value,
        rule,
        _need: need,
    }))))
}

impl<T: ?Sized, R: Rule<T> + ?Sized, N> AsIs<'_, T, R, N> {
    /// The rule fits the value.
    #[inline]
    pub fn apply(&self, action: &mut impl Action) {
        let Misfit { value, rule, .. } = self.0.0.0.0;
        action.take(rule, value);
    }
}

impl<T: Deref + ?Sized, R: Rule<T::Target> + ?Sized, N> DerefOnce<'_, T, R, N> {
    /// The rule fits `str` in a `String`, or the inside of a newtype.
    #[inline]
    pub fn apply(&self, action: &mut impl Action) {
        action.take(self.rule, self.value.map(T::deref));
    }
}

impl<T, R, N> DerefTwice<'_, T, R, N>
where
    T: Deref<Target: Deref> + ?Sized,
    R: Rule<<T::Target as Deref>::Target> + ?Sized,
{
    /// The rule fits `str` in a newtype around a `String`.
    #[inline]
    pub fn apply(&self, action: &mut impl Action) {
        action.take(self.rule, self.value.map(|value| &***value));
    }
}

impl<'a, T: ?Sized, R: Rule<Items<'a, T>> + ?Sized, N> AsItems<'a, T, R, N> {
    /// The rule fits a collection of another crate, which is known only by its iterator.
    #[inline]
    pub fn apply(&self, action: &mut impl Action) {
        action.take(self.rule, self.value.and(Some(&Items(self.value))));
    }
}

impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Custom> {
    /// Gives the compile error, with the types that the user's rule does fit.
    pub fn apply(&self, action: &mut impl Action)
    where
        R: Rule<T>,
    {
        action.take(self.rule, self.value);
    }
}
