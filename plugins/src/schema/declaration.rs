//! A declaration as the macro states it.

use alloc::vec::Vec;

use serde_json::Value;
use typed_struct::Param;
use typed_struct::rules::Description;

use super::describe::Type;
use super::keywords::{annotate, to_json};

#[doc(hidden)]
pub struct Declaration {
    pub name: &'static str,
    /// The arguments of a generic type.
    pub arguments: Vec<Type>,
    pub docs: Docs,
    pub halves: Halves,
    pub denies_unknown: bool,
    pub tagging: Tagging,
    /// `from` or `try_from`
    pub read_as: Option<Type>,
    /// `into`
    pub written_as: Option<Type>,
    /// `None` when conversions stand for both halves.
    pub body: Option<Body>,
}

/// Reading, writing or both.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halves {
    Read,
    Write,
    Both,
}

impl Halves {
    pub(super) const EACH: [Halves; 2] = [Halves::Read, Halves::Write];

    pub(super) fn reads(self) -> bool {
        self != Halves::Write
    }

    pub(super) fn writes(self) -> bool {
        self != Halves::Read
    }
}

#[doc(hidden)]
pub enum Body {
    /// The fields, and the name that a struct with `tag` writes.
    Struct(Shape, &'static str),
    Enum(Vec<Variant>),
}

#[doc(hidden)]
#[derive(Clone, Copy)]
pub enum Tagging {
    External,
    Internal(&'static str),
    Adjacent(&'static str, &'static str),
    Untagged,
}

#[doc(hidden)]
pub struct Variant {
    /// What it is read by; nothing if it is skipped.
    pub read: &'static [Tag],
    /// What it is written with; nothing if it is skipped.
    pub written: &'static [Tag],
    pub docs: Docs,
    pub is_untagged: bool,
    pub is_other: bool,
    pub shape: Shape,
}

#[doc(hidden)]
#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    Text(&'static str),
    Integer(i64),
    Bool(bool),
}

impl Tag {
    pub(super) fn value(self) -> Value {
        match self {
            Tag::Text(text) => text.into(),
            Tag::Integer(integer) => integer.into(),
            Tag::Bool(flag) => flag.into(),
        }
    }
}

#[doc(hidden)]
pub struct Shape {
    pub style: Style,
    /// Those that are read or written.
    pub fields: Vec<Field>,
    pub relations: &'static [Relation],
}

/// A rule across fields, with their positions in the declaration.
#[doc(hidden)]
pub enum Relation {
    ExactlyOne(&'static [usize]),
    AtLeastOne(&'static [usize]),
    AtMostOne(&'static [usize]),
    /// The field that is required, and the other.
    RequiredIf(usize, usize),
    /// The same, and which of the first field's `required_if` rules has the value.
    RequiredIfEqual(usize, usize, usize),
}

#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Named,
    Tuple,
    Newtype,
    Transparent,
    Unit,
}

#[doc(hidden)]
pub struct Field {
    /// Its position in the declaration. A `computed` key has none.
    pub index: Option<usize>,
    /// The keys that it is read by; none if it is skipped.
    pub read: &'static [&'static str],
    /// The key that it is written with; none if it is skipped.
    pub written: &'static [&'static str],
    pub ty: Type,
    /// The argument of its `cast`.
    pub cast_from: Option<Type>,
    pub denies_null: bool,
    pub is_flattened: bool,
    pub absence: Absence,
    pub omission: Omission,
    pub is_readonly: bool,
    /// The argument of `split`.
    pub separator: Option<&'static str>,
    pub docs: Docs,
    pub rules: Vec<Description>,
    pub default: fn() -> Option<Param>,
}

/// When writing leaves a field out.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Omission {
    Never,
    IfNone,
    IfDefault,
    /// A function decides.
    Sometimes,
}

/// What readers make of a field that is not there.
#[doc(hidden)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Absence {
    Refused,
    Defaulted,
    /// Its type decides.
    ByType,
    /// It is written as `Option` or `Nilable`.
    Empty,
}

impl Field {
    /// A `computed` key.
    #[must_use]
    pub fn computed(written: &'static [&'static str], ty: Type, docs: Docs) -> Field {
        Field {
            index: None,
            read: &[],
            written,
            ty,
            cast_from: None,
            denies_null: false,
            is_flattened: false,
            absence: Absence::Refused,
            omission: Omission::Never,
            is_readonly: true,
            separator: None,
            docs,
            rules: Vec::new(),
            default: || None,
        }
    }

    /// The default, unless it differs from call to call, as a random id does.
    pub(super) fn steady_default(&self) -> Option<Value> {
        let default = (self.default)()?;
        ((self.default)().as_ref() == Some(&default)).then(|| to_json(&default))
    }

    pub(super) fn takes_absence(&self) -> bool {
        match self.absence {
            Absence::Refused => false,
            Absence::ByType => (self.ty.takes_absence)(),
            Absence::Defaulted | Absence::Empty => true,
        }
    }
}

impl Declaration {
    pub(super) fn takes_absence(&self) -> bool {
        match (self.read_as, &self.body) {
            (Some(ty), _) => (ty.takes_absence)(),
            (None, Some(Body::Struct(shape, _))) => match (shape.style, shape.fields.as_slice()) {
                (Style::Newtype, [field]) => field.absence == Absence::Defaulted,
                (Style::Transparent, [field]) => field.takes_absence(),
                _ => false,
            },
            _ => false,
        }
    }
}

#[doc(hidden)]
pub struct Docs {
    pub text: &'static str,
    pub is_deprecated: bool,
}

impl Docs {
    pub(super) fn is_empty(&self) -> bool {
        self.text.is_empty() && !self.is_deprecated
    }

    pub(super) fn add_to(&self, mut schema: Value) -> Value {
        if !self.text.is_empty() {
            annotate(&mut schema, "description", self.text.into());
        }
        if self.is_deprecated {
            annotate(&mut schema, "deprecated", true.into());
        }
        schema
    }
}
