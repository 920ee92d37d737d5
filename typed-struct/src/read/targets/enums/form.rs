//! What all forms of an enum have in common.

use core::marker::PhantomData;

use super::tag::Found;
use crate::check::codec::Use;
use crate::check::error_list::{LAST, Step};
use crate::check::table::{Table, flag};
use crate::check::variants::{Enum, Variants, check_whole};
use crate::error::{problem, term};
use crate::read::protocol::context::Context;
use crate::read::protocol::input::{Consume, Expect, Input, Map, Seq, drain_seq};
use crate::read::protocol::outline::{Describe, Outline};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::buffer::next_key;
use crate::read::targets::body::keys::skip;
use crate::read::targets::body::unit::Nothing;
use crate::read::targets::read::Read;
use crate::read::targets::source::{Described, SlotVisitor, Whole};

/// The variants of a declared enum that can be read.
pub trait ReadVariants<'de>: Variants {
    /// The variant, if it has no data.
    #[inline]
    fn unit(_case: usize) -> Option<Self> {
        None
    }

    /// Gives `out` and the codec of a variant that has data to `source`.
    ///
    /// # Errors
    /// Those of `source`.
    #[inline]
    fn variant<S: SlotVisitor<'de>>(
        _case: usize,
        _out: &mut Option<Self>,
        _source: S,
    ) -> Result<(), S::Error> {
        Ok(())
    }
}

/// As [`ReadVariants`], on a codec, so that the enum's members may have any codecs.
pub trait Members<'de, T> {
    const TABLE: &'static Table;

    fn unit(case: usize) -> Option<T>;

    fn variant<S: SlotVisitor<'de>>(
        case: usize,
        out: &mut Option<T>,
        source: S,
    ) -> Result<(), S::Error>;
}

enum Declared {}

impl<'de, T: ReadVariants<'de>> Members<'de, T> for Declared {
    const TABLE: &'static Table = T::TABLE;

    #[inline]
    fn unit(case: usize) -> Option<T> {
        T::unit(case)
    }

    #[inline]
    fn variant<S: SlotVisitor<'de>>(
        case: usize,
        out: &mut Option<T>,
        source: S,
    ) -> Result<(), S::Error> {
        T::variant(case, out, source)
    }
}

/// A way to tell variants apart.
pub trait Form {
    /// Reads a value, and says what its tag was.
    fn read<'de, T, M: Members<'de, T>, I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<Found, I::Error>;

    /// Adds the keys of the enum, given how each variant's data describes itself.
    fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline);
}

/// Reads a value in the form `F`.
pub(super) struct InForm<'a, T, M, F> {
    pub(super) out: &'a mut Option<T>,
    pub(super) found: &'a mut Found,
    pub(super) form: Use<(M, F)>,
}

impl<'de, T, M: Members<'de, T>, F: Form> Consume<'de> for InForm<'_, T, M, F> {
    #[inline]
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        *self.found = F::read::<T, M, I>(input, self.out, cx)?;
        Ok(())
    }
}

/// Reads the data of one variant.
pub(super) struct Data<'a, T, M>(usize, &'a mut Option<T>, Use<M>);

impl<'a, T, M> Data<'a, T, M> {
    #[inline]
    pub(super) fn new(case: usize, out: &'a mut Option<T>) -> Self {
        Data(case, out, PhantomData)
    }
}

impl<'de, T, M: Members<'de, T>> Consume<'de> for Data<'_, T, M> {
    #[inline]
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        let Some(unit) = M::unit(self.0) else {
            return M::variant(self.0, self.1, Whole(input, cx));
        };
        if read_nothing(input, M::TABLE, self.0, cx)? {
            *self.1 = Some(unit);
        }
        Ok(())
    }
}

/// The data of an unknown variant: anything but a second tag.
struct Unknown;

impl<'de> Expect<'de> for Unknown {
    fn expected(&self) -> &'static str {
        term::ANY
    }

    fn scalar(self, _: Scalar<'de, '_>, _: &mut Context<'de>) {}

    fn seq<A: Seq<'de>>(self, mut seq: A, _: &mut Context<'de>) -> Result<(), A::Error> {
        drain_seq(&mut seq).map(drop)
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        while let Some(key) = next_key(&mut map, cx)? {
            if let Some(tag) = map.tag().filter(|tag| key.name() == Some(tag)) {
                cx.fail_at(&Step::key(LAST, tag), problem::duplicate());
            }
            skip(&mut map, cx)?;
        }
        Ok(())
    }
}

fn read_nothing<'de, I: Input<'de>>(
    input: I,
    table: &'static Table,
    case: usize,
    cx: &mut Context<'de>,
) -> Result<bool, I::Error> {
    let mark = cx.errors.checkpoint();
    // Whatever came with an unknown tag is of no known shape, where the format can pass over it.
    if table.has(case, flag::OTHER) && !(I::HINTED && cx.settings.binary) {
        input.take(Unknown, cx)?;
    } else {
        input.take(Nothing(table), cx)?;
    }
    Ok(cx.errors.checkpoint() == mark)
}

pub(super) fn describe<'de, T, M: Members<'de, T>>(case: usize) -> Describe {
    let mut describe = None;
    drop(M::variant(case, &mut None, Described(&mut describe)));
    describe.unwrap_or(Outline::nothing)
}

impl<'de, T: ReadVariants<'de>, F: Form> Read<'de, T> for Enum<F> {
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        let start = cx.errors.checkpoint();
        F::read::<T, Declared, I>(input, out, cx)?;
        if let Some(value) = out {
            check_whole(value, start, &mut cx.errors);
        }
        Ok(())
    }

    fn outline(outline: &mut Outline) {
        F::outline(T::TABLE, describe::<T, Declared>, outline);
    }
}
