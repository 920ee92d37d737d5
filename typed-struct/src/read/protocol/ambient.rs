//! Carries a read's limits through another crate's type, and errors back out of it.
//!
//! In `IndexMap<String, Tree>`, indexmap's `Deserialize` calls that of `Tree`, and serde gives it
//! nothing but a deserializer. So that `Tree` does not start from a depth of zero each time, the outer
//! read leaves its [`Limits`] in a thread-local for the length of the call. Without `std` there is no
//! such place, and each inner read has limits of its own.

use super::limits::Limits;
use crate::check::error_list::ErrorList;

/// What an outer read lends to those inside a foreign type, and gets back.
#[derive(Clone, Copy)]
pub(crate) struct Loan {
    pub(crate) limits: Limits,
    /// An inner read made a secret. It may have been the key of a map.
    pub(crate) met_secret: bool,
}

impl Loan {
    #[inline]
    const fn of(limits: Limits) -> Loan {
        let met_secret = false;
        Loan { limits, met_secret }
    }
}

#[cfg(feature = "std")]
mod slots {
    use core::cell::Cell;

    std::thread_local! {
        // Apart from `LOAN`, so that the outermost read need not copy one that is not there.
        static IS_LENT: Cell<bool> = const { Cell::new(false) };
        static LOAN: Cell<super::Loan> = const { Cell::new(super::Loan::of(super::Limits::new(0))) };
        static ERRORS: Cell<Option<super::ErrorList>> = const { Cell::new(None) };
        static CHECKS: Cell<Option<super::ErrorList>> = const { Cell::new(None) };
    }

    pub(super) fn swap_checks(checks: Option<super::ErrorList>) -> Option<super::ErrorList> {
        CHECKS.try_with(|slot| slot.replace(checks)).ok()?
    }

    #[inline]
    pub(super) fn loan() -> Option<super::Loan> {
        if IS_LENT.get() {
            Some(LOAN.get())
        } else {
            None
        }
    }

    #[inline]
    pub(super) fn set_loan(loan: Option<&super::Loan>) {
        IS_LENT.with(|slot| slot.set(loan.is_some()));
        if let Some(loan) = loan {
            LOAN.with(|slot| slot.set(*loan));
        }
    }

    pub(super) fn swap_errors(errors: Option<super::ErrorList>) -> Option<super::ErrorList> {
        // It is gone while the thread ends.
        ERRORS.try_with(|slot| slot.replace(errors)).ok()?
    }
}

#[cfg(not(feature = "std"))]
mod slots {
    pub(super) fn loan() -> Option<super::Loan> {
        None
    }

    pub(super) fn set_loan(_: Option<&super::Loan>) {}

    pub(super) fn swap_checks(_: Option<super::ErrorList>) -> Option<super::ErrorList> {
        None
    }

    pub(super) fn swap_errors(_: Option<super::ErrorList>) -> Option<super::ErrorList> {
        None
    }
}

/// A loan in progress. Dropping it restores the one before, also if foreign code panics.
pub(crate) struct Lender(Option<Loan>);

impl Lender {
    #[inline]
    pub(crate) fn lend(limits: Limits) -> Lender {
        let outer = Lender(slots::loan());
        slots::set_loan(Some(&Loan::of(limits)));
        outer
    }

    /// Takes over the work that the inner reads have done, and says whether they met a secret.
    #[inline]
    pub(crate) fn reclaim(&self, limits: &mut Limits) -> bool {
        slots::loan().is_some_and(|loan| {
            limits.work_left = loan.limits.work_left;
            loan.met_secret
        })
    }
}

impl Drop for Lender {
    #[inline]
    fn drop(&mut self) {
        slots::set_loan(self.0.as_ref());
    }
}

/// What the read that is waiting for a foreign type has lent, if there is one.
#[inline]
pub(crate) fn borrow() -> Option<Loan> {
    slots::loan()
}

/// Ends a read that started from `loan`.
#[inline]
pub(crate) fn repay(mut loan: Loan, work_left: usize, is_secret: bool) {
    loan.limits.work_left = work_left;
    loan.met_secret |= is_secret;
    slots::set_loan(Some(&loan));
}

/// Offers `errors` to the error type that `make` constructs, for if it is ours.
pub(crate) fn offer<E>(errors: ErrorList, make: impl FnOnce() -> E) -> E {
    slots::swap_errors(Some(errors));
    let error = make();
    slots::swap_errors(None);
    error
}

/// Leaves the broken rules of a type argument for the read that holds it, which takes them next.
#[cold]
pub(crate) fn leave_errors(errors: ErrorList) {
    slots::swap_errors(Some(errors));
}

/// The errors that [`offer`] is offering right now, or that [`leave_errors`] has left.
pub(crate) fn take_offer() -> Option<ErrorList> {
    slots::swap_errors(None)
}

/// Leaves the deferred checks of an inner read for the outer one.
#[cold]
pub(crate) fn leave_checks(checks: ErrorList) {
    let mut all = slots::swap_checks(None).unwrap_or_else(|| checks.fresh());
    all.append(checks);
    slots::swap_checks(Some(all));
}

/// Runs `read`, and gives the checks that reads inside it have left.
pub(crate) fn gather_checks<R>(read: impl FnOnce() -> R) -> (R, Option<ErrorList>) {
    let outer = slots::swap_checks(None);
    let result = read();
    (result, slots::swap_checks(outer))
}
