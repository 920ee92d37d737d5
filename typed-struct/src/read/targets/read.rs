//! What a codec must offer for its type to be read.

use core::marker::PhantomData;

use serde_core::Deserialize;

use super::flatten::{BufferedFlatten, FlattenReader};
use crate::check::codec::{Codec, Typed, Use};
use crate::check::problem::Problem;
use crate::check::readonly::ReadonlyFields;
use crate::error::problem;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Seed};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::{AnySlot, Native};
use crate::read::protocol::node::Node;
use crate::read::protocol::reject::Rejection;

/// Reads a `T`. Codecs implement it. What it gives has been cleaned and checked, and its errors are in
/// the context.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be read",
    label = "this type needs `TypedStruct` or `Deserialize`",
    note = "to leave a field out, write `#[typed(skip)]`; to read none, `#[typed(deserialize = false)]`"
)]
pub trait Read<'de, T>: Codec<T> + Sized {
    /// When flattened, it takes every key that nothing else took.
    const TAKES_ANY_KEY: bool = false;

    /// Leaves `out` empty if there is no value to make.
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow;

    /// Fills `out` with the value of a key that is not there, if the type has one. It gives `false` if it has
    /// neither done that nor recorded an error.
    #[inline]
    fn absent(_out: &mut Option<T>, _: &mut Context<'de>) -> Flow<bool> {
        Ok(false)
    }

    /// Whether the value that was just read took no bytes of a positional format, as `()` does. In a
    /// list of such values, only the length that the input claims would end the read.
    #[inline(always)]
    fn took_no_input(_: &Context<'de>) -> bool {
        false
    }

    /// Applies a merge patch.
    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        replace::<T, Self>(value, patch, cx)
    }

    /// Adds the keys that it takes.
    fn keys(_: &mut KeyTree) {}

    /// Starts to read it as a flattened field.
    #[inline]
    fn flattened() -> impl FlattenReader<'de, Option<T>> {
        BufferedFlatten::new(Self::TAKES_ANY_KEY, Self::keys, |input, out, cx| {
            Self::read(input, out, cx)
        })
    }
}

/// A type that the readers can make, from input that lives for `'de`.
///
/// Every declared type has it unless it says `deserialize = false`, as do the built-in types and
/// containers of such types. Use it as a bound; it cannot be implemented by hand.
///
/// ```
/// use typed_struct::{Decode, Errors, Reader};
///
/// fn strictly<'a, T: Decode<'a>>(json: &'a str) -> Result<T, Errors> {
///     Reader::new().deny_unknown(true).json(json)
/// }
/// assert_eq!(strictly::<Vec<&str>>(r#"["a"]"#)?, ["a"]);
/// # Ok::<(), Errors>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no readers",
    label = "derive `TypedStruct` for it, or `typed_struct::Deserialize` in place of serde's",
    note = "if it has that derive, remove `#[typed(deserialize = false)]`",
    note = "if it fills a type parameter, put `#[typed(foreign)]` on that field"
)]
pub trait Decode<'de>: Typed<__Codec: Read<'de, Self>> + Deserialize<'de> {}

impl<'de, T: Typed<__Codec: Read<'de, T>> + Deserialize<'de>> Decode<'de> for T {}

/// A [`Decode`] type that borrows nothing from its input.
///
/// ```
/// use typed_struct::{DecodeOwned, Errors, Reader};
///
/// fn lines<T: DecodeOwned>(text: String) -> Result<Vec<T>, Errors> {
///     text.lines().map(|line| Reader::new().json(line)).collect()
/// }
/// assert_eq!(lines::<u8>("1\n2".into())?, [1, 2]);
/// # Ok::<(), Errors>(())
/// ```
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}

/// A seed that reads a value with the codec `C`.
pub(crate) struct Slot<'a, T, C>(&'a mut Option<T>, Use<C>);

impl<'a, T, C> Slot<'a, T, C> {
    #[inline(always)]
    pub(crate) fn new(out: &'a mut Option<T>) -> Self {
        Slot(out, PhantomData)
    }
}

impl<'de, T, C: Read<'de, T>> Seed<'de> for Slot<'_, T, C> {
    #[inline(always)]
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        C::read(input, self.0, cx)
    }
}

impl<'de, T, C: Read<'de, T>> AnySlot<'de> for Slot<'_, T, C> {
    fn fill(&mut self, input: Native<'_, 'de>, cx: &mut Context<'de>) -> Flow {
        C::read(input, self.0, cx)
    }

    fn is_filled(&self) -> bool {
        self.0.is_some()
    }

    fn takes_any_key(&self) -> bool {
        C::TAKES_ANY_KEY
    }
}

/// Reads a buffered value.
#[inline]
pub(crate) fn read_node<'de, T, C: Read<'de, T>>(
    node: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow<Option<T>> {
    let mut out = None;
    C::read(Native::Node(node), &mut out, cx)?;
    Ok(out)
}

/// The merge of a value that has no keys to keep.
pub(crate) fn replace<'de, T, C: Read<'de, T>>(
    value: &mut T,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    if let Some(new) = read_node::<T, C>(patch, cx)? {
        *value = new;
    }
    Ok(())
}

/// As [`replace`], for a value that a patch could have merged into, but for the way in which it is read.
/// Its `readonly` fields must stay as they are.
pub(crate) fn remake<'de, T, C: Read<'de, T>>(
    value: &mut T,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    let fields = |value: &T| ReadonlyFields::of(&|list| C::check(value, list));
    let old = fields(value);
    replace::<T, C>(value, patch, cx)?;
    if old.is_empty() {
        return Ok(());
    }
    reject_changes(&old, fields(value), cx)
}

fn reject_changes(old: &ReadonlyFields, new: ReadonlyFields, cx: &mut Context<'_>) -> Flow {
    old.changed_in(new).into_iter().try_for_each(|trail| {
        cx.reject_with(|_| Rejection {
            trail,
            ..Problem::Other(problem::readonly()).into()
        })
    })
}
