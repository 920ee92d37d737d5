//! The types to declare. Samples and schemas both lower to this, and one printer writes it.

mod ty;

use std::path::PathBuf;

use indexmap::{IndexMap, IndexSet};

use crate::error::{Error, Result, Warning};
use crate::json::Json;
use crate::limits;
use crate::names::Name;
pub(crate) use ty::{Integer, Rule, Ty, Typed};

pub(crate) type ItemId = usize;
pub(crate) type CheckId = usize;

/// What either kind of input comes to.
pub(crate) struct Lowered {
    pub model: Model,
    pub warnings: Vec<Warning>,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
}

#[derive(Default)]
pub(crate) struct Model {
    pub items: Vec<Item>,
    /// The items that were asked for. Only they, and what they use, are printed.
    pub roots: Vec<ItemId>,
    /// JSON Schemas for what no type or rule expresses.
    pub checks: IndexSet<Json>,
    /// The subschemas that checks name as `#/$defs/..`.
    pub definitions: IndexMap<String, Json>,
    /// Whether documents must be written back as they were read.
    pub is_lossless: bool,
    /// Whether there is no main type, so that a program may leave any of them unused.
    pub is_library: bool,
}

pub(crate) struct Item {
    pub name: Name,
    pub docs: String,
    /// Rules on the whole value.
    pub rules: Vec<Rule>,
    pub body: Body,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Body {
    Struct(Struct),
    Enum(Vec<Constant>),
    /// With a tag, each member's label is its value of that key.
    Union {
        tag: Option<String>,
        members: Vec<Member>,
    },
    Newtype(Ty),
    Alias(Ty),
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Struct {
    pub fields: Vec<Field>,
    pub others: Others,
    /// Structs that this one extends. Once the model is finished, those that it includes.
    pub bases: Vec<ItemId>,
}

/// What a struct does with keys that are no field.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) enum Others {
    #[default]
    Ignored,
    Refused,
    /// They go to a flattened map of this type.
    Kept(Typed),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Field {
    pub key: String,
    pub docs: String,
    pub value: Typed,
    pub presence: Presence,
    /// What an absent key reads as.
    pub default: Option<Json>,
    /// Whether it comes from a base, and is not written out.
    pub is_included: bool,
    /// Whether an update may not change it.
    pub is_read_only: bool,
    /// The key must be there if any of these holds.
    pub required_if: Vec<Condition>,
}

/// That another key of the struct is there, and if a value is given, that it has that one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Condition {
    pub key: String,
    pub value: Option<Json>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Presence {
    /// Every sample had the key.
    Always,
    /// Some samples lacked it.
    Sometimes,
    /// The schema demands it, even where it may be null.
    Required,
    /// The schema lets it be absent, which does not let it be null.
    Optional,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Constant {
    pub value: Json,
    pub label: String,
    pub docs: String,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Member {
    pub label: String,
    pub docs: String,
    pub value: Typed,
}

impl Model {
    pub fn add(&mut self, name: Name, body: Body) -> Result<ItemId> {
        if self.items.len() == limits::TYPES {
            return Err(Error::new(format!(
                "the input needs more than the limit of {} types",
                limits::TYPES
            )));
        }
        self.items.push(Item {
            name,
            docs: String::new(),
            rules: Vec::new(),
            body,
        });
        Ok(self.items.len() - 1)
    }

    /// Declares a name for `value`: a newtype if it has rules, or else an alias.
    pub fn add_named(&mut self, name: Name, value: Typed) -> Result<ItemId> {
        let body = if value.rules.is_empty() {
            Body::Alias(value.ty)
        } else {
            Body::Newtype(value.ty)
        };
        let id = self.add(name, body)?;
        self.items[id].rules = value.rules;
        Ok(id)
    }

    pub fn check(&mut self, schema: Json) -> Rule {
        Rule::Check(self.checks.insert_full(schema).0)
    }

    /// The type that `each` reaches in a list or map.
    pub fn element_of<'a>(&'a self, ty: &'a Ty) -> Option<&'a Ty> {
        match ty {
            Ty::List(element) | Ty::Map(element) => Some(element),
            Ty::Nullable(inner) | Ty::Boxed(inner) => self.element_of(inner),
            Ty::Item(id) => match &self.items[*id].body {
                Body::Newtype(inner) | Body::Alias(inner) => self.element_of(inner),
                _ => None,
            },
            _ => None,
        }
    }

    /// The items to print: each root, followed by what it is the first to use.
    pub fn reachable(&self) -> IndexSet<ItemId> {
        self.reachable_from(&self.roots)
    }

    pub fn reachable_from(&self, roots: &[ItemId]) -> IndexSet<ItemId> {
        let mut found = IndexSet::new();
        let mut pending: Vec<_> = roots.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            if found.insert(id) {
                pending.extend(self.items[id].body.uses().into_iter().rev());
            }
        }
        found
    }
}

/// The definition that a subschema of a check refers to.
pub(crate) fn definition_named(schema: &Json) -> Option<&str> {
    schema.get("$ref")?.as_str()?.strip_prefix("#/$defs/")
}

/// Whether a check refers to any definition.
pub(crate) fn has_reference(schema: &Json) -> bool {
    definition_named(schema).is_some()
        || schema.items().iter().any(has_reference)
        || schema.entries().any(|(_, value)| has_reference(value))
}

/// The names of the definitions that `checks` lead to.
pub(crate) fn definitions_used<'a>(
    checks: impl IntoIterator<Item = &'a Json>,
    definitions: &'a IndexMap<String, Json>,
) -> IndexSet<&'a str> {
    let mut used = IndexSet::new();
    let mut pending: Vec<_> = checks.into_iter().collect();
    while let Some(json) = pending.pop() {
        let named = definition_named(json).and_then(|name| definitions.get_key_value(name));
        pending.extend(
            named
                .filter(|(name, _)| used.insert(name.as_str()))
                .map(|(_, schema)| schema),
        );
        pending.extend(
            json.items()
                .iter()
                .chain(json.entries().map(|(_, value)| value)),
        );
    }
    used
}

impl Body {
    /// The items that this one names.
    pub fn uses(&self) -> Vec<ItemId> {
        let mut found = self.holds();
        if let Self::Struct(body) = self {
            found.extend(&body.bases);
        }
        found
    }

