//! The short way into a typed value inside a foreign type, for a type that borrows nothing.
//!
//! [`bridge`](super::bridge) must carry the input to the type, since no thread-local can hold its lifetime.
//! A type with no lifetime of its own can be read from any input, so here its reader goes to the input
//! instead, as a function pointer, and the value comes back as `dyn Any`. Nothing is copied.

use alloc::boxed::Box;
use core::any::Any;
use core::cell::Cell;
use core::mem::ManuallyDrop;

use serde_core::de::{Deserializer, Error as _, IgnoredAny};

use super::deserializer::{Claim, ForeignInput};
use super::failure::Failure;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow, Halted};
use crate::read::protocol::native::AnySlot;

/// Reads one type.
pub(crate) type Job = fn(ForeignInput<'_, '_, '_>) -> Result<Box<dyn Any>, Failure>;

std::thread_local! {
    static JOB: Cell<Option<Job>> = const { Cell::new(None) };
    /// It is taken as soon as it is set. Having no destructor, it is still there while the thread ends.
    static VALUE: Cell<Option<ManuallyDrop<Box<dyn Any>>>> = const { Cell::new(None) };
}

/// Has `deserializer`, which must be a [`ForeignInput`], run `job`.
#[inline]
pub(crate) fn submit<'de, D: Deserializer<'de>>(
    deserializer: D,
    job: Job,
) -> Result<Box<dyn Any>, D::Error> {
    JOB.set(Some(job));
    let result = deserializer.deserialize_ignored_any(IgnoredAny);
    match (result, VALUE.take()) {
        (_, Some(value)) => Ok(ManuallyDrop::into_inner(value)),
        (Err(error), None) => Err(error),
        (Ok(IgnoredAny), None) => {
            take();
            Err(D::Error::custom(
                "the input is that of another copy of typed-struct",
            ))
        }
    }
}

/// The job that is waiting for the current value.
#[inline]
pub(super) fn take() -> Option<Job> {
    JOB.take()
}

#[inline]
pub(super) fn run(job: Job, input: ForeignInput<'_, '_, '_>) -> Result<(), Failure> {
    let json = input.input.json();
    match job(input) {
        Ok(value) => VALUE.set(Some(ManuallyDrop::new(value))),
        Err(_) if json.is_some_and(|json| json.document.syntax_error().is_some()) => {
            return Err(Halted.into());
        }
        Err(failure) => return Err(failure),
    }
    Ok(())
}

impl<'de> ForeignInput<'_, '_, 'de> {
    /// Gives the value to `slot` in the new read `inner`, and has `end` conclude that.
    #[inline]
    pub(crate) fn fill<R>(
        self,
        slot: &mut dyn AnySlot<'de>,
        mut inner: Context<'de>,
        end: impl FnOnce(Flow, &dyn AnySlot<'de>, &mut Context<'de>) -> R,
    ) -> R {
        let ForeignInput { input, claim, cx } = self;
        let (claims, start) = (cx.claim_count(), input.json().map_or(0, Tokenizer::offset));
        let serde_error = inner.continue_from(cx);
        let result = inner
            .enter_pointer()
            .and_then(|()| slot.fill(input, &mut inner));
        // As in serde, a flattened map leaves the entries to the next field too.
        if inner.claim_count() > claims && slot.takes_any_key() {
            for (_, is_used_up) in &mut inner.extras().claims[claims..] {
                *is_used_up = false;
            }
        }
        if let (Err(_), Some(tokenizer)) = (&result, input.json()) {
            tokenizer.rewind(start);
        }
        if let Some(claim) = claim {
            *claim = Claim::Keys(&[]);
        }
        let ended = end(result, slot, &mut inner);
        inner.hand_back(serde_error, cx);
        ended
    }
}
