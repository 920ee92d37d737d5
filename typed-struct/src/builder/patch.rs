//! Applies a struct that was declared with `patch(..)` to its base.
//!
//! Each field of a patch is an `Option` of a change. A change either replaces the base's field, or is a
//! patch in turn. Generated code leaves that choice to type inference: of the impls of [`Change`], only
//! one fits the two types, and its parameter `How` keeps it from overlapping the others.

use alloc::boxed::Box;

use crate::TypedStruct;
use crate::check::error_list::ErrorList;
use crate::error::{Errors, problem};
use crate::include::errors_of;
use crate::types::Nilable;

/// The fields of a patch of `Target`.
#[doc(hidden)]
pub trait PatchFields<Target> {
    /// Changes and cleans the fields that the patch holds. It records an error only where a nested
    /// value had to be created, and could not be.
    fn write(&self, target: &mut Target, errors: &mut ErrorList);

    /// The value that has only the fields that the patch holds, and defaults for the others.
    fn create(&self, errors: &mut ErrorList) -> Option<Target>;
}

impl<P: PatchFields<T>, T> PatchFields<Box<T>> for Box<P> {
    fn write(&self, target: &mut Box<T>, errors: &mut ErrorList) {
        P::write(self, target, errors);
    }

    fn create(&self, errors: &mut ErrorList) -> Option<Box<T>> {
        P::create(self, errors).map(Box::new)
    }
}

/// `Clone`, with an error that fits `patch`.
#[diagnostic::on_unimplemented(
    message = "a patch is tried on a copy, so `{Self}` must be `Clone`",
    label = "derive `Clone` for this struct"
)]
pub trait Patchable: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Patchable for T {}

/// Writes the patch into a copy of `target`, checks that, and keeps it if it passes.
///
/// # Errors
/// Every broken rule.
pub fn apply<P: PatchFields<T>, T: Patchable + TypedStruct>(
    patch: &P,
    target: &mut T,
) -> Result<(), Errors> {
    let mut changed = target.clone();
    errors_of(|errors| patch.write(&mut changed, errors))?;
    changed.validate()?;
    *target = changed;
    Ok(())
}

/// What a patch holds for a field of type `T`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot change a field of type `{T}`",
    label = "give this field the type that it has in the base, which must be `Clone`, or a patch of that type"
)]
pub trait Change<T, How> {
    /// Changes the field.
    fn write(&self, field: &mut T, errors: &mut ErrorList) {
        if let Some(value) = self.create(errors) {
            *field = value;
        }
    }

    /// The field's value where it had none.
    fn create(&self, errors: &mut ErrorList) -> Option<T>;
}

/// The change is the new value.
pub enum Replace {}

/// The change is a patch of the value.
pub enum Merge {}

/// The change is null, or a patch of a value that may be absent.
pub enum MergeOptional {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Change<T, Replace> for T {
    fn create(&self, _: &mut ErrorList) -> Option<T> {
        Some(self.clone())
    }
}

#[diagnostic::do_not_recommend]
impl<P: PatchFields<T>, T> Change<T, Merge> for P {
    fn write(&self, field: &mut T, errors: &mut ErrorList) {
        PatchFields::write(self, field, errors);
    }

    fn create(&self, errors: &mut ErrorList) -> Option<T> {
        PatchFields::create(self, errors)
    }
}

macro_rules! merge_optional {
    ($($optional:ident, $value_mut:ident;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<P: PatchFields<T>, T> Change<$optional<T>, MergeOptional> for Option<P> {
            fn write(&self, field: &mut $optional<T>, errors: &mut ErrorList) {
                if let (Some(patch), Some(value)) = (self, field.$value_mut()) {
                    patch.write(value, errors);
                } else if let Some(value) = Change::<$optional<T>, MergeOptional>::create(self, errors) {
                    *field = value;
                }
            }

            fn create(&self, errors: &mut ErrorList) -> Option<$optional<T>> {
                let value = match self {
                    Some(patch) => Some(patch.create(errors)?),
                    None => None,
                };
                Some(value.into())
            }
        }
    )*};
}

merge_optional! {
    Option, as_mut;
    Nilable, value_mut;
}

/// One field of a patch, which puts the errors of its change under its key.
pub struct Field<'a, T, How> {
    /// A flattened field has none.
    key: Option<&'static str>,
    change: Option<&'a dyn Change<T, How>>,
}

impl<'a, T, How> Field<'a, T, How> {
    /// The field with this key. The bound is here alone, so that a wrong type gives one error.
    #[inline]
    pub fn of<C: Change<T, How>>(key: Option<&'static str>, change: &'a Option<C>) -> Self {
        let change = change.as_ref().map(|change| change as &dyn Change<T, How>);
        Field { key, change }
    }

    /// Makes the change, if the patch holds one.
    pub fn write(&self, field: &mut T, errors: &mut ErrorList) {
        if let Some(change) = self.change {
            self.under_key(errors, |errors| change.write(field, errors));
        }
    }

    /// The slot of the field, in a value that is being created.
    pub fn create(&self, errors: &mut ErrorList) -> Option<T> {
        self.under_key(errors, |errors| self.change?.create(errors))
    }

    fn under_key<R>(&self, errors: &mut ErrorList, step: impl FnOnce(&mut ErrorList) -> R) -> R {
        let start = errors.checkpoint();
        let result = step(errors);
        if let Some(key) = self.key {
            errors.under_key(start, || key.into());
        }
        result
    }
}

/// Reports each required key that was not given, and is `Some` if all were.
pub fn require(keys: &[(&'static str, bool)], errors: &mut ErrorList) -> Option<()> {
    let start = errors.checkpoint();
    for (key, _) in keys.iter().filter(|(_, is_given)| !is_given) {
        errors.push(problem::missing().at(*key));
    }
    (!errors.any_since(start)).then_some(())
}

/// The value that was built, or else nothing, with its errors recorded.
pub fn created<T>(built: Result<T, Errors>, errors: &mut ErrorList) -> Option<T> {
    built
        .map_err(|found| found.into_iter().for_each(|error| errors.push(error)))
        .ok()
}
