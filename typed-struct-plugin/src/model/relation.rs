//! The rules and checks that involve several fields of one struct or variant.

use proc_macro2::Span;

use super::{
    expression::Expression,
    rule::{CheckKind, Wording},
};

/// Which rule across fields a [`Relation`] is. Each is named after its option.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum RelationKind {
    /// `same_as = other` on a field.
    SameAs,
    /// `required_if(other)` or `required_if(other = value)` on a field.
    RequiredIf,
    /// `exactly_one(a, b)`
    ExactlyOne,
    /// `at_least_one(a, b)`
    AtLeastOne,
    /// `at_most_one(a, b)`
    AtMostOne,
}

impl RelationKind {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            RelationKind::SameAs => "same_as",
            RelationKind::RequiredIf => "required_if",
            RelationKind::ExactlyOne => "exactly_one",
            RelationKind::AtLeastOne => "at_least_one",
            RelationKind::AtMostOne => "at_most_one",
        }
    }
}

/// A built-in rule across fields. A field counts as present when it holds a value, so `None`,
/// `Nilable::Absent` and `Nilable::Nil` do not.
///
/// ```
/// use typed_struct_plugin::{Definition, RelationKind, syn::parse_quote};
///
/// let def: Definition = parse_quote! {
///     struct Customer { kind: String, #[typed(required_if(kind = "firm"))] vat: Option<String> }
/// };
/// let relation = &def.shape().unwrap().relations()[0];
/// assert_eq!((relation.kind(), relation.fields()), (RelationKind::RequiredIf, &[1, 0][..]));
/// assert_eq!(relation.value().unwrap().text().unwrap(), "firm");
/// ```
#[derive(Clone)]
pub struct Relation {
    pub(crate) kind: RelationKind,
    pub(crate) fields: Vec<usize>,
    pub(crate) value: Option<Expression>,
    /// Where the option names each of the fields.
    #[doc(hidden)]
    pub spans: Vec<Span>,
    /// The span of the option's name.
    #[doc(hidden)]
    pub span: Span,
    #[doc(hidden)]
    pub wording: Wording,
    /// The included struct that it came from.
    #[doc(hidden)]
    pub carried_from: Option<String>,
}

impl Relation {
    /// Which rule it is.
    pub fn kind(&self) -> RelationKind {
        self.kind
    }

    /// The option's name, which is also the code of its errors.
    pub fn name(&self) -> &'static str {
        self.kind.name()
    }

    /// The positions of the fields. For an option on a field, that field comes first.
    pub fn fields(&self) -> &[usize] {
        &self.fields
    }

    /// The `value` of `required_if(other = value)`.
    pub fn value(&self) -> Option<&Expression> {
        self.value.as_ref()
    }

    /// The position of the field that has the option, and so gets the error. It is `None` for an
    /// option of the struct or the variant.
    pub fn owner(&self) -> Option<usize> {
        match self.kind {
            RelationKind::SameAs | RelationKind::RequiredIf => Some(self.fields[0]),
            RelationKind::ExactlyOne | RelationKind::AtLeastOne | RelationKind::AtMostOne => None,
        }
    }
}

/// `function(a, b)`: a user's function, and the fields that it gets by reference.
#[derive(Clone)]
pub struct FieldsCall {
    pub(crate) function: Expression,
    pub(crate) fields: Vec<usize>,
    /// Where the call names each of the fields.
    #[doc(hidden)]
    pub spans: Vec<Span>,
}

impl FieldsCall {
    /// The function.
    pub fn function(&self) -> &Expression {
        &self.function
    }

    /// The positions of the fields, in the order of the function's parameters.
    pub fn fields(&self) -> &[usize] {
        &self.fields
    }
}

/// `check = function(a, b)` on a struct or a variant, or the same with `check_with` or `check_async`.
#[doc(hidden)]
#[derive(Clone)]
#[non_exhaustive]
pub struct FieldsCheck {
    pub kind: CheckKind,
    /// The function.
    pub function: Expression,
    /// The positions of the fields that it gets, in the order of its parameters.
    pub fields: Vec<usize>,
    /// Where the check names each of them.
    pub spans: Vec<Span>,
    /// The span of the option's name.
    pub span: Span,
    pub wording: Wording,
    /// The included struct that it came from. The function is then a hidden one of that struct,
    /// which takes the error list after the fields and records what it finds itself.
    pub carried_from: Option<String>,
}
