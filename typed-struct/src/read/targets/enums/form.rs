//! What all forms of an enum have in common.

use core::marker::PhantomData;

use super::current::{Data, data_for_current};
use super::tag::{self, Found};
use crate::check::codec::{Use, admit};
use crate::check::error_list::Outcome;
use crate::check::problem::Expected;
use crate::check::table::{Table, flag};
use crate::check::variants::{Enum, Variants, check_whole};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, Map, Seed, ValueVisitor, drain_list};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::Replay;
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;
use crate::read::targets::body::keys::reject_second_tag;
use crate::read::targets::body::merge::Merge;
use crate::read::targets::body::unit::NoData;
use crate::read::targets::read::{Read, replace};
use crate::read::targets::slot::{Described, FromInput, SlotVisitor};

/// The variants of the enum `T` that can be read. Generated code implements it for a declared enum
/// itself. For `Nilable` and `Union2` it is on their codec, which says how their members are read.
/// `A` is as for [`Nth`](crate::check::body::Nth).
#[doc(hidden)]
pub trait ReadVariants<'de, T = Self, A = ()> {
    /// Their keys and flags.
    const VARIANTS: &'static Table;

    /// The variant, if it has no data.
    #[inline]
    fn unit(_variant: usize) -> Option<T> {
        None
    }

    /// Gives `out` and the codec of a variant that has data to `visitor`.
    ///
    /// # Errors
    /// If reading cannot go on.
    #[inline]
    fn variant<S: SlotVisitor<'de>>(
        _variant: usize,
        _out: &mut Option<T>,
        _visitor: S,
    ) -> Flow<bool> {
        Ok(false)
    }

    /// Gives the data of the current variant and its codec to `merge`. It is generated only for an enum
    /// with a tag, and gives `false` for a variant that has nothing to merge into.
    ///
    /// # Errors
    /// If reading cannot go on.
    #[inline]
    fn merge(_value: &mut T, _merge: Merge<'_, 'de>) -> Flow<bool> {
        Ok(false)
    }
}

/// A way to tell variants apart.
pub trait Form {
    /// Reads a value, and leaves what its tag was in `found`, also if the read is halted.
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        found: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow;

    /// The fast path: the variant without data that `value` is the name of.
    #[inline]
    fn unit<'de, T, M: ReadVariants<'de, T>>(_value: &Replay<'_, 'de>) -> Option<T> {
        None
    }

    /// Adds the keys of the enum, given how each variant's data describes its own.
    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree);
}

/// Reads the data of one variant.
pub(super) struct DataSeed<'a, T, M>(usize, &'a mut Option<T>, Use<M>);

impl<'a, T, M> DataSeed<'a, T, M> {
    #[inline(always)]
    pub(super) fn new(variant: usize, out: &'a mut Option<T>) -> Self {
        DataSeed(variant, out, PhantomData)
    }
}

impl<'de, T, M: ReadVariants<'de, T>> Seed<'de> for DataSeed<'_, T, M> {
    #[inline]
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        let Some(unit) = M::unit(self.0) else {
            M::variant(self.0, self.1, FromInput(input, cx))?;
            return Ok(());
        };
        if read_no_data(input, M::VARIANTS, self.0, cx)? {
            *self.1 = Some(unit);
        }
        Ok(())
    }
}

/// Takes the data of an unknown variant: anything but a second tag.
struct UnknownData;

impl<'de> ValueVisitor<'de> for UnknownData {
    fn expected(&self) -> Expected {
        Expected::term(term::ANY)
    }

    fn scalar(self, _: Scalar<'de, '_>, _: &mut Context<'de>) -> Flow {
        Ok(())
    }

    fn list<A: List<'de>>(self, list: &mut A, _: &mut Context<'de>) -> Flow {
        drain_list(list).map(drop)
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        while let Some(key) = map.next_key(cx)? {
            if let Some(tag) = map.role().tag.filter(|tag| key.name() == Some(tag)) {
                reject_second_tag(tag, cx)?;
            }
            map.skip()?;
        }
        Ok(())
    }
}

/// Reads what stands for the data of a variant that has none, and says whether that is fine.
fn read_no_data<'de, I: Input<'de>>(
    input: I,
    table: &'static Table,
    variant: usize,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    let checkpoint = cx.errors.checkpoint();
    // Whatever came with an unknown tag is of no known shape, where the format can pass over it.
    if table.has(variant, flag::OTHER) && !(I::HINTED && input.is_binary(cx)) {
        input.visit(UnknownData, cx)?;
    } else {
        input.visit(NoData(table), cx)?;
    }
    Ok(cx.errors.outcome(checkpoint) == Outcome::Clean)
}

pub(super) fn describe<'de, T, M: ReadVariants<'de, T>>(variant: usize) -> Describe {
    let mut describe = None;
    drop(M::variant(variant, &mut None, Described(&mut describe)));
    describe.unwrap_or(KeyTree::nothing)
}

/// The variants of a generic enum whose arguments have the codecs `A`.
struct WithArguments<A>(Use<A>);

impl<'de, T: ReadVariants<'de, T, A>, A> ReadVariants<'de, T> for WithArguments<A> {
    const VARIANTS: &'static Table = T::VARIANTS;

    #[inline]
    fn unit(variant: usize) -> Option<T> {
        T::unit(variant)
    }

    #[inline]
    fn variant<S: SlotVisitor<'de>>(variant: usize, out: &mut Option<T>, visitor: S) -> Flow<bool> {
        T::variant(variant, out, visitor)
    }

    fn merge(value: &mut T, merge: Merge<'_, 'de>) -> Flow<bool> {
        T::merge(value, merge)
    }
}

macro_rules! read_enum {
    ([$($codec:ident),*] $variants:ty) => {
        impl<'de, T, F: Form, $($codec),*> Read<'de, T> for Enum<F, ($($codec),*)>
        where
            T: Variants<($($codec),*)> + ReadVariants<'de, T, ($($codec),*)>,
        {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
                let start = cx.errors.checkpoint();
                F::read::<T, $variants, I>(input, out, &mut Found::Nothing, cx)?;
                if T::HAS_CHECKS && let Some(value) = out {
                    check_whole(value, start, &mut cx.errors);
                }
                Ok(())
            }

            fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                let start = cx.errors.checkpoint();
                let data = match data_for_current(T::TABLE, value.index(), describe::<T, $variants>, patch) {
                    Data::Unchanged => {
                        admit::<T, Self>(value, &mut cx.errors);
                        return Ok(());
                    }
                    Data::Changed(data) if T::merge(value, Merge::new(data, cx))? => data,
                    Data::Changed(_) | Data::Replaced => return replace::<T, Self>(value, patch, cx),
                };
                // Blank content changes nothing, which is for whatever holds the enum to see.
                if let Some(content) = T::TABLE.extras.content.filter(|_| !data.is_blank()) {
                    tag::prefix(start, content, cx);
                }
                check_whole(value, start, &mut cx.errors);
                Ok(())
            }

            fn keys(keys: &mut KeyTree) {
                F::keys(T::TABLE, describe::<T, $variants>, keys);
            }
        }
    };
}

read_enum!([] T);
read_enum!([A, B, C] WithArguments<(A, B, C)>);
