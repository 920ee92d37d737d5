//! Draws a type that has the plugin.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::type_name;
use core::iter;

use proptest::strategy::Strategy;
use typed_struct::rules::DeclaredRules;
use typed_struct::shape::ShapeOf;
use typed_struct::{DeclaredFields, DecodeOwned, Errors, Param, Reader, TypedStruct};

use super::Draw;
use super::choice::{Choice, Label, forget};
use super::rules::{Cleaner, Rules};
use super::source::{Drawn, Mode, Refusal, Source};

/// How often a value is drawn again before its checks count as impossible to meet.
const MAX_ATTEMPTS: usize = 10_000;

/// What the macro implements.
#[doc(hidden)]
pub trait Generate: DeclaredFields + DeclaredRules {
    /// A value that is neither cleaned nor checked yet. `rules` are those of the field it is for.
    ///
    /// # Errors
    /// The choices do not lead to one.
    fn generate(source: &mut Source, rules: &Rules) -> Drawn<Self>;

    /// The value that a `one_of` or `fixed` names, if the type can be read.
    fn read(_written: &Param) -> Option<Self> {
        None
    }
}

/// Reads a value back from the form in which it is written.
#[must_use]
pub fn read<T: DecodeOwned>(written: &Param) -> Option<T> {
    Reader::new().value(written).ok()
}

/// The shape of a type that has the plugin.
pub enum Declared {}

impl<T: Generate> Draw<T> for Declared {
    fn draw(source: &mut Source, rules: &Rules) -> Drawn<T> {
        if let Some(value) = rules.choose(source).and_then(T::read) {
            return Ok(value);
        }
        source.inside(type_name::<T>(), |source| search(source, rules))
    }
}

/// Draws a value, and then draws each part again that a check refuses.
fn search<T: Generate>(source: &mut Source, rules: &Rules) -> Drawn<T> {
    let (mut record, spent) = (source.take_group(), source.spent);
    let mut reason = String::from("no value was found for its rules");
    for attempt in 1..=MAX_ATTEMPTS {
        let drawn;
        (drawn, record) = source.apart(record, |source| T::generate(source, rules));
        let errors = match drawn.map(|value| admit(value, source.mode)) {
            Ok(Ok(value)) => {
                source.put_group(Vec::new(), record);
                return Ok(value);
            }
            Err(Refusal::Unmet(reason)) => return Err(Refusal::Unmet(reason)),
            Err(Refusal::TooDeep) => return Err(Refusal::TooDeep),
            _ if source.mode != Mode::Search => return Err(Refusal::Again),
            Ok(Err(errors)) => Some(errors),
            Err(Refusal::Again) => None,
        };
        // The cause may lie in another field than the error does, so at times everything goes.
        let is_mended = errors.iter().flatten().all(|error| {
            // The path into a variant may begin with its name.
            let path = error.path().segments();
            forget(&mut record, path) || forget(&mut record, path.get(1..).unwrap_or_default())
        });
        if !is_mended || attempt >= 16 && attempt.is_power_of_two() {
            record.clear();
        }
        match (errors, source.refused.take()) {
            (Some(errors), _) => reason = errors.first().to_string(),
            (None, Some(Label::Key(key))) => {
                reason = format!("{key}: no value was found for its rules")
            }
            (None, _) => {}
        }
        source.spent = spent;
    }
    Err(Refusal::Unmet(format!(
        "no `{}` in {MAX_ATTEMPTS} passed ({reason}); add `#[typed(Arbitrary(with = strategy))]` to the field",
        type_name::<T>()
    )))
}

fn admit<T: Generate>(mut value: T, mode: Mode) -> Result<T, Errors> {
    value.clean_fields();
    if mode != Mode::Replay {
        TypedStruct::validate(&value)?;
    }
    Ok(value)
}

/// Draws one of an enum's `count` variants.
///
/// # Errors
/// The choices do not lead to one.
pub fn variant<T>(
    source: &mut Source,
    count: usize,
    draw: impl FnMut(&mut Source, usize) -> Drawn<T>,
) -> Drawn<T> {
    source.alternative(count, draw)
}

/// What the macro knows of a struct or a variant.
pub struct Plan {
    /// The variant's position, or 0.
    pub variant: usize,
    /// Rules on a field of this type are rules on its one field.
    pub is_newtype: bool,
    /// Every field, in order.
    pub fields: &'static [FieldPlan],
    /// The rules on how many of some fields are present.
    pub counts: &'static [(Count, &'static [usize])],
}

/// What the macro knows of a field.
pub struct FieldPlan {
    /// What errors call it.
    pub label: Option<Label>,
    /// Its cleaners.
    pub cleaners: &'static [Cleaner],
    /// The first of the fields that `same_as` ties it to, or else itself.
    pub leader: usize,
}

/// How many of some fields must be present.
#[derive(Clone, Copy, PartialEq)]
pub enum Count {
    /// `exactly_one`
    ExactlyOne,
    /// `at_least_one`
    AtLeastOne,
    /// `at_most_one`
    AtMostOne,
}

