//! What a codec must offer for its type to be read.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde_core::Deserialize;

use super::shared::Shared;
use crate::check::codec::{Codec, Typed, Use};
use crate::check::error_list::Fault;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Consume, Held, Input, Map};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;

/// Reads a `T`. What it gives has been cleaned and checked, and its errors are in the context.
#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be read",
    label = "this type needs `TypedStruct` or `Deserialize`",
    note = "to leave a field out, write `#[typed(skip)]`; to read none, `#[typed(deserialize = false)]`"
)]
pub trait Read<'de, T>: Codec<T> + Sized {
    /// When flattened, it takes every key that nothing else took.
    const TAKES_ANY_KEY: bool = false;

    /// Leaves `out` empty if there is no value to make.
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error>;

    /// The value of a key that is not there.
    #[inline]
    fn absent(_: &mut Context<'de>) -> Option<T> {
        None
    }

    /// Applies a merge patch.
    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        replace::<T, Self>(value, patch, cx)
    }

    /// Adds the keys that it takes.
    fn outline(_: &mut Outline) {}

    /// Starts to read it as a flattened field.
    fn part() -> impl Part<'de, T> {
        Buffered::<T, Self> {
            value: None,
            errors: Vec::new(),
            touched: false,
            codec: PhantomData,
        }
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
    label = "it says `#[typed(deserialize = false)]`, or is not a typed struct or a built-in type",
    note = "remove that option if it is there",
    note = "otherwise derive `TypedStruct`, or put `#[typed(foreign)]` on the field whose type parameter it fills"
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

/// Reads a value with the codec `C`.
pub(crate) struct Slot<'a, T, C>(&'a mut Option<T>, Use<C>);

impl<'a, T, C> Slot<'a, T, C> {
    #[inline]
    pub(crate) fn new(out: &'a mut Option<T>) -> Self {
        Slot(out, PhantomData)
    }
}

impl<'de, T, C: Read<'de, T>> Consume<'de> for Slot<'_, T, C> {
    #[inline]
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        C::read(input, self.0, cx)
    }
}

/// Reads a value that was kept.
pub(crate) fn replay<'de, T, C: Read<'de, T>>(
    held: impl Held<'de>,
    cx: &mut Context<'de>,
) -> Result<Option<T>, Halted> {
    let mut out = None;
    held.replay(Slot::<T, C>::new(&mut out), cx)?;
    Ok(out)
}

/// The merge of a value that has no keys to keep.
pub(crate) fn replace<'de, T, C: Read<'de, T>>(
    value: &mut T,
    patch: Node<'de>,
    cx: &mut Context<'de>,
) -> Result<(), Halted> {
    if let Some(new) = replay::<T, C>(patch, cx)? {
        *value = new;
    }
    Ok(())
}

/// A flattened value that is being read.
pub trait Part<'de, T> {
    /// It cannot take its keys one by one, so that those nobody takes must be kept for it.
    const BUFFERS: bool;

    /// Reads the map's next value if `key` is its own, and says whether it did.
    fn offer<A: Map<'de>>(
        &mut self,
        key: &str,
        map: &mut A,
        cx: &mut Context<'de>,
    ) -> Result<bool, A::Error>;

    /// Takes from the entries that were kept. Those that take any key have the `last` turn.
    fn share<H: Held<'de>>(
        &mut self,
        shared: &mut Shared<'de, H>,
        last: bool,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted>;

    /// Whether any of its keys came.
    fn is_touched(&self) -> bool;

    /// Adds the keys that it takes one by one.
    fn names(&self, names: &mut Vec<&'static str>);

    /// Makes the value, whose errors so far are those since `start`.
    fn finish(self, start: usize, cx: &mut Context<'de>) -> Option<T>;
}

/// A flattened value that is read from kept entries.
struct Buffered<T, C> {
    value: Option<T>,
    /// Set aside, since they are no errors if the value is optional and none of its keys came.
    errors: Vec<Fault>,
    touched: bool,
    codec: Use<C>,
}

impl<'de, T, C: Read<'de, T>> Part<'de, T> for Buffered<T, C> {
    const BUFFERS: bool = true;

    fn offer<A: Map<'de>>(
        &mut self,
        _: &str,
        _: &mut A,
        _: &mut Context<'de>,
    ) -> Result<bool, A::Error> {
        Ok(false)
    }

    fn share<H: Held<'de>>(
        &mut self,
        shared: &mut Shared<'de, H>,
        last: bool,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted> {
        if last == C::TAKES_ANY_KEY {
            let (mark, claims) = (cx.errors.checkpoint(), cx.tally.claimed.len());
            self.value = replay::<T, C>(shared.available(), cx)?;
            self.touched = shared.settle(claims, last, cx);
            self.errors = cx.errors.list.split_off(mark);
            if self.value.is_none() {
                // Without a good tag, the keys of its variants were not looked at, but they came.
                self.touched |= shared.see(&Outline::of(&[C::outline]));
            }
        }
        Ok(())
    }

    fn is_touched(&self) -> bool {
        self.touched
    }

    fn names(&self, _: &mut Vec<&'static str>) {}

    fn finish(self, _: usize, cx: &mut Context<'de>) -> Option<T> {
        cx.errors.list.extend(self.errors);
        self.value
    }
}
