//! Sets of the kinds of JSON value.

use std::ops::{BitAnd, BitOr, Not, Sub};

use super::graph::INTEGER_FORMAT;
use crate::json::Json;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const NULL: Self = Self(1);
    pub const BOOL: Self = Self(2);
    pub const INTEGER: Self = Self(4);
    /// Numbers that are no integer.
    pub const FRACTION: Self = Self(8);
    pub const NUMBER: Self = Self(12);
    pub const STRING: Self = Self(16);
    pub const ARRAY: Self = Self(32);
    pub const OBJECT: Self = Self(64);
    pub const ALL: Self = Self(127);

    /// JSON Schema's name for each type. `number` comes before `integer`, which it holds.
    pub const NAMED: [(&str, Self); 7] = [
        ("null", Self::NULL),
        ("boolean", Self::BOOL),
        ("number", Self::NUMBER),
        ("integer", Self::INTEGER),
        ("string", Self::STRING),
        ("array", Self::ARRAY),
        ("object", Self::OBJECT),
    ];

    pub fn of(value: &Json) -> Self {
        match value {
            Json::Null => Self::NULL,
            Json::Bool(_) => Self::BOOL,
            Json::Number(_) if value.as_f64().is_some_and(|n| n.fract() == 0.0) => Self::INTEGER,
            Json::Number(_) => Self::FRACTION,
            Json::String(_) => Self::STRING,
            Json::Array(_) => Self::ARRAY,
            Json::Object(_) => Self::OBJECT,
        }
    }

    pub fn of_all<'a>(values: impl IntoIterator<Item = &'a Json>) -> Self {
        values
            .into_iter()
            .fold(Self::NONE, |kinds, value| kinds | Self::of(value))
    }

    /// The kinds of value that a keyword constrains. It lets all others pass.
    pub fn constrained_by(keyword: &str) -> Self {
        match keyword {
            "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum" | "multipleOf"
            | INTEGER_FORMAT => Self::NUMBER,
            "minLength" | "maxLength" | "pattern" | "format" => Self::STRING,
            "items" | "prefixItems" | "minItems" | "maxItems" | "uniqueItems" | "contains"
            | "unevaluatedItems" => Self::ARRAY,
            "properties"
            | "patternProperties"
            | "additionalProperties"
            | "propertyNames"
            | "required"
            | "minProperties"
            | "maxProperties"
            | "dependentRequired"
            | "dependentSchemas"
            | "unevaluatedProperties" => Self::OBJECT,
            _ => Self::NONE,
        }
    }

    pub fn contains(self, other: Self) -> bool {
        self & other == other
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// The parts of this set that each become one Rust type.
    pub fn split(self) -> impl Iterator<Item = Self> {
        let parts = [
            Self::NULL,
            Self::BOOL,
            Self::NUMBER,
            Self::STRING,
            Self::ARRAY,
            Self::OBJECT,
        ];
        parts
            .into_iter()
            .map(move |part| part & self)
            .filter(|&part| part != Self::NONE)
    }

    /// What a union calls its member for one part.
    pub fn label(self) -> &'static str {
        match self {
            Self::NULL => "Null",
            Self::BOOL => "Bool",
            Self::INTEGER => "Integer",
            Self::NUMBER | Self::FRACTION => "Number",
            Self::STRING => "String",
            Self::ARRAY => "List",
            Self::OBJECT => "Object",
            _ => "Value",
        }
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Not for Kinds {
    type Output = Self;

    fn not(self) -> Self {
        Self::ALL - self
    }
}

impl Sub for Kinds {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
