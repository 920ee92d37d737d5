//! The state of one read.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::mem;

use serde_core::de;

use super::attempt::{FitScore, Identity, Verdict};
use super::limits::{Limits, UNION_WORK};
use super::node::Node;
use super::scalar::Scalar;
use super::settings::Settings;
use crate::check::error_list::{Checkpoint, ErrorList, Outcome};
use crate::check::problem::{Problem, SerdeError};
use crate::error::{Error, problem};
use crate::format::Format;
use crate::read::json::tokenizer::Tokenizer;

/// Reading cannot go on. The context knows why; if it does not, the source has failed and knows.
pub struct Halted;

/// The result of a step of reading. A wrong value is no `Err` unless the read ends with it.
pub type Flow<T = ()> = Result<T, Halted>;

/// What happens after input that cannot be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recovery {
    /// It is recorded and skipped, so that the read reports every error.
    Gather,
    /// The read ends with serde's own error, as `Deserialize` must. Broken rules are still gathered.
    Raise,
    /// The read ends, and nothing is worded. A union only needs to know whether a member fits.
    Trial,
}

/// Why a read was halted.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Stop {
    /// Input could not be read, under [`Recovery::Raise`] or [`Recovery::Trial`].
    Rejected,
    /// There are enough errors. It ends only the attempt that it happens in, as `Rejected` does.
    Full,
    /// The errors so far are the result of the whole read.
    Fatal,
}

/// The state of one read.
pub struct Context<'de> {
    pub(crate) errors: ErrorList,
    pub(crate) settings: Settings,
    pub(crate) limits: Limits,
    pub(crate) fit: FitScore,
    /// The struct that was last read from a list took no input. See `Read::took_no_input`.
    pub(crate) struct_was_empty: bool,
    /// This read is inside a union of its own, whose value the keys of `Extras::verdicts` point into.
    pub(crate) remembers_verdicts: bool,
    pub(super) recovery: Recovery,
    pub(super) stop: Option<Stop>,
    /// The text being read, if it lives for `'de`.
    pub(super) borrowed_input: &'de str,
    pub(super) extras: Option<Box<Extras<'de>>>,
}

/// The state that few reads need. It is allocated on first use.
#[derive(Default)]
pub(crate) struct Extras<'de> {
    /// What `Deserialize` raises for the first input that could not be read.
    pub(super) serde_error: Option<Box<SerdeError>>,
    /// What the flattened field that is being read has made of the entries that it shares: the id of
    /// each one that it looked at, and whether it used that up.
    pub(crate) claims: Vec<(usize, bool)>,
    /// A stack of the items of the lists and maps that are being buffered.
    pub(crate) nodes: Vec<Node<'de>>,
    /// How the unions inside the outermost one have fared so far.
    pub(crate) verdicts: BTreeMap<Identity, Verdict>,
    /// The work in such unions that was thrown away with a member that lost.
    pub(crate) wasted_work: usize,
    /// The items of lists that took no input.
    pub(crate) empty_items: usize,
    /// The format failed on a value whose type was not yet known, and which may be a secret.
    pub(crate) failed_to_buffer: bool,
    /// See [`Context::note_secret_nearby`].
    pub(crate) is_near_secret: bool,
    /// The keys of YAML's maps are buffered as they are written.
    pub(crate) wants_text_keys: bool,
    /// The lists that a patch of indexes has changed in place: the address of the patch's entries, and
    /// the length that the list had. Paths need both to name items as the input did.
    pub(crate) patched_lists: BTreeMap<usize, usize>,
}

impl<'de> Context<'de> {
    #[inline]
    pub(crate) fn new(errors: ErrorList, settings: Settings, limits: Limits) -> Self {
        Context {
            errors,
            settings,
            limits,
            fit: FitScore::default(),
            struct_was_empty: false,
            remembers_verdicts: false,
            recovery: if settings.serde_shapes {
                Recovery::Raise
            } else {
                Recovery::Gather
            },
            stop: None,
            borrowed_input: "",
            extras: None,
        }
    }

