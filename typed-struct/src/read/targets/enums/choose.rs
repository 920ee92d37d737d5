//! Tries the members of a union on one value, and keeps the one that fits.
//!
//! Each member reads the value afresh, so a union inside a union would be decided once for every
//! member around it. The outermost one therefore remembers the verdicts of those inside it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use crate::check::error_list::{Fault, Origin};
use crate::error::Error;
use crate::read::protocol::context::{Context, Halt, Halted, Settings};
use crate::read::protocol::memo::{Identity, Tally, Verdict};

/// Verdicts may be recalled this often in all, and [`RECALLS_EACH`] times more for each there is.
const RECALLS: usize = 100_000;
const RECALLS_EACH: usize = 64;

/// The members of one union, with the value that they are tried on.
pub(super) trait Attempts<'de> {
    /// Reads the value as one member.
    fn attempt(&mut self, member: usize, cx: &mut Context<'de>) -> Result<(), Halted>;

    /// Makes the last attempt the result.
    fn keep(&mut self);

    fn identify(&self, identity: &mut Identity);

    fn is_blank(&self) -> bool;
}

pub(super) struct Choice<'a> {
    /// Tells this union from others.
    pub(super) id: (usize, usize),
    pub(super) members: &'a mut dyn FnMut(usize) -> Option<usize>,
    /// The first fit wins, and not the best.
    pub(super) first: bool,
    pub(super) expecting: Option<&'static str>,
}

/// What came of one attempt.
struct Outcome {
    member: usize,
    lax: bool,
    errors: Vec<Fault>,
    tally: Tally,
}

impl Outcome {
    /// Lower is better.
    fn fit(&self) -> (usize, usize) {
        (self.tally.ignored, self.tally.narrowed + self.tally.widened)
    }

    /// Lower is closer: a value of the member's kind, whose tag-like fields match, with most keys
    /// used and fewest errors.
    fn distance(&self) -> (bool, bool, usize, usize, bool) {
        let any = |test: fn(&Fault) -> bool| self.errors.iter().any(test);
        let other_kind =
            any(|fault| fault.is_at_root() && fault.error.params().get("found").is_some());
        let other_tag = any(|fault| {
            fault.depth() <= 1 && matches!(fault.error.code(), "fixed" | "unknown_variant")
        });
        (
            other_kind,
            other_tag,
            self.tally.ignored,
            self.errors.len(),
            any(|fault| fault.origin != Origin::Rule),
        )
    }
}

fn attempt<'de>(
    attempts: &mut dyn Attempts<'de>,
    member: usize,
    lax: bool,
    cx: &mut Context<'de>,
) -> Result<Outcome, Halted> {
    let fresh = cx.errors.fresh();
    let (errors, tally) = (
        mem::replace(&mut cx.errors, fresh),
        mem::take(&mut cx.tally),
    );
    let result = cx.with(Settings { lax, ..cx.settings }, |cx| {
        attempts.attempt(member, cx)
    });
    let (errors, tally) = (
        mem::replace(&mut cx.errors, errors).list,
        mem::replace(&mut cx.tally, tally),
    );
    if result.is_err() && cx.halt != Some(Halt::Full) {
        // What else was wrong with this member says nothing about the value.
        cx.errors.list.extend(
            errors
                .into_iter()
                .filter(|fault| matches!(fault.error.code(), "limit" | "syntax")),
        );
        return Err(Halted);
    }
    cx.halt = None;
    Ok(Outcome {
        member,
        lax,
        errors,
        tally,
    })
}

fn decide<'de>(
    choice: &mut Choice<'_>,
    attempts: &mut dyn Attempts<'de>,
    cx: &mut Context<'de>,
) -> Result<Verdict, Halted> {
    let mut closest: Option<Outcome> = None;
    for lax in [false, true]
        .into_iter()
        .take(1 + usize::from(cx.settings.lax))
    {
        let (mut best, mut next): (Option<Outcome>, usize) = (None, 0);
        closest = None;
        while let Some(member) = (choice.members)(next) {
            next = member + 1;
            let outcome = attempt(attempts, member, lax, cx)?;
            if !outcome.errors.is_empty() {
                if best.is_none()
                    && closest
                        .as_ref()
                        .is_none_or(|closest| outcome.distance() < closest.distance())
                {
                    closest = Some(outcome);
                }
            } else if best.as_ref().is_none_or(|best| outcome.fit() < best.fit()) {
                attempts.keep();
                if best.insert(outcome).fit() == (0, 0) || choice.first {
                    break;
                }
            }
        }
        if let Some(Outcome {
            member, lax, tally, ..
        }) = best
        {
            cx.tally.add(tally);
            return Ok(Verdict::Fits { member, lax });
        }
    }
    let (errors, tally) = closest
        .map(|closest| (closest.errors, closest.tally))
        .unwrap_or_default();
    Ok(Verdict::Fails(errors, tally))
}

/// Decides, or goes by an earlier verdict on the same value.
fn recall<'de>(
    choice: &mut Choice<'_>,
    attempts: &mut dyn Attempts<'de>,
    cx: &mut Context<'de>,
) -> Result<Verdict, Halted> {
    let mut identity = Identity::default();
    attempts.identify(&mut identity);
    let Some(memo) = cx.memo.as_mut().filter(|_| !identity.addresses.is_empty()) else {
        return decide(choice, attempts, cx);
    };
    let key = (choice.id, cx.settings.lax, identity);
    let Some(verdict) = memo.verdicts.get(&key).cloned() else {
        let verdict = decide(choice, attempts, cx)?;
        cx.memo
            .get_or_insert_default()
            .verdicts
            .insert(key, verdict.clone());
        return Ok(verdict);
    };
    memo.recalls += 1;
    if memo.recalls > RECALLS + RECALLS_EACH * memo.verdicts.len() {
        let error = Error::new("limit", "takes too much work in nested unions");
        return Err(cx.abort(error.with_param("max_union_work", RECALLS)));
    }
    if let Verdict::Fits { member, lax } = verdict {
        let outcome = attempt(attempts, member, lax, cx)?;
        if !outcome.errors.is_empty() {
            return Ok(Verdict::Fails(outcome.errors, outcome.tally));
        }
        attempts.keep();
        cx.tally.add(outcome.tally);
    }
    Ok(verdict)
}

/// Keeps the member that fits, or records `union` and the errors of the closest member.
pub(super) fn choose<'de>(
    mut choice: Choice<'_>,
    attempts: &mut dyn Attempts<'de>,
    cx: &mut Context<'de>,
) -> Result<(), Halted> {
    let is_outermost = !mem::replace(&mut cx.in_union, true);
    let verdict = if is_outermost {
        let verdict = decide(&mut choice, attempts, cx);
        (cx.in_union, cx.memo) = (false, None);
        verdict
    } else {
        cx.memo.get_or_insert_with(Box::default);
        recall(&mut choice, attempts, cx)
    };
    match verdict? {
        Verdict::Fits { .. } => {}
        Verdict::Fails(..) if cx.settings.lax && attempts.is_blank() => cx.blank(),
        Verdict::Fails(errors, tally) => {
            let message = choice
                .expecting
                .map(|expected| alloc::format!("expected {expected}"));
            cx.fail(Error::new(
                "union",
                message.unwrap_or_else(|| "fits none of its possible types".into()),
            ));
            cx.errors.list.extend(errors);
            cx.tally.add(tally);
        }
    }
    Ok(())
}