    /// The items that a value of this one may have inside it.
    pub fn holds(&self) -> Vec<ItemId> {
        let mut found = Vec::new();
        match self {
            Self::Struct(body) => body
                .values()
                .for_each(|value| value.ty.collect_items(&mut found)),
            Self::Union { members, .. } => members
                .iter()
                .for_each(|m| m.value.ty.collect_items(&mut found)),
            Self::Newtype(ty) | Self::Alias(ty) => ty.collect_items(&mut found),
            Self::Enum(_) => {}
        }
        found
    }
}

impl Struct {
    /// The type of each field, and of the map of other keys.
    pub fn values(&self) -> impl Iterator<Item = &Typed> {
        let others = if let Others::Kept(map) = &self.others {
            Some(map)
        } else {
            None
        };
        self.fields.iter().map(|field| &field.value).chain(others)
    }

    /// Keeps the keys that would be ignored.
    pub fn keep_others(&mut self) {
        if self.others == Others::Ignored {
            self.others = Others::Kept(Ty::Map(Box::new(Ty::Any)).into());
        }
    }
}

impl Field {
    pub fn new(key: &str, value: Typed, presence: Presence) -> Self {
        Self {
            key: key.to_owned(),
            docs: String::new(),
            value,
            presence,
            default: None,
            is_included: false,
            is_read_only: false,
            required_if: Vec::new(),
        }
    }

    /// Leaves the default to the program, and says so in the docs.
    pub fn mention_default(&mut self) {
        if let Some(default) = self.default.take() {
            self.docs = format!("{}\n\nWhen absent, it stands for `{default}`.", self.docs);
        }
    }
}

impl Member {
    pub fn new(label: impl Into<String>, value: impl Into<Typed>) -> Self {
        Self {
            label: label.into(),
            docs: String::new(),
            value: value.into(),
        }
    }
}
