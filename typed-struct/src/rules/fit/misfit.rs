//! The compile errors for a built-in rule on a type that it does not fit.
//!
//! Each is the message of a trait that nothing implements. An unmet bound on the rule itself would
//! come with a page of notes about this crate's insides. So would a macro, if one wrote the items
//! below.

use core::marker::PhantomData;
use core::ops::Deref;

use super::items::Collection;
use crate::rules::substring::{Contains, NotContains, Prefix, Suffix};

/// The last layer of the probe for a rule.
pub struct Misfit<'a, T: ?Sized, R: ?Sized, N> {
    pub(super) value: Option<&'a T>,
    pub(super) rule: &'a R,
    pub(super) _need: N,
}

/// The need of a user's rule, which the compiler explains well enough.
pub struct Custom;

pub struct Number;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number",
    label = "a rule with a whole number needs an integer, a float or a decimal",
    note = "the size of text or of a collection is limited by `min_len` and `max_len`",
    note = "any other type takes a value of its own, such as `Duration::from_secs(1)`"
)]
pub trait IsNumber {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Number> {
    pub fn apply<A>(&self, _: &mut A) where T: IsNumber {}
}

pub struct Choice;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with a number",
    label = "give values of type `{Self}`; text goes in quotes"
)]
pub trait IsComparableWithNumber {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Choice> {
    pub fn apply<A>(&self, _: &mut A) where T: IsComparableWithNumber {}
}

pub struct Fraction;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a float or a decimal",
    label = "this rule needs a number that can have a fraction",
    note = "the bounds of an integer are written without a point"
)]
pub trait HasFraction {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Fraction> {
    pub fn apply<A>(&self, _: &mut A) where T: HasFraction {}
}

pub struct Ordered;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with this bound",
    label = "the bound must be a `{Self}`, and that type must be `PartialOrd`"
)]
pub trait IsOrderedLikeBound {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Ordered> {
    pub fn apply<A>(&self, _: &mut A) where T: IsOrderedLikeBound {}
}

pub struct Equal;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with this value",
    label = "the value must be a `{Self}`, and that type must be `PartialEq`"
)]
pub trait IsComparableWithChoice {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Equal> {
    pub fn apply<A>(&self, _: &mut A) where T: IsComparableWithChoice {}
}

pub struct Multiple;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a multiple of this step",
    label = "`multiple_of` needs a number or a `Duration`, and a step of the same type"
)]
pub trait HasMultiples {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Multiple> {
    pub fn apply<A>(&self, _: &mut A) where T: HasMultiples {}
}

pub struct Quoted;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be compared with a string",
    label = "give a value of type `{Self}`, without quotes"
)]
pub trait IsComparableWithString {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Quoted> {
    pub fn apply<A>(&self, _: &mut A) where T: IsComparableWithString {}
}

pub struct Text;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is a collection, and this rule needs text",
    label = "if its items are text, put the rule inside `each(..)`"
)]
pub trait IsOneText {}

#[rustfmt::skip]
impl<'a, T: Collection<'a> + ?Sized, R: ?Sized> Misfit<'a, T, R, Text> {
    pub fn apply<A>(&self, _: &mut A) where T: IsOneText {}
}

/// One more layer, for a type that is no collection either.
pub struct Single<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized, R: ?Sized> Deref for Misfit<'_, T, R, Text> {
    type Target = Single<T>;

    fn deref(&self) -> &Single<T> {
        &Single(PhantomData)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text",
    label = "this rule needs text; remove it, or change the type"
)]
pub trait IsText {}

#[rustfmt::skip]
impl<T: ?Sized> Single<T> {
    pub fn apply<A>(&self, _: &mut A) where T: IsText {}
}

pub struct Substring;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be searched for `{Part}`",
    label = "this rule looks for a string or a `char`, in text"
)]
pub trait IsSearchable<Part> {}

#[rustfmt::skip]
impl<T: ?Sized, Part> Misfit<'_, T, Prefix<Part>, Substring> {
    pub fn apply<A>(&self, _: &mut A) where T: IsSearchable<Part> {}
}

#[rustfmt::skip]
impl<T: ?Sized, Part> Misfit<'_, T, Suffix<Part>, Substring> {
    pub fn apply<A>(&self, _: &mut A) where T: IsSearchable<Part> {}
}

#[rustfmt::skip]
impl<T: ?Sized, Part> Misfit<'_, T, Contains<Part>, Substring> {
    pub fn apply<A>(&self, _: &mut A) where T: IsSearchable<Part> {}
}

#[rustfmt::skip]
impl<T: ?Sized, Part> Misfit<'_, T, NotContains<Part>, Substring> {
    pub fn apply<A>(&self, _: &mut A) where T: IsSearchable<Part> {}
}

pub struct Length;

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no length",
    label = "this rule needs text or a collection",
    note = "a number is limited by `min` and `max`"
)]
pub trait HasLength {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Length> {
    pub fn apply<A>(&self, _: &mut A) where T: HasLength {}
}

pub struct Bytes;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither text nor bytes",
    label = "this rule needs text or a list of `u8`",
    note = "the number of items is limited by `min_len` and `max_len`"
)]
pub trait HasBytes {}

#[rustfmt::skip]
impl<T: ?Sized, R: ?Sized> Misfit<'_, T, R, Bytes> {
    pub fn apply<A>(&self, _: &mut A) where T: HasBytes {}
}
