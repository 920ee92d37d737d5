//! Converts a default that is a string literal into the field's type, in the way of `Pick`.

use alloc::string::String;
use core::marker::PhantomData;
use core::str::FromStr;

use super::pick::falls_back;

/// First choice: an alias of an `Option`.
pub struct Text<T>(ByFrom<T>);
/// Second: a type that any text makes.
pub struct ByFrom<T>(ByParsing<T>);
/// Third: one that parses, such as an address or a date.
pub struct ByParsing<T>(ByTrying<T>);
/// Fourth: a newtype with rules.
pub struct ByTrying<T>(Unfit<T>);
/// Last: the compile error.
pub struct Unfit<T>(PhantomData<fn() -> T>);

falls_back!([] Text => ByFrom, ByFrom => ByParsing, ByParsing => ByTrying, ByTrying => Unfit);

impl<T> Text<T> {
    /// The start of the chain.
    pub const IT: Self = Text(ByFrom(ByParsing(ByTrying(Unfit(PhantomData)))));
}

macro_rules! choice {
    ($([$($bound:tt)*] $choice:ident<$ty:ty>, |$text:ident| $value:expr;)*) => {$(
        impl<T: $($bound)*> $choice<$ty> {
            /// The value, unless the type refuses the text.
            #[inline]
            #[must_use]
            pub fn convert(&self, $text: &'static str) -> Option<$ty> {
                $value
            }
        }
    )*};
}

choice! {
    [From<&'static str>] Text<Option<T>>, |text| Some(Some(text.into()));
    [From<&'static str>] ByFrom<T>, |text| Some(text.into());
    [FromStr] ByParsing<T>, |text| text.parse().ok();
    [TryFrom<String>] ByTrying<T>, |text| String::from(text).try_into().ok();
}

#[diagnostic::on_unimplemented(
    message = "this default is text, and `{Self}` cannot be made from text",
    label = "write an expression of that type, such as `Duration::from_secs(30)`, `vec![1, 2]` or `my_function()`"
)]
pub trait FromText {}

impl<T> Unfit<T> {
    pub fn convert(&self, _: &'static str) -> Option<T>
    where
        T: FromText,
    {
        None
    }
}

/// The converted default, where no error can be reported.
///
/// # Panics
/// If its type refused it, which is a mistake in the declaration.
#[inline]
#[track_caller]
pub fn converted_default<T>(value: Option<T>) -> T {
    value.expect("a default that is a string literal is no value of its field's type")
}
