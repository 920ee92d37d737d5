//! Checks enums and ad-hoc unions.

use alloc::string::String;

use super::codec::{Codec, Each, Typed, Use};
use super::error_list::{Checkpoint, ErrorList, Outcome};
use super::step::Step;
use super::table::{Table, flag};
use crate::types::{Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// The variants of an enum. `A` is as for [`Nth`](super::body::Nth).
#[doc(hidden)]
pub trait Variants<A = ()>: Sized {
    /// Their keys and flags.
    const TABLE: &'static Table;

    /// Whether [`Variants::whole`] does anything.
    const HAS_CHECKS: bool = false;

    /// The index of this value's variant.
    fn index(&self) -> usize;

    /// Checks the variant's fields.
    #[inline]
    fn inspect(&self, _faults: &mut ErrorList) {}

    /// Cleans the variant's fields.
    #[inline]
    fn clean(&mut self) {}

    /// Runs the checks of the whole enum.
    #[inline]
    fn whole(&self, _faults: &mut ErrorList) {}
}

/// The codec of an enum whose variants are told apart as `Form` says.
pub struct Enum<Form, A = ()>(Use<(Form, A)>);

/// The forms of an [`Enum`].
pub mod form {
    /// `{"Variant": data}`, or `"Variant"`.
    pub enum External {}
    /// `{"tag": "Variant", ..data}`.
    pub enum Internal {}
    /// `{"tag": "Variant", "content": data}`.
    pub enum Adjacent {}
    /// The data alone, and the first variant that fits.
    pub enum Untagged {}
    /// The data alone, and the variant that fits best.
    pub enum Union {}
    /// A name or an index alone: of a field, or else of a variant.
    pub enum Identifier<const IS_FIELD: bool> {}
    /// The tagged form `F`, with a variant that keeps a value whose tag is unknown.
    pub struct Keeping<F>(super::Use<F>);
    /// The tagged form `F`, and then the untagged variants.
    pub struct OrElse<F>(super::Use<F>);
}

/// Runs the enum's own checks if nothing was found since `start`.
#[inline]
pub(crate) fn check_whole<T: Variants<A>, A>(value: &T, start: Checkpoint, errors: &mut ErrorList) {
    if errors.outcome(start) == Outcome::Clean {
        let checkpoint = errors.checkpoint();
        value.whole(errors);
        if errors.any_since(checkpoint) {
            errors.prefix_path(checkpoint, &Step::Check);
        }
    }
}

/// Moves the errors since `checkpoint` below the key, if any, that holds the variant's data.
#[cold]
fn prefix_variant(errors: &mut ErrorList, checkpoint: Checkpoint, table: &Table, variant: usize) {
    let key = match (table.extras.tag, table.extras.content) {
        _ if table.extras.is_union || table.has(variant, flag::UNTAGGED | flag::KEEPS) => None,
        (None, _) => Some(table.keys[variant]),
        (Some(_), content) => content,
    };
    if let Some(key) = key {
        errors.prefix_path(checkpoint, &Step::Tag(key));
    }
}

impl<T: Variants<A>, Form, A> Codec<T> for Enum<Form, A> {
    #[inline]
    fn check(value: &T, errors: &mut ErrorList) {
        let start = errors.checkpoint();
        value.inspect(errors);
        if errors.any_since(start) {
            prefix_variant(errors, start, T::TABLE, value.index());
        }
        if const { T::HAS_CHECKS } {
            check_whole(value, start, errors);
        }
    }

    #[inline]
    fn clean(value: &mut T) {
        value.clean();
    }

    fn key(value: &T) -> Option<String> {
        Some(T::TABLE.keys[value.index()].into())
    }
}

/// Calls a macro once for each ad-hoc union, with `index Member Codec` for each member.
macro_rules! for_each_union {
    ($then:ident) => {
        $then!(Union2 0 A CA 1 B CB);
        $then!(Union3 0 A CA 1 B CB 2 C CC);
        $then!(Union4 0 A CA 1 B CB 2 C CC 3 D CD);
        $then!(Union5 0 A CA 1 B CB 2 C CC 3 D CD 4 E CE);
        $then!(Union6 0 A CA 1 B CB 2 C CC 3 D CD 4 E CE 5 F CF);
        $then!(Union7 0 A CA 1 B CB 2 C CC 3 D CD 4 E CE 5 F CF 6 G CG);
        $then!(Union8 0 A CA 1 B CB 2 C CC 3 D CD 4 E CE 5 F CF 6 G CG 7 H CH);
    };
}
pub(crate) use for_each_union;

macro_rules! union {
    ($name:ident $($index:tt $member:ident $codec:ident)+) => {
        impl<$($member: Typed),+> Typed for $name<$($member),+> {
            type __Codec = Each<($($member::__Codec,)+)>;
        }

        impl<$($member, $codec: Codec<$member>),+> Codec<$name<$($member),+>> for Each<($($codec,)+)> {
            const INERT: bool = $($codec::INERT)&&+;

            fn check(value: &$name<$($member),+>, errors: &mut ErrorList) {
                match value {
                    $($name::$member(member) => $codec::check(member, errors),)+
                }
            }

            fn clean(value: &mut $name<$($member),+>) {
                match value {
                    $($name::$member(member) => $codec::clean(member),)+
                }
            }

            fn key(value: &$name<$($member),+>) -> Option<String> {
                match value {
                    $($name::$member(member) => $codec::key(member),)+
                }
            }
        }
    };
}

for_each_union!(union);
