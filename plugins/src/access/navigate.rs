//! How a path goes on inside a value of each shape.

use alloc::format;
use core::any::{Any, TypeId, type_name};

use serde_core::Serialize;
use typed_struct::shape::{In, Unknown};
use typed_struct::{DeclaredFields, Error, Errors};

use super::container::Container;
use super::read::{Input, Read};
use crate::field::{Field, missing};

/// Follows paths in a `T`. What it stores is read as `R` reads.
pub trait Navigate<T, R> {
    /// The value at `path`, if its type is `wanted`.
    fn find<'a>(value: &'a T, path: &[&str], wanted: TypeId) -> Option<&'a dyn Any>;

    /// Stores the input at `step` and then `rest`, with no check.
    fn put_in<V: Serialize + ?Sized>(
        value: &mut T,
        step: &str,
        rest: &[&str],
        input: &Input<'_, V>,
    ) -> Result<(), Errors>;

    /// Empties an optional field into `out`, which should be an `Option` of what it holds.
    fn pop<S: DeclaredFields>(
        field: &Field<S, T>,
        _: &mut S,
        _out: &mut dyn Any,
    ) -> Result<(), Errors> {
        Err(field.locate(not_optional()))
    }
}

/// Stores the input in the value itself, or at `path` below it, with no check.
pub(super) fn put<T, R: Read<T>, W: Navigate<T, R>, V: Serialize + ?Sized>(
    value: &mut T,
    path: &[&str],
    input: &Input<'_, V>,
) -> Result<(), Errors> {
    match path {
        [] => R::read(input).map(|new| *value = new),
        [step, rest @ ..] => W::put_in(value, step, rest, input),
    }
}

/// The value itself, if the path ends here with the right type.
pub(super) fn here<'a, T: Any>(value: &'a T, path: &[&str], wanted: TypeId) -> Option<&'a dyn Any> {
    (path.is_empty() && TypeId::of::<T>() == wanted).then_some(value)
}

fn not_optional() -> Errors {
    Error::new("missing", "is not optional, so it cannot be removed").into()
}

impl<T: Any, R, P> Navigate<T, R> for Unknown<P> {
    fn find<'a>(value: &'a T, path: &[&str], wanted: TypeId) -> Option<&'a dyn Any> {
        here(value, path, wanted)
    }

    fn put_in<V: Serialize + ?Sized>(
        _: &mut T,
        step: &str,
        _: &[&str],
        _: &Input<'_, V>,
    ) -> Result<(), Errors> {
        let message = format!(
            "is inside a `{}`, which a path cannot enter",
            type_name::<T>()
        );
        Err(Error::new("unknown_field", message).at(step).into())
    }
}

/// Of the shapes of a container's parts, the one that a path leads to.
pub trait ItemShape {
    type Shape;
}

impl<W> ItemShape for (W,) {
    type Shape = W;
}

impl<Key, W> ItemShape for (Key, W) {
    type Shape = W;
}

impl<C, R, K, Parts, W> Navigate<C, R> for In<K, Parts>
where
    C: Container<K, Item: Any> + Any,
    R: Read<C::Item>,
    Parts: ItemShape<Shape = W>,
    W: Navigate<C::Item, R>,
{
    fn find<'a>(value: &'a C, path: &[&str], wanted: TypeId) -> Option<&'a dyn Any> {
        here(value, path, wanted).or_else(|| match path {
            _ if C::IS_WRAPPER => W::find(value.item("")?, path, wanted),
            [step, rest @ ..] => W::find(value.item(step)?, rest, wanted),
            [] => None,
        })
    }

    fn put_in<V: Serialize + ?Sized>(
        value: &mut C,
        step: &str,
        rest: &[&str],
        input: &Input<'_, V>,
    ) -> Result<(), Errors> {
        if C::IS_WRAPPER {
            return W::put_in(value.item_mut("").ok_or_else(missing)?, step, rest, input);
        }
        let outcome = match rest {
            [] => R::read(input)
                .and_then(|item| value.store(step, item).then_some(()).ok_or_else(missing)),
            [next, rest @ ..] => {
                let item = value.item_mut(step).ok_or_else(missing);
                item.and_then(|item| W::put_in(item, next, rest, input))
            }
        };
        outcome.map_err(|errors| errors.under(C::segment(step)))
    }

    fn pop<S: DeclaredFields>(
        field: &Field<S, C>,
        root: &mut S,
        out: &mut dyn Any,
    ) -> Result<(), Errors> {
        let empty = C::empty().ok_or_else(|| field.locate(not_optional()))?;
        let Some(out) = out.downcast_mut::<Option<C::Item>>() else {
            let expected = type_name::<C::Item>();
            let error = Error::new("type", format!("holds a `{expected}`"));
            return Err(field.locate(error.with_param("expected", expected).into()));
        };
        field.replace(root, empty, |old| *out = old.into_item())
    }
}
