//! Lists of a fixed length: tuples and arrays.

use core::array;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::items::ItemPatches;
use super::lists::{note_format, read_item};
use super::read::{Read, replace};
use crate::check::codec::{Each, Use};
use crate::check::containers::for_each_tuple;
use crate::check::problem::Expected;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, ValueVisitor, Want, end_list};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;

/// Reads a tuple or an array `T`, whose items have the codecs `C`.
struct FixedVisitor<'a, T, C>(&'a mut Option<T>, Use<C>);

/// Ends a list that must have `len` items, of which `found` were read. It says whether it has.
#[cfg_attr(not(debug_assertions), inline(always))]
fn end<'de, A: List<'de>>(
    list: &mut A,
    (expected, len): (Expected, usize),
    mut found: usize,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    if found == len {
        found += end_list(list)?;
    }
    if found != len {
        cx.wrong_length(expected, len, found)?;
    }
    Ok(found == len)
}

macro_rules! fixed_length {
    ($words:literal, $len:expr) => {
        const WANT: Want = Want::List;

        #[inline]
        fn expected(&self) -> Expected {
            Expected::sized($words, $len)
        }

        #[inline]
        fn request<D: Deserializer<'de>, V: Visitor<'de>>(
            deserializer: D,
            visitor: V,
        ) -> Result<V::Value, D::Error> {
            deserializer.deserialize_tuple($len, visitor)
        }
    };
}

impl<'de, T, C: Read<'de, T>, const N: usize> ValueVisitor<'de> for FixedVisitor<'_, [T; N], C> {
    fixed_length!("an array of length", N);

    #[inline]
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        let (mut items, mut found) = ([const { None }; N], 0);
        while found < N && read_item::<T, C, A>(list, found, &mut items[found], cx)? {
            found += 1;
        }
        if end(list, (self.expected(), N), found, cx)? && items.iter().all(Option::is_some) {
            *self.0 = Some(array::from_fn(|at| {
                items[at].take().expect("every item is there")
            }));
        }
        Ok(())
    }
}

impl<'de, T, C: Read<'de, T>, const N: usize> Read<'de, [T; N]> for Each<C> {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<[T; N]>, cx: &mut Context<'de>) -> Flow {
        if const { N == 0 } {
            note_format(&input, cx);
        }
        input.visit(FixedVisitor::<_, C>(out, PhantomData), cx)
    }

    #[inline(always)]
    fn took_no_input(cx: &Context<'de>) -> bool {
        N == 0 || C::took_no_input(cx)
    }

    fn merge(array: &mut [T; N], patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        let Some(mut patches) = ItemPatches::of(patch) else {
            return replace::<_, Self>(array, patch, cx);
        };
        for item in array {
            patches.item::<T, C>(item, cx)?;
        }
        patches.close_fixed(cx)
    }

    fn keys(keys: &mut KeyTree) {
        keys.items.push(C::keys);
    }
}

macro_rules! tuple {
    ($($index:tt $ty:ident $codec:ident)+) => {
        impl<'de, $($ty, $codec: Read<'de, $ty>),+> ValueVisitor<'de> for FixedVisitor<'_, ($($ty,)+), ($($codec,)+)> {
            fixed_length!("a tuple of size", [$($index),+].len());

            #[inline]
            fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
                let (mut items, mut found, mut all_empty) = (($(None::<$ty>,)+), 0, true);
                $(if found == $index && read_item::<$ty, $codec, A>(list, $index, &mut items.$index, cx)? {
                    found += 1;
                    all_empty &= $codec::took_no_input(cx);
                })+
                if A::HINTED {
                    cx.struct_was_empty = all_empty;
                }
                if end(list, (self.expected(), [$($index),+].len()), found, cx)? {
                    *self.0 = (|| Some(($(items.$index?,)+)))();
                }
                Ok(())
            }
        }

        impl<'de, $($ty, $codec: Read<'de, $ty>),+> Read<'de, ($($ty,)+)> for Each<($($codec,)+)> {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<($($ty,)+)>, cx: &mut Context<'de>) -> Flow {
                input.visit(FixedVisitor::<_, ($($codec,)+)>(out, PhantomData), cx)
            }

            #[inline(always)]
            fn took_no_input(cx: &Context<'de>) -> bool {
                cx.struct_was_empty
            }

            fn merge(tuple: &mut ($($ty,)+), patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                let Some(mut patches) = ItemPatches::of(patch) else {
                    return replace::<_, Self>(tuple, patch, cx);
                };
                $(patches.item::<$ty, $codec>(&mut tuple.$index, cx)?;)+
                patches.close_fixed(cx)
            }

            fn keys(keys: &mut KeyTree) {
                $(keys.items.push($codec::keys);)+
            }
        }
    };
}

for_each_tuple!(tuple);
