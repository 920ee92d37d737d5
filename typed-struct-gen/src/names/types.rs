//! Type names: the shortest that tells each type from the others.

use std::collections::HashMap;

use super::identifiers::Taken;
use super::words::{pascal, singular, starts_with_digit};
use crate::error::{Error, Result};

/// Names that the module or Rust's prelude needs for itself.
const RESERVED: &[&str] = &[
    "BTreeMap",
    "Box",
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Drop",
    "Eq",
    "Err",
    "Fn",
    "From",
    "Hash",
    "IndexMap",
    "Into",
    "Iterator",
    "SchemaRule",
    "Nilable",
    "None",
    "Ok",
    "Option",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Result",
    "Self",
    "Send",
    "Sized",
    "Some",
    "String",
    "Sync",
    "ToString",
    "TypedStruct",
    "Vec",
];

/// Words that say too little without their owner's name.
pub(super) const VAGUE: &[&str] = &[
    "Data", "Entry", "Extra", "Format", "Item", "Key", "Kind", "Level", "Mode", "State", "Status",
    "Type", "Value",
];

/// Owners beyond these make a name long rather than clear.
const MAX_PARTS: usize = 4;
/// How many folders and far owners, and how many other names, are tried before a number.
const MAX_OUTER: usize = 3;
const MAX_FALLBACKS: usize = 5;

/// Where a type was found, from which its name is chosen once all types are known.
#[derive(Clone)]
pub(crate) struct Name {
    /// The type's own word last, after those of its owners.
    pub(super) parts: Vec<String>,
    /// The folders and owners around those, for when the parts do not tell two types apart.
    outer: Vec<String>,
    /// Whole other names, such as a title, for when nothing else does.
    pub(super) fallbacks: Vec<String>,
    claim: Claim,
}

/// Who gets a name that several types want.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    /// The user gave it, and it takes no prefix.
    Exact,
    /// The input gave it.
    Declared,
    /// It was put together for a type that must have a name: the body of an operation.
    Suggested,
    Derived,
}

impl Name {
    pub fn exact(name: &str) -> Self {
        Self {
            claim: Claim::Exact,
            ..Self::composed(Vec::new(), vec![name.to_owned()], Vec::new())
        }
    }

    pub fn derived(text: &str) -> Self {
        Self::composed(Vec::new(), vec![pascal(text)], Vec::new())
    }

    pub(super) fn composed(outer: Vec<String>, parts: Vec<String>, fallbacks: Vec<String>) -> Self {
        Self {
            parts,
            outer,
            fallbacks,
            claim: Claim::Derived,
        }
    }

    /// This name, for a type that lies in these folders or definitions, the innermost last.
    pub fn inside(self, outer: &[String]) -> Self {
        let nearest = &outer[outer.len().saturating_sub(MAX_OUTER)..];
        Self {
            outer: nearest.iter().map(|text| pascal(text)).collect(),
            ..self
        }
    }

    /// This name, with `text` to fall back on if it is taken.
    pub fn or_else(mut self, text: &str) -> Self {
        let other = pascal(text);
        if other != self.own() && !self.fallbacks.contains(&other) {
            self.fallbacks.push(other);
        }
        self
    }

    pub fn suggested(self) -> Self {
        Self {
            claim: Claim::Suggested,
            ..self
        }
    }

    pub(super) fn path(&self) -> Vec<String> {
        [&self.outer[..], &self.parts].concat()
    }

    pub fn declared(self) -> Self {
        Self {
            claim: Claim::Declared,
            ..self
        }
    }

    pub fn is_declared(&self) -> bool {
        self.claim != Claim::Derived
    }

    pub fn own(&self) -> &str {
        self.parts.last().map_or("", String::as_str)
    }

    /// The name for the value of a key of this type.
    pub fn child(&self, key: &str) -> Self {
        let (far, near) = self
            .parts
            .split_at(self.parts.len().saturating_sub(MAX_PARTS - 1));
        let outer = self
            .outer
            .iter()
            .chain(far)
            .take(MAX_OUTER)
            .cloned()
            .collect();
        Self::composed(outer, [near, &[pascal(key)]].concat(), Vec::new())
    }

    /// The name for an element of this collection: its singular, or else with `suffix`.
    pub fn element(&self, suffix: &str) -> Self {
        // As a member of a union, the list `Tags` is called `TagsList`.
        let stem = ["List", "Object"]
            .iter()
            .find_map(|kind| self.own().strip_suffix(kind))
            .filter(|stem| !stem.is_empty());
        let whole = self.with_own(stem.unwrap_or(self.own()).to_owned());
        singular(whole.own()).map_or_else(|| whole.with_suffix(suffix), |one| self.with_own(one))
    }

    pub fn with_suffix(&self, suffix: &str) -> Self {
        // Nested lists would repeat the word without end.
        let suffix = pascal(suffix);
        self.with_own(format!(
            "{}{suffix}",
            self.own().strip_suffix(&suffix).unwrap_or(self.own())
        ))
    }

