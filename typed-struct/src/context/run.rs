//! Runs the checks that a read has recorded.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::{fmt, mem};

use super::check::{BoxFuture, Deferred, Outcome, Started};
use super::contexts::Contexts;
use crate::check::findings::{self, Findings};
use crate::error::cause::Cause;
use crate::error::{Error, Errors, codes};
use crate::read::report::Report;
use crate::reader::Reader;

/// A value that has been read, and whose checks with a context are still to run.
///
/// Await it, or call [`finish`](Self::finish) if none of them is async. They run one at a time.
#[must_use = "the checks do not run until this is awaited or finished"]
pub struct Checks<'de, T, L> {
    /// An `Err` is input that could not be read at all.
    report: Result<Report<'de, T>, Errors>,
    contexts: L,
}

impl<'de, T, L: Contexts> Checks<'de, T, L> {
    pub(crate) fn new(
        mut report: Result<Report<'de, T>, Errors>,
        reader: &Reader,
        contexts: L,
    ) -> Self {
        if let Ok(report) = &mut report {
            limit(&mut report.findings, reader.check_limit());
        }
        Checks { report, contexts }
    }

    /// Adds a context. It takes the place of an earlier one of the same type.
    pub fn with<C: ?Sized + 'static>(self, context: &C) -> Checks<'de, T, (L, &C)> {
        Checks {
            report: self.report,
            contexts: (self.contexts, context),
        }
    }

    /// Runs the checks, none of which may be async.
    ///
    /// # Errors
    /// Every error of the read and of the checks. A check that is async, or whose context was not
    /// given, is the error `context`.
    pub fn finish(self) -> Result<T, Errors> {
        let mut report = self.report?;
        let mut queue = take_queue(&mut report.findings);
        while let Some(next) = queue.pop().filter(|_| !report.findings.is_full()) {
            let outcome = match start(&next, &self.contexts) {
                Started::Done(outcome) => outcome,
                Started::Waiting(_) => {
                    misuse("has an async check, so the read must be awaited".into())
                }
            };
            record(&mut report.findings, &next, outcome);
        }
        report.finish()
    }
}

impl<'de, T: Send + 'de, L: Contexts + Send + Sync + 'de> IntoFuture for Checks<'de, T, L> {
    type Output = Result<T, Errors>;
    type IntoFuture = BoxFuture<'de, Self::Output>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(async move {
            let mut report = self.report?;
            let mut queue = take_queue(&mut report.findings);
            while let Some(next) = queue.pop().filter(|_| !report.findings.is_full()) {
                let outcome = match start(&next, &self.contexts) {
                    Started::Done(outcome) => outcome,
                    Started::Waiting(future) => future.await,
                };
                record(&mut report.findings, &next, outcome);
            }
            report.finish()
        })
    }
}

impl<T, L> fmt::Debug for Checks<'_, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checks").finish_non_exhaustive()
    }
}

/// Input that needs too many checks is refused whatever they would say, so none of them runs.
fn limit(findings: &mut Findings, max: usize) {
    if findings.deferred.len() > max {
        findings.deferred.clear();
        let noun = if max == 1 { "check" } else { "checks" };
        let error = Error::new(codes::LIMIT, format!("needs more than {max} {noun}"));
        findings.add_at_root(error.with_param("max_checks", max));
    }
}

/// The checks, with the first one last.
fn take_queue(findings: &mut Findings) -> Vec<findings::Deferred> {
    let mut queue = mem::take(&mut findings.deferred);
    queue.reverse();
    queue
}

fn start<'a>(entry: &'a findings::Deferred, contexts: &'a impl Contexts) -> Started<'a> {
    let check: &Deferred = entry
        .check
        .downcast_ref()
        .expect("only `Function::defer` records checks");
    contexts.start(check).unwrap_or_else(|| {
        let context = check.context;
        Started::Done(misuse(format!(
            "has a check that needs a `{context}`, and none was given"
        )))
    })
}

fn record(findings: &mut Findings, entry: &findings::Deferred, outcome: Outcome) {
    for error in outcome.err().into_iter().flatten() {
        findings.add(&entry.place, error);
    }
}

fn misuse(message: String) -> Outcome {
    Err(Error::new(codes::CONTEXT, message)
        .caused_by(Cause::Misuse)
        .into())
}
