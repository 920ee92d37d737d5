//! Gives out choices: those of an earlier record first, and then random ones.

use alloc::collections::VecDeque;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::mem;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::choice::{Call, Choice, Label};

/// How many levels of itself a recursive type may have.
const MAX_RECURSION: usize = 4;
/// After this many random choices in one value, all that is optional is left out.
const BUDGET: usize = 2_000;
/// The longest that a collection or a text gets just to reach its upper bound.
pub(super) const MAX_LENGTH: usize = 1 << 16;
/// How often an item that repeats another is drawn again, while more items are needed.
const MAX_REPEATS: usize = 10_000;

/// Why no value was made.
pub enum Refusal {
    /// Other choices may do.
    Again,
    /// A type would hold itself too deeply. The nearest part that has an alternative takes that.
    TooDeep,
    /// There is no use in going on, for this reason.
    Unmet(String),
}

/// A value, or why there is none.
pub type Drawn<T> = Result<T, Refusal>;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// Choices that the record lacks are random, and what is refused is drawn again.
    Search,
    /// Choices that the record lacks are zero, and a refusal is final.
    Trial,
    /// The record is known to give a valid value, so no check runs.
    Replay,
}

/// The number of items in a list.
#[derive(Clone, Copy)]
pub(super) struct Length {
    pub(super) least: usize,
    /// `usize::MAX` if there is no limit.
    pub(super) most: usize,
}

/// The state of making one value.
pub struct Source {
    pub(super) mode: Mode,
    random: fastrand::Rng,
    /// What is left of the record of the current group, and its new record.
    old: VecDeque<Choice>,
    new: Vec<Choice>,
    /// The declared types that are being made, outermost first.
    open: Vec<&'static str>,
    /// How many random choices have been made.
    pub(super) spent: usize,
    /// The last field for which no value could be drawn.
    pub(super) refused: Option<Label>,
}

impl Source {
    pub(super) fn new(mode: Mode, seed: u64) -> Source {
        Source {
            mode,
            random: fastrand::Rng::with_seed(seed),
            old: VecDeque::new(),
            new: Vec::new(),
            open: Vec::new(),
            spent: 0,
            refused: None,
        }
    }

    /// Runs `draw` on the record `old`, apart from the current group, and gives the new record.
    pub(super) fn apart<T>(
        &mut self,
        old: Vec<Choice>,
        draw: impl FnOnce(&mut Source) -> T,
    ) -> (T, Vec<Choice>) {
        let outer = (
            mem::replace(&mut self.old, old.into()),
            mem::take(&mut self.new),
        );
        let value = draw(self);
        self.old = outer.0;
        (value, mem::replace(&mut self.new, outer.1))
    }

    /// The old record of the next group.
    pub(super) fn take_group(&mut self) -> Vec<Choice> {
        match self.old.pop_front() {
            Some(Choice::Group(_, choices)) => choices,
            _ => Vec::new(),
        }
    }

    pub(super) fn put_group(&mut self, labels: Vec<Label>, choices: Vec<Choice>) {
        self.new.push(Choice::Group(labels, choices));
    }

    pub(super) fn group<T>(
        &mut self,
        label: Option<Label>,
        draw: impl FnOnce(&mut Source) -> Drawn<T>,
    ) -> Drawn<T> {
        let old = self.take_group();
        let (value, new) = self.apart(old, draw);
        let value = value?;
        self.put_group(label.into_iter().collect(), new);
        Ok(value)
    }

    fn number(&mut self, most: u128, fresh: impl FnOnce(&mut fastrand::Rng) -> u128) -> u128 {
        let number = match self.old.pop_front() {
            Some(Choice::Number(number)) => number.min(most),
            _ if self.mode == Mode::Search => {
                self.spent += 1;
                fresh(&mut self.random)
            }
            _ => 0,
        };
        self.new.push(Choice::Number(number));
        number
    }

