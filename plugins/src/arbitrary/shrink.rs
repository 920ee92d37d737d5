//! The strategy, and how it shrinks a value.

use alloc::format;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use proptest::arbitrary::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::Draw;
use super::choice::{Call, Choice};
use super::declared::{Declared, Generate};
use super::rules::Rules;
use super::source::{Drawn, Mode, Refusal, Source};

/// How often shrinking goes over all the choices, if each round still simplifies one.
const MAX_ROUNDS: usize = 8;
/// How many neighbours of a number are tried when a check refuses it.
const MAX_NEIGHBOURS: u128 = 16;

/// The strategy for the valid values of `T`.
pub struct Valid<T>(PhantomData<fn() -> T>);

impl<T> Default for Valid<T> {
    fn default() -> Self {
        Valid(PhantomData)
    }
}

impl<T> Clone for Valid<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Valid<T> {}

impl<T> Debug for Valid<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "any::<{}>()", type_name::<T>())
    }
}

fn make<T: Generate>(mode: Mode, seed: u64, record: Vec<Choice>) -> (Drawn<T>, Vec<Choice>) {
    Source::new(mode, seed).apart(record, |source| Declared::draw(source, &Rules::default()))
}

impl<T: Generate + Debug> Strategy for Valid<T> {
    type Tree = Shrinker<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let seed = any::<u64>().new_tree(runner)?.current();
        let reason = match make::<T>(Mode::Search, seed, Vec::new()) {
            (Ok(_), best) => return Ok(Shrinker::new(best)),
            (Err(Refusal::Unmet(reason)), _) => reason,
            (Err(Refusal::Again | Refusal::TooDeep), _) => {
                "every value holds another without end".into()
            }
        };
        Err(format!("`Arbitrary` cannot make a `{}`: {reason}", type_name::<T>()).into())
    }
}

/// What is being tried on the choice at the current position.
#[derive(Clone)]
enum Plan {
    /// Nothing yet.
    Start,
    /// A binary search for the least number in `low..high` that still fails the test.
    Lower { low: u128, high: u128, tried: u128 },
    /// Removing `size` items, at `start` and then further on.
    Remove { start: usize, size: usize },
    /// The other strategy's own shrinking, after these calls.
    Delegate(Vec<Call>),
}

/// A value of `T` and the search for a simpler one.
#[derive(Clone)]
pub struct Shrinker<T> {
    /// The simplest record that is known to fail the test.
    best: Vec<Choice>,
    /// The record that the test is given now, if it is not `best`.
    trial: Option<Vec<Choice>>,
    position: usize,
    plan: Plan,
    round: usize,
    has_improved: bool,
    value: PhantomData<fn() -> T>,
}

impl<T: Generate> Shrinker<T> {
    fn new(best: Vec<Choice>) -> Self {
        Shrinker {
            best,
            trial: None,
            position: 0,
            plan: Plan::Start,
            round: 0,
            has_improved: false,
            value: PhantomData,
        }
    }

    /// Finds the next record that gives a valid value, and says whether there is one.
    fn advance(&mut self) -> bool {
        while self.round < MAX_ROUNDS {
            let Some(choice) = Choice::nth(&mut self.best, &mut self.position.clone()).cloned()
            else {
                let is_worthwhile = core::mem::take(&mut self.has_improved);
                self.round = if is_worthwhile {
                    self.round + 1
                } else {
                    MAX_ROUNDS
                };
                self.position = 0;
                continue;
            };
            self.trial = self.next_trial(choice);
            if self.trial.is_some() {
                return true;
            }
            self.position += 1;
            self.plan = Plan::Start;
        }
        false
    }

