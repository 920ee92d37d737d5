//! Tries the members of a union on one value, and keeps the one that fits.
//!
//! Each member first gets a trial, which stops at its first error and words none. Only if no member
//! fits are they read again in full, to report the errors of the closest one.
//!
//! A union inside a union would be decided once for every member around it, which is exponential in
//! their depth. Once some work has been thrown away, the verdicts of inner unions are remembered.

use alloc::boxed::Box;
use alloc::format;
use core::{mem, ptr};

use crate::check::error_list::Outcome;
use crate::check::problem::{Problem, SerdeError};
use crate::check::table::{Table, flag};
use crate::error::Error;
use crate::read::protocol::attempt::{Attempt, FitScore, Identity, Verdict};
use crate::read::protocol::context::{Context, Flow, Recovery};
use crate::read::protocol::native::{Native, Replay};
use crate::read::protocol::reject::Rejection;

/// How much work in inner unions may be thrown away before their verdicts are remembered. Most input
/// never gets there, and so never pays for that.
const WASTE_BEFORE_MEMO: usize = 256;

/// Which member wins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    /// The first that fits without taking `2.0` for an integer, as in serde, or else the first that fits.
    First,
    /// The one with the lowest [`FitScore`].
    Best,
    /// As `First`, where member 0 is all tagged variants and member `n` is the variant `n - 1`.
    TagsFirst,
}

impl Winner {
    /// Whether no later member can beat one that fits so.
    fn is_final(self, fit: FitScore) -> bool {
        match self {
            Winner::First | Winner::TagsFirst => !fit.has_narrowed,
            Winner::Best => fit.rank() == (0, 0, 0),
        }
    }

    fn prefers(self, later: FitScore, earlier: FitScore) -> bool {
        match self {
            Winner::First | Winner::TagsFirst => self.is_final(later),
            Winner::Best => later.rank() < earlier.rank(),
        }
    }
}

/// What the part that knows the union's type is asked to do.
pub(super) enum Action<'a, 'de> {
    /// Read the input as this member.
    Read(usize, Native<'a, 'de>),
    /// Make the member that was last read the result.
    Keep,
}

/// One union, and the value that its members are tried on.
pub(super) struct Choice<'a, 'v, 'de> {
    /// With the table, it tells this union from others.
    pub(super) id: usize,
    pub(super) table: &'static Table,
    pub(super) winner: Winner,
    pub(super) value: Replay<'v, 'de>,
    pub(super) act: &'a mut dyn FnMut(Action<'_, 'de>, &mut Context<'de>) -> Flow,
}

/// Lower is closer: a value of the member's kind, whose tag-like fields match, with most keys used
/// and fewest errors.
fn distance(attempt: &Attempt) -> (bool, bool, usize, usize, bool) {
    let errors = attempt.errors();
    (
        (errors.clone()).any(|(entry, problem)| entry.depth() == 0 && problem.is_about_kind()),
        (errors.clone()).any(|(entry, problem)| entry.depth() <= 1 && problem.is_about_tag()),
        attempt.fit.ignored,
        errors.count(),
        attempt.outcome() >= Outcome::Unreadable,
    )
}

impl<'de> Choice<'_, '_, 'de> {
    fn members(&self) -> impl Iterator<Item = usize> + use<> {
        let (table, has_tags) = (self.table, self.winner == Winner::TagsFirst);
        (0..table.flags.len() + usize::from(has_tags)).filter(move |member| {
            match member.checked_sub(1) {
                _ if !has_tags => !table.has(*member, flag::UNREAD),
                Some(variant) => {
                    table.has(variant, flag::UNTAGGED) && !table.has(variant, flag::UNREAD)
                }
                None => true,
            }
        })
    }

    fn attempt(
        &mut self,
        member: usize,
        lax: bool,
        recovery: Recovery,
        cx: &mut Context<'de>,
    ) -> Flow<Attempt> {
        cx.attempt(recovery, &mut |cx| {
            (cx.settings.lax, cx.settings.keeps_guess) = (lax, self.fails_as_serde(cx));
            self.value
                .read(&mut |input| (self.act)(Action::Read(member, input), cx))
        })
    }

    /// Gives each member a trial, and commits the winner. `broke_rule` is set if a member failed only
    /// for that.
    fn find_winner(
        &mut self,
        lax: bool,
        broke_rule: &mut bool,
        cx: &mut Context<'de>,
    ) -> Flow<Option<usize>> {
        let mut best: Option<(usize, Attempt)> = None;
        for member in self.members() {
            let work_left = cx.limits.work_left;
            let attempt = self.attempt(member, lax, Recovery::Trial, cx)?;
            let (outcome, fit) = (attempt.outcome(), attempt.fit);
            *broke_rule |= outcome == Outcome::BrokeRule;
            let is_better = |(_, best): &(_, Attempt)| self.winner.prefers(fit, best.fit);
            if outcome == Outcome::Clean && best.as_ref().is_none_or(is_better) {
                (self.act)(Action::Keep, cx)?;
                best = Some((member, attempt));
                if self.winner.is_final(fit) {
                    break;
                }
            }
            if cx.limits.work_left < work_left {
                cx.extras().wasted_work += work_left - cx.limits.work_left;
            }
        }
        let Some((member, attempt)) = best else {
            return Ok(None);
        };
        cx.commit(attempt).map(|()| Some(member))
    }