/// Draws the fields of a struct or a variant.
pub struct Fields<'a> {
    source: &'a mut Source,
    plan: &'static Plan,
    rules: Vec<Rules>,
    /// For each field that others repeat: its choices inside any `Option`, unless it is absent.
    records: Vec<Option<Vec<Choice>>>,
}

impl<'a> Fields<'a> {
    /// Gathers the rules of `T`'s fields, and decides which are present where rules limit that.
    pub fn of<T: Generate>(source: &'a mut Source, outer: &Rules, plan: &'static Plan) -> Self {
        let mut rules = alloc::vec![Rules::default(); plan.fields.len()];
        if let (true, [only]) = (plan.is_newtype, rules.as_mut_slice()) {
            *only = outer.clone();
        }
        for (index, field) in plan.fields.iter().enumerate() {
            let described = T::field_rules(plan.variant, index);
            rules[field.leader].add(&described);
            rules[field.leader].add_cleaners(field.cleaners);
            for params in described.iter().map(|rule| rule.params()) {
                let is_watched = |other: &&FieldPlan| match other.label {
                    Some(Label::Key(key)) => params.get("required_if") == Some(&key.into()),
                    _ => false,
                };
                if let Some(other) = plan.fields.iter().find(is_watched) {
                    rules[other.leader]
                        .notable
                        .extend(params.get("equals").cloned());
                }
            }
        }
        for (count, members) in plan.counts {
            let members: Vec<usize> = members.iter().map(|&at| plan.fields[at].leader).collect();
            decide_presence(source, *count, &members, &mut rules);
        }
        Fields {
            source,
            plan,
            rules,
            records: alloc::vec![None; plan.fields.len()],
        }
    }

    /// The field at `index`.
    ///
    /// # Errors
    /// The choices do not lead to a value.
    pub fn draw<T, S: Draw<T>>(&mut self, index: usize, _: ShapeOf<T, S>) -> Drawn<T> {
        self.field(index, S::OPTIONS, S::draw)
    }

    /// The field at `index`, from the user's strategy.
    ///
    /// # Errors
    /// The strategy gives no value.
    pub fn draw_with<T>(&mut self, index: usize, strategy: impl Strategy<Value = T>) -> Drawn<T> {
        self.field(index, 0, |source, _| source.foreign(&strategy))
    }

    /// The field at `index`, whose default is this literal.
    ///
    /// # Errors
    /// The type has no such value.
    pub fn draw_literal<T, S: Draw<T>>(
        &mut self,
        index: usize,
        shape: ShapeOf<T, S>,
        literal: Param,
    ) -> Drawn<T> {
        self.rules[index] = Rules::fixed(literal);
        self.rules[index].is_present = Some(true);
        self.draw(index, shape)
    }

    fn field<T>(
        &mut self,
        index: usize,
        options: usize,
        draw: impl FnOnce(&mut Source, &Rules) -> Drawn<T>,
    ) -> Drawn<T> {
        let leader = self.plan.fields[index].leader;
        let draw = |source: &mut Source| draw(source, &self.rules[leader]);
        if leader != index {
            // The same choices under the same rules give an equal value, with no need for `Clone`.
            let record = match &self.records[leader] {
                Some(inner) => {
                    let present = iter::repeat_n(Choice::Number(1), options);
                    present.chain(inner.iter().cloned()).collect()
                }
                None => [Choice::Number(0)].into(),
            };
            return self.source.apart(record, draw).0;
        }
        let old = self.source.take_group();
        let (value, new) = self.source.apart(old, draw);
        let value = value.inspect_err(|_| self.source.refused = self.plan.fields[index].label)?;
        let tied: Vec<&FieldPlan> = self
            .plan
            .fields
            .iter()
            .filter(|own| own.leader == index)
            .collect();
        if tied.len() > 1 {
            let is_present = new
                .iter()
                .take(options)
                .all(|choice| *choice == Choice::Number(1));
            self.records[index] = new.get(options..).filter(|_| is_present).map(Vec::from);
        }
        self.source
            .put_group(tied.iter().filter_map(|own| own.label).collect(), new);
        Ok(value)
    }
}

/// Picks the one of `members` that `count` is about, within what earlier rules have decided.
fn decide_presence(source: &mut Source, count: Count, members: &[usize], rules: &mut [Rules]) {
    let with = |presence| -> Vec<usize> {
        let members = members.iter().copied();
        members
            .filter(|&at| rules[at].is_present == presence)
            .collect()
    };
    let candidates = Some(with(Some(true))).filter(|present| !present.is_empty());
    let candidates = candidates.unwrap_or_else(|| with(None));
    let chosen = candidates.get(source.index(candidates.len())).copied();
    for &member in members {
        let presence = match Some(member) == chosen {
            true => (count != Count::AtMostOne).then_some(true),
            false => (count != Count::AtLeastOne).then_some(false),
        };
        rules[member].is_present = rules[member].is_present.or(presence);
    }
}
