//! The forms in which variants are known by their data.

use core::marker::PhantomData;

use super::choose::{Attempts, Choice, choose};
use super::external::read_external;
use super::form::{Data, Form, InForm, Members, describe};
use super::tag::Found;
use crate::check::codec::{Each, codec};
use crate::check::table::{Table, TableExtras, flag};
use crate::check::variants::for_each_union;
use crate::check::variants::form::{OrElse, Union, Untagged};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Held, Input};
use crate::read::protocol::memo::Identity;
use crate::read::protocol::outline::{Describe, Outline};
use crate::read::targets::read::Read;
use crate::read::targets::source::{SlotVisitor, wrap};
use crate::types::{Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// Reads a kept value as one member.
type ReadMember<'de, T, H> = fn(usize, H, &mut Option<T>, &mut Context<'de>) -> Result<(), Halted>;

struct Candidates<'a, 'de, T, H> {
    held: H,
    read: ReadMember<'de, T, H>,
    last: Option<T>,
    out: &'a mut Option<T>,
}

impl<'de, T, H: Held<'de>> Attempts<'de> for Candidates<'_, 'de, T, H> {
    fn attempt(&mut self, member: usize, cx: &mut Context<'de>) -> Result<(), Halted> {
        self.last = None;
        (self.read)(member, self.held.clone(), &mut self.last, cx)
    }

    fn keep(&mut self) {
        *self.out = self.last.take();
    }

    fn identify(&self, identity: &mut Identity) {
        self.held.identify(identity);
    }

    fn is_blank(&self) -> bool {
        self.held.is_blank()
    }
}

fn try_members<'de, T, I: Input<'de>>(
    input: I,
    out: &mut Option<T>,
    table: &Table,
    rules: Rules,
    read: ReadMember<'de, T, I::Held>,
    cx: &mut Context<'de>,
) -> Result<Found, I::Error> {
    let mut candidates = Candidates {
        held: input.hold(cx)?,
        read,
        last: None,
        out,
    };
    let members =
        &mut |from| (from..=table.flags.len()).find(|member| rules.is_member(table, *member));
    // Two unions whose code the compiler merged read alike, so they may share their verdicts.
    let id = (read as usize, core::ptr::from_ref(table).addr());
    let choice = Choice {
        id,
        members,
        first: rules != Rules::Best,
        expecting: table.extras.expecting,
    };
    choose(choice, &mut candidates, cx).map_err(Halted::unwind)?;
    Ok(Found::Nothing)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rules {
    First,
    Best,
    /// Member 0 is the tagged form, and each other is the variant before it.
    AfterTags,
}

impl Rules {
    fn is_member(self, table: &Table, member: usize) -> bool {
        match (self, member.checked_sub(1)) {
            (Rules::AfterTags, None) => true,
            (Rules::AfterTags, Some(case)) => {
                table.has(case, flag::UNTAGGED) && !table.has(case, flag::UNREAD)
            }
            _ => member < table.flags.len() && !table.has(member, flag::UNREAD),
        }
    }
}

fn read_variant<'de, T, M: Members<'de, T>, H: Held<'de>>(
    case: usize,
    held: H,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), Halted> {
    held.replay(Data::<T, M>::new(case, out), cx)
}

fn outline_all(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
    let untagged = table
        .without(flag::UNREAD)
        .filter(|case| table.has(*case, flag::UNTAGGED));
    untagged.for_each(|case| describe(case)(outline));
}

impl Form for Untagged {
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error> {
        try_members(
            input,
            out,
            M::TABLE,
            Rules::First,
            read_variant::<T, M, I::Held>,
            cx,
        )
    }

    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
        outline_all(table, describe, outline);
    }
}

impl Form for Union {
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error> {
        if !I::READABLE && cx.settings.binary {
            return read_external::<T, M, I>(input, out, cx).map(|()| Found::Nothing);
        }
        try_members(
            input,
            out,
            M::TABLE,
            Rules::Best,
            read_variant::<T, M, I::Held>,
            cx,
        )
    }

    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
        table
            .without(flag::UNREAD)
            .for_each(|case| describe(case)(outline));
    }
}

impl<F: Form> Form for OrElse<F> {
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error> {
        let read: ReadMember<'de, T, I::Held> = |member, held, out, cx| match member.checked_sub(1)
        {
            None => held.replay(
                InForm::<T, M, F> {
                    out,
                    found: &mut Found::Nothing,
                    form: PhantomData,
                },
                cx,
            ),
            Some(case) => read_variant::<T, M, _>(case, held, out, cx),
        };
        try_members(input, out, M::TABLE, Rules::AfterTags, read, cx)
    }

    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
        F::outline(table, describe, outline);
        outline_all(table, describe, outline);
    }
}

macro_rules! union {
    ($name:ident $($index:tt $member:ident $codec:ident)+) => {
        impl<'de, $($member, $codec: Read<'de, $member>),+> Members<'de, $name<$($member),+>> for Each<($($codec,)+)> {
            const TABLE: &'static Table = &Table {
                name: stringify!($name),
                keys: &[$(stringify!($member)),+],
                flags: &[0; [$($index),+].len()],
                extras: &TableExtras::NONE,
            };

            fn unit(_: usize) -> Option<$name<$($member),+>> {
                None
            }

            fn variant<S: SlotVisitor<'de>>(case: usize, out: &mut Option<$name<$($member),+>>, source: S) -> Result<(), S::Error> {
                match case {
                    $($index => wrap(source, out, codec::<$codec>(), $name::$member),)+
                    _ => Ok(()),
                }
            }
        }

        impl<'de, $($member, $codec: Read<'de, $member>),+> Read<'de, $name<$($member),+>> for Each<($($codec,)+)> {
            fn read<I: Input<'de>>(input: I, out: &mut Option<$name<$($member),+>>, cx: &mut Context<'de>) -> Result<(), I::Error> {
                Union::read::<_, Self, I>(input, out, cx).map(drop)
            }

            fn outline(outline: &mut Outline) {
                let table = <Self as Members<'de, $name<$($member),+>>>::TABLE;
                Union::outline(table, describe::<$name<$($member),+>, Self>, outline);
            }
        }
    };
}

for_each_union!(union);