    fn decide(&mut self, cx: &mut Context<'de>) -> Flow<Verdict> {
        let (is_lax, mut broke_rule) = (cx.settings.lax, false);
        // An exact fit beats a lax one. But in pairs all is text, so that would only ever favour text,
        // against the order of the members.
        if (!is_lax || !cx.settings.pairs || self.winner == Winner::Best)
            && let Some(member) = self.find_winner(false, &mut broke_rule, cx)?
        {
            return Ok(Verdict::Fits { member, lax: false });
        }
        if is_lax && let Some(member) = self.find_winner(true, &mut broke_rule, cx)? {
            return Ok(Verdict::Fits { member, lax: true });
        }
        if cx.is_trial() || self.fails_as_serde(cx) && !broke_rule {
            return Ok(Verdict::Fails(None));
        }
        self.find_closest(cx).map(Verdict::Fails)
    }

    #[cold]
    fn find_closest(&mut self, cx: &mut Context<'de>) -> Flow<Option<Box<Attempt>>> {
        let mut closest: Option<Box<Attempt>> = None;
        for member in self.members() {
            let attempt = self
                .attempt(member, cx.settings.lax, Recovery::Gather, cx)
                .map(Box::new)?;
            if (closest.as_ref()).is_none_or(|closest| distance(&attempt) < distance(closest)) {
                closest = Some(attempt);
            }
        }
        Ok(closest)
    }

    /// Whether serde's derive has this form, so that `Deserialize` must fail in its words.
    fn fails_as_serde(&self, cx: &Context<'de>) -> bool {
        cx.settings.serde_shapes && self.winner != Winner::Best
    }

    /// What the verdict of this inner union is remembered by, once that is worth it.
    fn identity(&self, cx: &mut Context<'de>) -> Option<Identity> {
        if cx.extras().wasted_work <= WASTE_BEFORE_MEMO {
            return None;
        }
        let (mut identity, table) = (self.value.identity()?, ptr::from_ref(self.table).addr());
        identity
            .places
            .extend([self.id, table, cx.settings.lax.into(), cx.is_trial().into()]);
        Some(identity)
    }

    /// Goes by an earlier verdict on the same value, or decides and remembers that.
    fn recall(&mut self, identity: Identity, cx: &mut Context<'de>) -> Flow<Verdict> {
        match cx.extras().verdicts.get(&identity).cloned() {
            // A check need not give the same answer twice.
            Some(Verdict::Fits { member, lax }) if !self.fits_again(member, lax, cx)? => {}
            Some(verdict) => return Ok(verdict),
            None => {}
        }
        let verdict = self.decide(cx)?;
        cx.extras().verdicts.insert(identity, verdict.clone());
        Ok(verdict)
    }

    fn fits_again(&mut self, member: usize, lax: bool, cx: &mut Context<'de>) -> Flow<bool> {
        let attempt = self.attempt(member, lax, Recovery::Trial, cx)?;
        if attempt.outcome() != Outcome::Clean {
            return Ok(false);
        }
        (self.act)(Action::Keep, cx)?;
        cx.commit(attempt).map(|()| true)
    }

    /// Records `union`, and the errors of the closest member.
    #[cold]
    fn reject(&self, closest: Option<Box<Attempt>>, cx: &mut Context<'de>) -> Flow {
        let (table, broke_rule) = (
            self.table,
            closest
                .as_ref()
                .is_some_and(|own| own.outcome() == Outcome::BrokeRule),
        );
        let describe = |cx: &Context<'de>| {
            let (ours, serdes) = match table.extras.expecting {
                Some(words) => (format!("expected {words}"), words.into()),
                None => (
                    "fits none of its possible types".into(),
                    format!(
                        "data did not match any variant of untagged enum {}",
                        table.rust_name()
                    ),
                ),
            };
            Rejection {
                serde: (self.fails_as_serde(cx) && !broke_rule)
                    .then_some(SerdeError::Custom(serdes)),
                ..Problem::Other(Error::new("union", ours)).into()
            }
        };
        let Some(mut closest) = closest else {
            return cx.reject_with(describe);
        };
        let headline = describe(cx);
        closest.headline(headline.problem, headline.serde);
        // It lost too, so its checks with a context must not run.
        closest.drop_deferred();
        cx.commit(*closest)
    }
}

/// Keeps the member that fits, or records that none does.
pub(super) fn choose<'de>(mut choice: Choice<'_, '_, 'de>, cx: &mut Context<'de>) -> Flow {
    cx.count_work(1)?;
    let was_in_union = mem::replace(&mut cx.limits.in_union, true);
    let verdict = if mem::replace(&mut cx.remembers_verdicts, true) {
        match choice.identity(cx) {
            Some(identity) => choice.recall(identity, cx),
            None => choice.decide(cx),
        }
    } else {
        let verdict = choice.decide(cx);
        cx.forget_verdicts();
        verdict
    };
    cx.limits.in_union = was_in_union;
    match verdict? {
        Verdict::Fits { .. } => {}
        Verdict::Fails(_) if cx.settings.lax && choice.value.is_blank() => cx.blank(),
        Verdict::Fails(closest) => choice.reject(closest, cx)?,
    }
    choice.value.finish()
}