    fn next_trial(&mut self, choice: Choice) -> Option<Vec<Choice>> {
        match (choice, self.plan.clone()) {
            (Choice::Number(high), Plan::Start) => self.lower(0, high),
            (Choice::Number(_), Plan::Lower { low, high, .. }) => self.lower(low, high),
            (Choice::List(items), Plan::Start) => self.remove(&items, 0, items.len()),
            (Choice::List(items), Plan::Remove { start, size }) => self.remove(&items, start, size),
            (Choice::Foreign(seed, mut calls), Plan::Start) => {
                calls.push(Call::Simplify);
                self.delegate(seed, calls)
            }
            (Choice::Foreign(seed, _), Plan::Delegate(calls)) => self.delegate(seed, calls),
            _ => None,
        }
    }

    fn lower(&mut self, mut low: u128, high: u128) -> Option<Vec<Choice>> {
        while low < high {
            let middle = if low == 0 { 0 } else { low + (high - low) / 2 };
            let end = high.min(middle.saturating_add(MAX_NEIGHBOURS));
            for tried in middle..end {
                if let Some((record, _)) = self.attempt(Choice::Number(tried)) {
                    self.plan = Plan::Lower { low, high, tried };
                    return Some(record);
                }
            }
            low = end;
        }
        None
    }

    fn remove(
        &mut self,
        items: &[Choice],
        mut start: usize,
        mut size: usize,
    ) -> Option<Vec<Choice>> {
        while size > 0 {
            if start >= items.len() {
                (start, size) = (0, size / 2);
                continue;
            }
            let mut kept = items.to_vec();
            kept.drain(start..items.len().min(start + size));
            match self.attempt(Choice::List(kept)) {
                Some((record, Choice::List(left))) if left.len() < items.len() => {
                    self.plan = Plan::Remove { start, size };
                    return Some(record);
                }
                // The list was filled up again, so it is as short as its rules allow.
                Some(_) => return None,
                None => start += size,
            }
        }
        None
    }

    fn delegate(&mut self, seed: u64, mut calls: Vec<Call>) -> Option<Vec<Choice>> {
        for _ in 0..MAX_NEIGHBOURS {
            match self.attempt(Choice::Foreign(seed, calls.clone())) {
                Some((record, Choice::Foreign(_, made))) if made == calls => {
                    self.plan = Plan::Delegate(calls);
                    return Some(record);
                }
                Some(_) => return None,
                None => calls.push(Call::Complicate),
            }
        }
        None
    }

    /// Puts `choice` at the current position. If that gives another valid value, this is its
    /// record and what became of `choice` in it.
    fn attempt(&self, choice: Choice) -> Option<(Vec<Choice>, Choice)> {
        let mut record = self.best.clone();
        *Choice::nth(&mut record, &mut self.position.clone())? = choice;
        let (value, mut record) = make::<T>(Mode::Trial, 0, record);
        value.ok().filter(|_| record != self.best)?;
        let outcome = Choice::nth(&mut record, &mut self.position.clone())?.clone();
        Some((record, outcome))
    }
}

impl<T: Generate + Debug> ValueTree for Shrinker<T> {
    type Value = T;

    fn current(&self) -> T {
        let record = self.trial.as_ref().unwrap_or(&self.best);
        match make(Mode::Replay, 0, record.clone()).0 {
            Ok(value) => value,
            Err(_) => panic!(
                "`Arbitrary` could not make the same `{}` twice; a strategy or a rule's bound changed",
                type_name::<T>()
            ),
        }
    }

    /// The current value failed the test.
    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            (self.best, self.has_improved) = (trial, true);
            match &mut self.plan {
                Plan::Lower { high, tried, .. } => *high = *tried,
                Plan::Delegate(calls) => calls.push(Call::Simplify),
                Plan::Start | Plan::Remove { .. } => {}
            }
        }
        self.advance()
    }

    /// The current value passed the test. When nothing else is left to try, the value goes back to
    /// the best one, which is a change too.
    fn complicate(&mut self) -> bool {
        if self.trial.take().is_none() {
            return false;
        }
        match &mut self.plan {
            Plan::Lower { low, tried, .. } => *low = *tried + 1,
            Plan::Remove { start, size } => *start += *size,
            Plan::Delegate(calls) => calls.push(Call::Complicate),
            Plan::Start => {}
        }
        self.advance();
        true
    }
}
