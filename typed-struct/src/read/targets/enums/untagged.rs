//! The forms in which variants are known by their data.

use core::mem;

use super::choose::{Action, Choice, Winner, choose};
use super::external::read_external;
use super::form::{DataSeed, Form, ReadVariants, describe};
use super::tag::Found;
use crate::check::codec::{Each, codec};
use crate::check::table::{Table, TableExtras, flag};
use crate::check::variants::for_each_union;
use crate::check::variants::form::{OrElse, Union, Untagged};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Seed};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::{Native, Replay};
use crate::read::targets::read::Read;
use crate::read::targets::slot::{SlotVisitor, wrap};
use crate::types::{Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// Reads a value as one member.
type ReadMember<'de, T> = fn(usize, Native<'_, 'de>, &mut Option<T>, &mut Context<'de>) -> Flow;

fn try_members<'de, T>(
    value: Replay<'_, 'de>,
    out: &mut Option<T>,
    (table, winner): (&'static Table, Winner),
    read: ReadMember<'de, T>,
    cx: &mut Context<'de>,
) -> Flow {
    // Members are read in place, since the first that is kept is mostly the last that is tried.
    let (mut earlier, mut is_kept) = (None, false);
    let act = &mut |action: Action<'_, 'de>, cx: &mut Context<'de>| {
        let Action::Read(member, input) = action else {
            is_kept = true;
            return Ok(());
        };
        if mem::take(&mut is_kept) {
            earlier = out.take();
        }
        *out = None;
        read(member, input, out, cx)
    };
    // Two unions whose code the compiler merged read alike, so they may share their verdicts.
    let id = read as usize;
    let result = choose(
        Choice {
            id,
            table,
            winner,
            value,
            act,
        },
        cx,
    );
    if !is_kept {
        *out = earlier;
    }
    result
}

fn read_variant<'de, T, M: ReadVariants<'de, T>>(
    variant: usize,
    input: Native<'_, 'de>,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    DataSeed::<T, M>::new(variant, out).read(input, cx)
}

fn keys_of_untagged(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
    let untagged = table
        .without(flag::UNREAD)
        .filter(|variant| table.has(*variant, flag::UNTAGGED));
    keys.takes_null = true;
    untagged.for_each(|variant| describe(variant)(keys));
}

impl Form for Untagged {
    #[inline]
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        _: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        try_members(
            input.replay(cx)?,
            out,
            (M::VARIANTS, Winner::First),
            read_variant::<T, M>,
            cx,
        )
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        keys_of_untagged(table, describe, keys);
    }
}

impl Form for Union {
    #[inline]
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        _: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        if input.is_binary(cx) {
            return read_external::<T, M, I>(input, out, cx);
        }
        try_members(
            input.replay(cx)?,
            out,
            (M::VARIANTS, Winner::Best),
            read_variant::<T, M>,
            cx,
        )
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        keys.takes_null = true;
        table
            .without(flag::UNREAD)
            .for_each(|variant| describe(variant)(keys));
    }
}

impl<F: Form> Form for OrElse<F> {
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        _: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        let read: ReadMember<'de, T> = |member, input, out, cx| match member.checked_sub(1) {
            None => F::read::<T, M, _>(input, out, &mut Found::Nothing, cx),
            Some(variant) => read_variant::<T, M>(variant, input, out, cx),
        };
        let value = input.replay(cx)?;
        if let unit @ Some(_) = F::unit::<T, M>(&value) {
            *out = unit;
            return value.finish();
        }
        try_members(value, out, (M::VARIANTS, Winner::TagsFirst), read, cx)
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        F::keys(table, describe, keys);
        keys_of_untagged(table, describe, keys);
    }
}

macro_rules! union {
    ($name:ident $($index:tt $member:ident $codec:ident)+) => {
        impl<'de, $($member, $codec: Read<'de, $member>),+> ReadVariants<'de, $name<$($member),+>> for Each<($($codec,)+)> {
            const VARIANTS: &'static Table = &Table {
                name: stringify!($name),
                keys: &[$(stringify!($member)),+],
                flags: &[0; [$($index),+].len()],
                extras: &TableExtras::NONE,
            };

            fn variant<S: SlotVisitor<'de>>(variant: usize, out: &mut Option<$name<$($member),+>>, visitor: S) -> Flow<bool> {
                match variant {
                    $($index => wrap(visitor, out, codec::<$codec>(), $name::$member),)+
                    _ => Ok(false),
                }
            }
        }

        impl<'de, $($member, $codec: Read<'de, $member>),+> Read<'de, $name<$($member),+>> for Each<($($codec,)+)> {
            fn read<I: Input<'de>>(input: I, out: &mut Option<$name<$($member),+>>, cx: &mut Context<'de>) -> Flow {
                Union::read::<_, Self, I>(input, out, &mut Found::Nothing, cx)
            }

            fn keys(keys: &mut KeyTree) {
                let table = <Self as ReadVariants<'de, $name<$($member),+>>>::VARIANTS;
                Union::keys(table, describe::<$name<$($member),+>, Self>, keys);
            }
        }
    };
}

for_each_union!(union);
