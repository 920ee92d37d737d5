//! What structs and variants have in common: a list of fields.

use super::{
    computed::Computed,
    field::Field,
    relation::{FieldsCheck, Relation},
};

/// How the fields of a struct or a variant are declared.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Style {
    /// In braces.
    Named,
    /// In parentheses; none, or more than one.
    Tuple,
    /// One, in parentheses.
    Newtype,
    /// No fields and no brackets.
    Unit,
}

/// The fields of a struct or a variant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shape {
    /// How they are declared.
    pub style: Style,
    /// The fields in order, skipped ones included.
    pub fields: Vec<Field>,
    /// The checks of the form `check = function(a, b)`.
    #[doc(hidden)]
    pub checks: Vec<FieldsCheck>,
    pub(crate) relations: Vec<Relation>,
    pub(crate) computed: Vec<Computed>,
}

impl Shape {
    /// The built-in rules across fields: those on the fields in order, then the shape's own.
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The keys that are written after the fields.
    pub fn computed(&self) -> &[Computed] {
        &self.computed
    }

    /// The fields that have `default_from`, each after those whose values it needs.
    pub fn derived_fields(&self) -> Vec<&Field> {
        let is_derived = |field: &&Field| !field.default_inputs().is_empty();
        let mut waiting: Vec<&Field> = self.fields.iter().filter(is_derived).collect();
        let mut ordered = Vec::new();
        // The parser has refused cycles, so one field is always ready until none is left.
        while let Some(ready) = waiting.iter().position(|field| {
            let inputs = field.default_inputs();
            waiting.iter().all(|other| !inputs.contains(&other.index))
        }) {
            ordered.push(waiting.remove(ready));
        }
        ordered
    }
}
