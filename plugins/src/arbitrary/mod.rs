//! Valid values for proptest.
//!
//! A value is made from a tree of small choices, such as a length or the index of a character, and
//! each choice is confined to what the rules allow. Shrinking simplifies the choices and makes the
//! value again, so a shrunk value obeys the rules just as the first one did. Hypothesis works this
//! way, and calls it internal shrinking.
//!
//! [`source`] records the choices, [`shrink`] simplifies them, and the other modules turn them into
//! values of each shape.

mod choice;
mod containers;
mod declared;
mod leaves;
mod numbers;
mod rules;
mod shrink;
mod source;
mod text;
mod time;

use typed_struct::shape::{Enters, Known, Unknown, kind};

use self::rules::Rules;
use self::source::{Drawn, Source};

/// Names this plugin.
#[doc(hidden)]
pub enum Values {}

macro_rules! enters {
    ($($kind:ident),*) => {$(
        impl<C> Enters<C, kind::$kind> for Values {}
    )*};
}

enters!(Optional, Pointer, List, Set, Map, Tuple, Union);

/// Makes a `T` whose shape is `Self`.
pub trait Draw<T> {
    /// How many layers of `Option` and `Nilable` are around the value. Each begins with one choice.
    const OPTIONS: usize = 0;

    /// A value that obeys the built-in rules among `rules`.
    ///
    /// # Errors
    /// The choices do not lead to one.
    fn draw(source: &mut Source, rules: &Rules) -> Drawn<T>;
}

/// The bound on a type parameter.
#[diagnostic::on_unimplemented(
    message = "`Arbitrary` cannot make a `{Self}`",
    note = "add `#[typed(plugin(Arbitrary))]` to it, or `#[typed(foreign)]` to the field whose type parameter it fills"
)]
pub trait Argument: Known<Values, Shape: Draw<Self>> + Sized {}

#[diagnostic::do_not_recommend]
impl<T: Known<Values, Shape: Draw<T>>> Argument for T {}

/// proptest's `Arbitrary`, under a name whose compile error gives our advice.
#[diagnostic::on_unimplemented(
    message = "`Arbitrary` cannot make a `{Self}`",
    label = "its values are needed here",
    note = "add `#[typed(plugin(Arbitrary))]` to it, or `#[typed(Arbitrary(with = strategy))]` to the field"
)]
pub trait HasStrategy: proptest::arbitrary::Arbitrary {}

#[diagnostic::do_not_recommend]
impl<T: proptest::arbitrary::Arbitrary> HasStrategy for T {}

impl<T: HasStrategy> Draw<T> for Unknown<Values> {
    fn draw(source: &mut Source, _: &Rules) -> Drawn<T> {
        source.foreign(&T::arbitrary())
    }
}

/// What generated code calls, as `__private::arbitrary`.
pub(crate) mod calls {
    pub use core::default::Default;
    pub use core::fmt::Debug;
    pub use core::result::Result::Ok;

    pub use proptest::arbitrary::Arbitrary;

    pub use super::choice::Label;
    pub use super::declared::{Count, Declared, FieldPlan, Fields, Generate, Plan, read, variant};
    pub use super::rules::{Cleaner, Rules};
    pub use super::shrink::Valid;
    pub use super::source::{Drawn, Source};
    pub use super::{Argument, Values};
    pub use typed_struct::Param;
}