    pub fn with_own(&self, own: String) -> Self {
        let owners = &self.parts[..self.parts.len() - 1];
        Self::composed(self.outer.clone(), [owners, &[own]].concat(), Vec::new())
    }

    /// What this type asks for in a round of [`assign`]. Each round says more than the one before.
    fn wish(&self, round: usize, prefix: &str) -> Option<String> {
        if self.claim == Claim::Exact {
            return Some(self.own().to_owned());
        }
        let Some(further) = round.checked_sub(MAX_PARTS) else {
            return self.candidate(round + 1, prefix);
        };
        let parts = match further.checked_sub(MAX_OUTER) {
            None if further < self.outer.len() => {
                let mut parts =
                    [&self.outer[self.outer.len() - further - 1..], &self.parts].concat();
                parts.dedup();
                parts
            }
            Some(index) if index < self.fallbacks.len() => vec![self.fallbacks[index].clone()],
            _ => return self.last_resort(prefix),
        };
        let whole = Self::composed(Vec::new(), parts, Vec::new());
        whole.candidate(whole.parts.len(), prefix)
    }

    /// The name that gets a number.
    fn last_resort(&self, prefix: &str) -> Option<String> {
        (2..=MAX_PARTS.max(self.parts.len())).find_map(|length| self.candidate(length, prefix))
    }

    /// The name made of the last `length` parts, unless it will not do.
    fn candidate(&self, length: usize, prefix: &str) -> Option<String> {
        let mut parts = self.parts[self.parts.len().saturating_sub(length)..].to_vec();
        parts.dedup_by(|inner, owner| {
            let repeats = inner.starts_with(&**owner) && inner != owner;
            if repeats {
                std::mem::swap(inner, owner);
            }
            repeats
        });
        let name = parts.concat();
        let vague = self.claim == Claim::Derived && VAGUE.contains(&&*name);
        let unfit = starts_with_digit(&name) || RESERVED.contains(&&*name);
        match (vague || unfit, length < self.parts.len()) {
            (true, true) => None,
            _ if starts_with_digit(&name) => Some(format!("{prefix}Type{name}")),
            _ if unfit && prefix.is_empty() => Some(format!("{name}Type")),
            _ => Some(format!("{prefix}{name}")),
        }
    }
}

/// A distinct identifier for each name.
pub(crate) fn assign(names: &[&Name], prefix: &str) -> Vec<String> {
    let mut taken: Taken = RESERVED.iter().copied().collect();
    let mut chosen: Vec<Option<String>> = vec![None; names.len()];
    for claim in [
        Claim::Exact,
        Claim::Declared,
        Claim::Suggested,
        Claim::Derived,
    ] {
        let mut waiting: Vec<_> = (0..names.len())
            .filter(|&index| names[index].claim == claim)
            .collect();
        // A name that several types want in one round goes to none of them.
        for round in 0..MAX_PARTS + MAX_OUTER + MAX_FALLBACKS {
            let wish = |index: usize| names[index].wish(round, prefix);
            let mut wanted = HashMap::new();
            for name in waiting.iter().filter_map(|&index| wish(index)) {
                *wanted.entry(name).or_insert(0) += 1;
            }
            waiting.retain(|&index| {
                chosen[index] = wish(index)
                    .filter(|name| wanted[name] == 1 && take_with_builder(name, &mut taken));
                chosen[index].is_none()
            });
        }
        for index in waiting {
            let stem = names[index].last_resort(prefix).unwrap_or_default();
            let mut numbered = std::iter::repeat_with(|| {
                let name = taken.unique(&stem, "");
                taken.insert(format!("{name}Builder")).then_some(name)
            });
            chosen[index] = numbered.find_map(|name| name);
        }
    }
    chosen.into_iter().flatten().collect()
}

/// Takes `name` and the name of its builder, if both are free.
fn take_with_builder(name: &str, taken: &mut Taken) -> bool {
    let builder = format!("{name}Builder");
    !taken.contains(&builder) && taken.insert(name.to_owned()) && taken.insert(builder)
}

/// Refuses a name given by the user that cannot name a type.
pub(crate) fn check_type_name(name: &str) -> Result<()> {
    if RESERVED.contains(&name) {
        return Err(Error::new(format!(
            "the name `{name}` is taken by a type that the module uses; choose another"
        )));
    }
    if !name.starts_with(|c: char| c.is_ascii_uppercase())
        || !name.chars().all(|c| c.is_ascii_alphanumeric())
    {
        let example = Name::derived(name).candidate(1, "").unwrap_or_default();
        return Err(Error::new(format!(
            "`{name}` is no Rust type name; write it like `{example}`"
        )));
    }
    Ok(())
}

/// The user's prefix in the case of a type name.
pub(crate) fn prefix(text: &str) -> Result<String> {
    let legal = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-');
    match text {
        "" => Ok(String::new()),
        _ if !legal => Err(Error::new(format!(
            "the prefix `{text}` cannot start a Rust type name; use letters and digits"
        ))),
        _ if check_type_name(text).is_ok() => Ok(text.to_owned()),
        _ => Ok(pascal(text)),
    }
}
