//! What a struct needs to reach the types and checks of one that it includes.

use crate::check::error_list::ErrorList;
use crate::error::Errors;

/// Names a type of an includable struct from where its own name is not in scope.
#[doc(hidden)]
pub trait Included<const N: usize> {
    /// The type.
    type Type: ?Sized;
}

/// Aliases that are their last argument. The others, and the name, show the derive how the base
/// spelt that type, without a claim that its `Vec` or `HashMap` is the standard one.
pub mod spelt {
    /// Lets an alias ignore arguments.
    pub trait Beside<Parts> {
        /// `Self`.
        type Type: ?Sized;
    }

    impl<Whole: ?Sized, Parts> Beside<Parts> for Whole {
        type Type = Whole;
    }

    macro_rules! aliases {
        ($($name:ident<$($part:ident),*>)*) => {$(
            /// `Whole`.
            pub type $name<$($part,)* Whole> = <Whole as Beside<($(*const $part,)*)>>::Type;
        )*};
    }

    aliases! {
        Option<A> Vec<A> Nilable<A> Box<A> Rc<A> Arc<A> Cow<A> VecDeque<A> LinkedList<A> BTreeSet<A>
        BinaryHeap<A> HashSet<A> BTreeMap<A, B> HashMap<A, B> Other<A>
        Union2<A, B> Union3<A, B, C> Union4<A, B, C, D> Union5<A, B, C, D, E>
        Union6<A, B, C, D, E, F> Union7<A, B, C, D, E, F, G> Union8<A, B, C, D, E, F, G, H>
    }
}

/// The standard types that an included field may be written with, for code that has not imported them.
pub mod standard {
    pub use alloc::boxed::Box;
    pub use alloc::string::String;
    pub use alloc::vec::Vec;
    pub use core::option::Option;
}

/// Holds only for `Plain` itself.
#[diagnostic::on_unimplemented(
    message = "an included field has the type `{Self}`, but other macros would read it here as `{Plain}`",
    label = "a name of the standard library means something else here, or in this struct's module",
    note = "write that type with its path in the included struct, or declare the field again here"
)]
pub trait IsWrittenAs<Plain: ?Sized> {}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> IsWrittenAs<T> for T {}

/// Compiles only if an included field's type is what it looks like when written plainly.
pub const fn is_standard<Exact: IsWrittenAs<Plain> + ?Sized, Plain: ?Sized>() {}

/// `Clone`, with an error that fits: a base's check of `&Self` is given a copy of the fields.
#[diagnostic::on_unimplemented(
    message = "a check of the included struct takes the whole struct, which needs `{Self}` to be `Clone`",
    label = "its check cannot come along",
    note = "name the fields in that check, as in `check = my_function(a, b)`, or add `no_checks` here"
)]
pub trait Copied {
    /// A copy.
    #[must_use]
    fn copied(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {
    #[inline]
    fn copied(&self) -> Self {
        self.clone()
    }
}

/// What `check` records.
///
/// # Errors
/// Every error, if there is one.
#[inline]
pub fn errors_of(check: impl FnOnce(&mut ErrorList)) -> Result<(), Errors> {
    let mut errors = ErrorList::default();
    check(&mut errors);
    errors.into_result()
}