    /// One of `0..count`, each as likely as the others. `count` is at least 1.
    pub(super) fn index(&mut self, count: usize) -> usize {
        let most = count.saturating_sub(1) as u128;
        self.number(most, |random| random.u128(..=most)) as usize
    }

    /// One of `0..=most`. Both ends are likely, and so is every order of magnitude.
    pub(super) fn up_to(&mut self, most: u128) -> u128 {
        self.number(most, |random| match random.u8(..10) {
            0 => 0,
            1 => most,
            2 => most - random.u128(..=most.min(2)),
            3..=5 => {
                let bits = u128::BITS - most.leading_zeros();
                let limit = most.checked_shr(random.u32(..=bits)).unwrap_or(0);
                random.u128(..=limit)
            }
            _ => random.u128(..=most),
        })
    }

    /// Draws an optional value. The choice before it is 1, or else the number of one of the
    /// `absences` ways to have none, which is then the result. Those are 0, 2, 3 and so on.
    pub(super) fn optional<T>(
        &mut self,
        absences: u128,
        is_present: Option<bool>,
        draw: impl FnOnce(&mut Source) -> Drawn<T>,
    ) -> Drawn<Result<T, u128>> {
        let (start, is_spent) = (self.new.len(), self.spent > BUDGET);
        let chosen = self.number(absences, |random| match random.u8(..3) {
            0 => random.u128(..=absences),
            _ => u128::from(!is_spent && is_present != Some(false)),
        });
        let mut chosen = match (is_present, chosen) {
            (Some(true), _) => 1,
            (Some(false), 1) => 0,
            _ => chosen,
        };
        if chosen == 1 {
            self.new[start] = Choice::Number(1);
            match draw(self) {
                Err(Refusal::TooDeep) if is_present.is_none() => chosen = 0,
                drawn => return drawn.map(Ok),
            }
        }
        self.new.truncate(start);
        self.new.push(Choice::Number(chosen));
        Ok(Err(chosen))
    }

    /// Draws one of `count` alternatives. If that one is too deep, it tries the others in turn.
    pub(super) fn alternative<T>(
        &mut self,
        count: usize,
        mut draw: impl FnMut(&mut Source, usize) -> Drawn<T>,
    ) -> Drawn<T> {
        let (start, first) = (self.new.len(), self.index(count));
        for chosen in (first..count).chain(0..first) {
            self.new.truncate(start);
            self.new.push(Choice::Number(chosen as u128));
            match self.group(None, |source| draw(source, chosen)) {
                Err(Refusal::TooDeep) => {}
                drawn => return drawn,
            }
        }
        Err(Refusal::TooDeep)
    }

    /// Draws the items of a list. `draw` gets each one's position.
    pub(super) fn list<T>(
        &mut self,
        length: Length,
        is_indexed: bool,
        distinct: Distinct,
        mut draw: impl FnMut(&mut Source, usize) -> Drawn<T>,
    ) -> Drawn<Vec<T>> {
        if length.least > length.most {
            return Err(Refusal::Again);
        }
        let (old, count) = match self.old.pop_front() {
            Some(Choice::List(old)) => {
                let count = old.len().clamp(length.least, length.most);
                (old, count)
            }
            _ => (Vec::new(), self.fresh_count(length)),
        };
        let (items, new) = self.apart(old, |source| {
            let (mut items, mut repeats) = (Vec::new(), 0);
            while items.len() < count {
                let (position, is_needed) = (items.len(), items.len() < length.least);
                let label = is_indexed.then_some(Label::Index(position));
                let item = match source.group(label, |source| draw(source, position)) {
                    Err(Refusal::TooDeep) if !is_needed => break,
                    item => item?,
                };
                if !distinct.is_repeated(&source.new) {
                    items.push(item);
                    repeats = 0;
                    continue;
                }
                source.new.pop();
                repeats += 1;
                match (source.mode, is_needed) {
                    (Mode::Search, true) if repeats < MAX_REPEATS => {}
                    (Mode::Search, false) if repeats < 50 => {}
                    (Mode::Search, true) => {
                        let reason = "a collection needs more distinct items than its rules allow";
                        return Err(Refusal::Unmet(reason.into()));
                    }
                    (_, true) => return Err(Refusal::Again),
                    (_, false) => break,
                }
            }
            Ok(items)
        });
        self.new.push(Choice::List(new));
        items
    }

