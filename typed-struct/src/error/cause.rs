//! Whether an error is the input's or the program's.

use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::string::ToString;
use core::error::Error;
use core::panic::{RefUnwindSafe, UnwindSafe};

type Source = dyn Error + Send + Sync;

/// What led to an error.
#[derive(Clone)]
pub(crate) enum Cause {
    /// The input is wrong.
    Input,
    /// The program asked for something that cannot work, whatever the input.
    #[cfg_attr(not(target_has_atomic = "ptr"), expect(dead_code))]
    Misuse,
    /// Something that the program relies on has failed.
    Failure(Shared),
}

/// Errors are `Clone`, and a source is not.
#[cfg(target_has_atomic = "ptr")]
type Shared = alloc::sync::Arc<Source>;

/// Without atomics there is no pointer that is both `Clone` and `Send`, so the text is kept.
#[cfg(not(target_has_atomic = "ptr"))]
type Shared = Box<super::Error>;

impl Cause {
    pub(super) fn failure(source: Box<Source>) -> Self {
        #[cfg(not(target_has_atomic = "ptr"))]
        let source = super::Error::new(super::codes::INTERNAL, source.to_string());
        Cause::Failure(source.into())
    }

    pub(super) fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Cause::Input | Cause::Misuse => None,
            Cause::Failure(source) => Some(&**source),
        }
    }
}

// A source is only ever read, and `Errors` must be able to cross `catch_unwind`.
impl UnwindSafe for Cause {}
impl RefUnwindSafe for Cause {}
