//! A tagged enum whose `other` variant keeps the value that had an unknown tag.

use super::form::{DataSeed, Form, ReadVariants};
use super::tag::Found;
use crate::check::table::{Table, flag};
use crate::check::variants::form::Keeping;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Seed};
use crate::read::protocol::key_tree::{Describe, KeyTree};

fn keeper(table: &Table) -> Option<usize> {
    table
        .without(flag::UNREAD)
        .find(|variant| table.has(*variant, flag::KEEPS))
}

impl<F: Form> Form for Keeping<F> {
    fn read<'de, T, M: ReadVariants<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        found: &mut Found,
        cx: &mut Context<'de>,
    ) -> Flow {
        // There it is an ordinary variant, since such a format may be unable to keep a value.
        if const { M::VARIANTS.extras.tag.is_none() } && input.is_binary(cx) {
            return F::read::<T, M, I>(input, out, found, cx);
        }
        let value = input.replay(cx)?;
        let tagged = cx.attempt_to_gather(&mut |cx| {
            value.read(&mut |input| F::read::<T, M, _>(input, out, found, cx))
        })?;
        if let (Found::Unknown, Some(variant)) = (*found, keeper(M::VARIANTS)) {
            *found = Found::Variant {
                variant,
                key: variant,
            };
            value.read(&mut |input| DataSeed::<T, M>::new(variant, out).read(input, cx))?;
        } else {
            cx.commit(tagged)?;
        }
        value.finish()
    }

    fn keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
        F::keys(table, describe, keys);
        if let Some(variant) = keeper(table) {
            describe(variant)(keys);
        }
    }
}