    #[inline]
    pub(crate) fn extras(&mut self) -> &mut Extras<'de> {
        self.extras.get_or_insert_default()
    }

    /// How many claims on shared entries there are.
    #[inline]
    pub(crate) fn claim_count(&self) -> usize {
        self.extras.as_ref().map_or(0, |extras| extras.claims.len())
    }

    /// Takes away the claims on shared entries.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn take_claims(&mut self) -> Vec<(usize, bool)> {
        let extras = self.extras.as_mut();
        extras.map_or_else(Vec::new, |extras| mem::take(&mut extras.claims))
    }

    /// Why the read was halted, unless its source failed.
    pub(crate) fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// Whether nobody will see the errors.
    #[inline]
    pub(crate) fn is_trial(&self) -> bool {
        self.recovery == Recovery::Trial
    }

    #[cfg(any(feature = "json", feature = "std"))]
    pub(crate) fn set_borrowed_input(&mut self, text: &'de str) {
        self.borrowed_input = text;
    }

    /// `text` with the lifetime `'de`, if it is part of an input that lives that long. The tokenizer
    /// cannot say so in its types, since it also reads text that it owns, such as decoded UTF-16.
    #[inline]
    pub(crate) fn borrow_text(&self, text: &str) -> Option<&'de str> {
        let start = text.as_ptr().addr();
        let start = start.wrapping_sub(self.borrowed_input.as_ptr().addr());
        match self
            .borrowed_input
            .get(start..start.wrapping_add(text.len()))
        {
            None if text.is_empty() => Some(""),
            found => found,
        }
    }

    /// Consumes the next value if it is a string with no escapes that lives for `'de`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_borrowed(&self, tokenizer: &Tokenizer<'_>) -> Option<&'de str> {
        tokenizer.eat_plain(self.borrowed_input)
    }

    /// Whether null stands for an empty map or list, as a YAML section of only comments does.
    /// `yaml::fill_sections` has seen to that, except inside foreign types.
    #[cold]
    pub(crate) fn takes_empty_section(&self) -> bool {
        self.settings.format == Format::Yaml && !self.settings.serde_shapes && !self.limits.in_union
    }

    /// The scalar's text, if it can be kept for `'de`.
    #[inline]
    pub(crate) fn borrow(&self, scalar: Scalar<'de, '_>) -> Option<&'de str> {
        match scalar {
            Scalar::BorrowedText(text) => Some(text),
            Scalar::Text(text) => self.borrow_text(text),
            _ => None,
        }
    }

    /// The scalar's bytes, if they can be kept for `'de`.
    #[inline]
    pub(crate) fn borrow_bytes(&self, scalar: Scalar<'de, '_>) -> Option<&'de [u8]> {
        match scalar {
            Scalar::BorrowedBytes(bytes) => Some(bytes),
            _ => self.borrow(scalar).map(str::as_bytes),
        }
    }

    /// Buffers a scalar, without a copy of its text if that can be borrowed.
    #[inline]
    pub(crate) fn node(&self, scalar: Scalar<'de, '_>) -> Node<'de> {
        match self.borrow(scalar) {
            Some(text) => Node::BorrowedText(text),
            None => Node::of(scalar),
        }
    }

    pub(crate) fn halt(&mut self, stop: Stop) -> Halted {
        self.stop = Some(stop);
        Halted
    }

    /// Records a limit that was reached, which ends the whole read.
    #[cold]
    pub(crate) fn abort(&mut self, error: Error) -> Halted {
        (self.errors).record(Problem::Fatal(error), Outcome::Unreadable, None);
        self.halt(Stop::Fatal)
    }

    /// Halts once there are more errors than will be reported.
    #[inline]
    pub(crate) fn halt_if_full(&mut self) -> Flow {
        if self.errors.is_full() {
            return Err(self.halt(Stop::Full));
        }
        Ok(())
    }

    /// The error that unwinds a serde format, after a halt that did not come from that format.
    #[cold]
    pub(crate) fn raise<E: de::Error>(&mut self) -> E {
        match self.take_serde_error() {
            Some(error) => error.raise(),
            // `deserialize` replaces it, once the errors have their whole paths.
            None => E::custom("reading stopped"),
        }
    }

    fn take_serde_error(&mut self) -> Option<Box<SerdeError>> {
        if self.stop != Some(Stop::Rejected) {
            return None;
        }
        let error = self.extras().serde_error.take();
        self.stop = error.is_none().then_some(Stop::Fatal);
        error
    }

    /// Keeps the value that was read since `checkpoint` out of the error of `Deserialize`. serde's
    /// errors and those of a format quote the value, so our own error takes their place.
    #[cold]
    pub(crate) fn conceal(&mut self, checkpoint: Checkpoint, result: &Flow) {
        if !self.settings.serde_shapes {
            return;
        }
        self.note_secret_nearby();
        if self.errors.is_incomplete(checkpoint) {
            self.extras().serde_error = None;
        }
        if result.is_err() && self.stop.is_none() {
            if !self.errors.is_incomplete(checkpoint) {
                let problem = Problem::Other(Error::new("type", "is not valid"));
                self.errors.record(problem, Outcome::Unreadable, None);
            }
            self.stop = Some(Stop::Fatal);
        }
    }

    /// Notes that something is wrong in or beside a secret, whose line a format's error must then not show.
    #[cold]
    pub(crate) fn note_secret_nearby(&mut self) {
        if self.settings.serde_shapes {
            self.extras().is_near_secret = true;
        }
    }

    /// Goes into a list or a map. Unless the read is halted, [`Context::leave`] must follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn enter(&mut self) -> Flow {
        if self.limits.depth >= self.limits.max_depth {
            return Err(self.too_deep());
        }
        self.limits.depth += 1;
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn leave(&mut self) {
        self.limits.depth -= 1;
    }

    /// Goes through a `Box` or the like. There is room for two at each level.
    #[inline]
    pub(crate) fn enter_pointer(&mut self) -> Flow {
        if self.limits.pointers / 2 > self.limits.max_depth {
            return Err(self.too_deep());
        }
        self.limits.pointers += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn leave_pointer(&mut self) {
        self.limits.pointers -= 1;
    }

    #[cold]
    fn too_deep(&mut self) -> Halted {
        self.abort(problem::too_deep(self.limits.max_depth))
    }

    /// Accounts for one value that is being buffered from a serde format. Inside a union that is a
    /// copy, which uses up work. Otherwise it is new input, which allows for more.
    #[inline]
    pub(crate) fn count_buffered(&mut self) -> Flow {
        if !self.limits.in_union {
            self.limits.allow_for(1);
        }
        self.count_work(1)
    }

    /// Accounts for steps that a union further out may have repeated.
    #[inline]
    pub(crate) fn count_work(&mut self, steps: usize) -> Flow {
        if self.limits.in_union {
            match self.limits.work_left.checked_sub(steps) {
                Some(left) => self.limits.work_left = left,
                None => return Err(self.too_much_work()),
            }
        }
        Ok(())
    }

    /// Ends the outermost union.
    #[inline]
    pub(crate) fn forget_verdicts(&mut self) {
        self.remembers_verdicts = false;
        if let Some(extras) = self.extras.as_mut().filter(|extras| extras.wasted_work > 0) {
            extras.verdicts.clear();
            extras.wasted_work = 0;
        }
    }

    #[cold]
    fn too_much_work(&mut self) -> Halted {
        self.limits.work_left = 0;
        let error = Error::new("limit", "takes too much work in nested unions");
        self.abort(error.with_param("max_union_work", UNION_WORK))
    }

    /// Runs `read` with other settings.
    #[inline]
    pub(crate) fn with<R>(&mut self, settings: Settings, read: impl FnOnce(&mut Self) -> R) -> R {
        let outer = mem::replace(&mut self.settings, settings);
        let result = read(self);
        self.settings = outer;
        result
    }
}
