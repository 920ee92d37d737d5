//! What unions note about their attempts.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::check::error_list::Fault;

/// Tells one buffered value from another.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identity {
    pub(crate) addresses: Vec<usize>,
    pub(crate) keys: Vec<(usize, String)>,
}

/// What an attempt made of the keys it was given.
#[derive(Clone, Default)]
pub(crate) struct Tally {
    /// Keys that no field took.
    pub(crate) ignored: usize,
    /// Floats that were taken for integers.
    pub(crate) narrowed: usize,
    /// Integers that were taken for floats.
    pub(crate) widened: usize,
    /// The entries of a flattened field's input that were looked at, and whether they are used up.
    pub(crate) claimed: Vec<(usize, bool)>,
}

impl Tally {
    pub(crate) fn add(&mut self, other: Tally) {
        self.ignored += other.ignored;
        self.narrowed += other.narrowed;
        self.widened += other.widened;
        self.claimed.extend(other.claimed);
    }
}

/// How a union fared on a value.
#[derive(Clone)]
pub(crate) enum Verdict {
    Fits { member: usize, lax: bool },
    Fails(Vec<Fault>, Tally),
}

/// What the outermost union remembers, so that those inside it do not start over for each member.
#[derive(Default)]
pub(crate) struct Memo {
    pub(crate) verdicts: BTreeMap<((usize, usize), bool, Identity), Verdict>,
    pub(crate) recalls: usize,
}
