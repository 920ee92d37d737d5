//! A tagged enum whose `other` variant keeps the value that had an unknown tag.

use core::marker::PhantomData;

use super::form::{Data, Form, InForm, Members};
use super::tag::Found;
use crate::check::table::{Table, flag};
use crate::check::variants::form::Keeping;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Held, Input};
use crate::read::protocol::outline::{Describe, Outline};

fn keeper(table: &Table) -> Option<usize> {
    table
        .without(flag::UNREAD)
        .find(|case| table.has(*case, flag::KEEPS))
}

impl<F: Form> Form for Keeping<F> {
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error> {
        // There it is an ordinary variant, since such a format may be unable to keep a value.
        if !I::READABLE && cx.settings.binary && M::TABLE.extras.tag.is_none() {
            return F::read::<T, M, I>(input, out, cx);
        }
        let (held, mut found) = (input.hold(cx)?, Found::Nothing);
        let (mark, tally) = (cx.errors.checkpoint(), cx.tally.clone());
        let tagged = InForm::<T, M, F> {
            out: &mut *out,
            found: &mut found,
            form: PhantomData,
        };
        held.clone().replay(tagged, cx).map_err(Halted::unwind)?;
        let (Found::Unknown, Some(case)) = (found, keeper(M::TABLE)) else {
            return Ok(found);
        };
        cx.errors.list.truncate(mark);
        cx.tally = tally;
        held.replay(Data::<T, M>::new(case, out), cx)
            .map_err(Halted::unwind)?;
        Ok(Found::Case {
            case,
            spelling: case,
        })
    }

    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
        F::outline(table, describe, outline);
        if let Some(case) = keeper(table) {
            describe(case)(outline);
        }
    }
}