    fn fresh_count(&mut self, Length { least, most }: Length) -> usize {
        if self.mode != Mode::Search {
            return least;
        }
        // A value at a high upper bound is slow to make, so it is rarer.
        let is_spent = self.spent > BUDGET;
        let odds = match most {
            _ if is_spent => 64,
            0..=1_024 => 8,
            1_025..=10_000 => 16,
            _ => 64,
        };
        match self.random.u8(..odds) {
            0 if most <= MAX_LENGTH && (!is_spent || most <= 1) => most,
            1 => least,
            _ if is_spent => least,
            _ if self.random.u8(..8) == 0 => self.random.usize(least..=most.min(least + 32)),
            _ => self.random.usize(least..=most.min(least + 6)),
        }
    }

    /// Runs `draw` for a declared type, unless that is already too deep inside itself.
    pub(super) fn inside<T>(
        &mut self,
        name: &'static str,
        draw: impl FnOnce(&mut Source) -> Drawn<T>,
    ) -> Drawn<T> {
        let levels = self.open.iter().filter(|open| **open == name).count();
        let is_spent = self.mode == Mode::Search && self.spent > BUDGET && self.old.is_empty();
        if levels > MAX_RECURSION || levels > 1 && is_spent {
            return Err(Refusal::TooDeep);
        }
        self.open.push(name);
        let drawn = draw(self);
        self.open.pop();
        drawn
    }

    /// Draws from a strategy of proptest's, and shrinks the value as far as the record says.
    pub(super) fn foreign<S: Strategy>(&mut self, strategy: &S) -> Drawn<S::Value> {
        let (seed, calls) = match self.old.pop_front() {
            Some(Choice::Foreign(seed, calls)) => (seed, calls),
            _ if self.mode == Mode::Search => (self.random.u64(..), Vec::new()),
            _ => (0, Vec::new()),
        };
        let mut bytes = [0; 32];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        let random = TestRng::from_seed(RngAlgorithm::ChaCha, &bytes);
        let mut runner = TestRunner::new_with_rng(Config::default(), random);
        let mut tree = strategy
            .new_tree(&mut runner)
            .map_err(|reason| Refusal::Unmet(reason.to_string()))?;
        // The record ends before a call that changes nothing, which is how shrinking learns of it.
        let made = calls.into_iter().take_while(|call| match call {
            Call::Simplify => tree.simplify(),
            Call::Complicate => tree.complicate(),
        });
        self.new.push(Choice::Foreign(seed, made.collect()));
        Ok(tree.current())
    }
}

/// What may not repeat in a list.
///
/// Items need not be `PartialEq`, so their choices are compared instead. Equal values nearly always
/// have equal choices, and the check of the whole value catches the rest.
#[derive(Clone, Copy)]
pub(super) struct Distinct {
    /// The positions, among an item's choices, of those that must differ from other items'.
    pub(super) parts: &'static [usize],
}

impl Distinct {
    pub(super) const NONE: Distinct = Distinct { parts: &[] };

    fn is_repeated(self, items: &[Choice]) -> bool {
        let Some((Choice::Group(_, last), earlier)) = items.split_last() else {
            return false;
        };
        self.parts.iter().any(|&part| {
            let is_same = |item: &Choice| matches!(item, Choice::Group(_, own) if own.get(part) == last.get(part));
            earlier.iter().any(is_same)
        })
    }
}
