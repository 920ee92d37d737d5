//! The type of one value, and the rules on it.

use super::{CheckId, ItemId};
use crate::json::Json;

/// A type with the rules that hold where it is used.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Typed {
    pub ty: Ty,
    pub rules: Vec<Rule>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Ty {
    Null,
    Bool,
    Integer(Integer),
    F64,
    Number,
    String,
    /// Every JSON value, null too.
    Any,
    /// A JSON value that a check narrows. It is never null.
    Checked,
    List(Box<Ty>),
    Map(Box<Ty>),
    Tuple(Vec<Ty>),
    Nullable(Box<Ty>),
    Boxed(Box<Ty>),
    Item(ItemId),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Rule {
    Flag(&'static str),
    Integer(&'static str, i128),
    Float(&'static str, Json),
    Pattern(String),
    /// A variant of the runtime's `Format`.
    Format(&'static str),
    OneOf(Ty, Vec<Json>),
    Each(Vec<Rule>),
    Keys(Vec<Rule>),
    /// On a struct: `exactly_one` or the like, with the keys that it counts.
    Count(&'static str, Vec<String>),
    Check(CheckId),
}

impl Typed {
    /// A list or map of this, whose rules then hold for each element.
    pub fn inside(self, collection: fn(Box<Ty>) -> Ty) -> Self {
        let rules = if self.rules.is_empty() {
            Vec::new()
        } else {
            vec![Rule::Each(self.rules)]
        };
        Self {
            ty: collection(Box::new(self.ty)),
            rules,
        }
    }

    pub fn or_null(self) -> Self {
        Self {
            ty: Ty::Nullable(Box::new(self.ty)),
            rules: self.rules,
        }
    }
}

impl From<Ty> for Typed {
    fn from(ty: Ty) -> Self {
        Self {
            ty,
            rules: Vec::new(),
        }
    }
}

impl Ty {
    /// The items that this type names.
    pub fn items(&self) -> Vec<ItemId> {
        let mut found = Vec::new();
        self.collect_items(&mut found);
        found
    }

    pub(super) fn collect_items(&self, found: &mut Vec<ItemId>) {
        match self {
            Self::List(inner) | Self::Map(inner) | Self::Nullable(inner) | Self::Boxed(inner) => {
                inner.collect_items(found);
            }
            Self::Tuple(elements) => elements.iter().for_each(|ty| ty.collect_items(found)),
            Self::Item(id) => found.push(*id),
            _ => {}
        }
    }

    /// What a union calls a member of this type, if the type alone says it all.
    pub fn plain_label(&self) -> Option<String> {
        Some(match self {
            Self::Bool => "Bool".into(),
            Self::Integer(integer) if integer.least == 0 => "Unsigned".into(),
            Self::Integer(_) => "Integer".into(),
            Self::F64 | Self::Number => "Number".into(),
            Self::String => "String".into(),
            Self::Any => "Value".into(),
            Self::List(inner) => format!("{}List", inner.plain_label()?),
            Self::Map(inner) => format!("{}Map", inner.plain_label()?),
            _ => return None,
        })
    }
}

/// One of Rust's integer types.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Integer {
    pub name: &'static str,
    pub least: i128,
    pub greatest: i128,
}

macro_rules! integer {
    ($ty:ident) => {
        Integer {
            name: stringify!($ty),
            least: $ty::MIN as i128,
            greatest: $ty::MAX as i128,
        }
    };
}

impl Integer {
    pub const I64: Self = integer!(i64);
    pub const U64: Self = integer!(u64);
    pub const I128: Self = integer!(i128);

    /// The type for an OpenAPI `format`.
    pub fn for_format(format: &str) -> Option<Self> {
        Some(match format {
            "int8" => integer!(i8),
            "int16" => integer!(i16),
            "int32" => integer!(i32),
            "int64" => Self::I64,
            "uint8" => integer!(u8),
            "uint16" => integer!(u16),
            "uint32" => integer!(u32),
            "uint64" => Self::U64,
            _ => return None,
        })
    }

    pub fn holds(self, number: i128) -> bool {
        (self.least..=self.greatest).contains(&number)
    }
}
