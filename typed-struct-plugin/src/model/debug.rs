//! `Debug` for the parts of the model that hold syntax. syn's own impls are behind a feature that
//! would slow every user's build.

use std::fmt::{Debug, Formatter, Result};

use quote::ToTokens;

use super::{
    Bounds, Computed, DefaultValue, Definition, Docs, Expression, Field, FieldWire, FieldsCall,
    FieldsCheck, IncludedRule, Relation, Rule, RuleKind, TypeWire, VariantWire, Wrapper,
};
use crate::tokens::type_text;

macro_rules! by_fields {
    ($($ty:ident { $($field:ident),* })*) => {$(
        impl Debug for $ty {
            fn fmt(&self, f: &mut Formatter<'_>) -> Result {
                f.debug_struct(stringify!($ty))
                    $(.field(stringify!($field), &self.$field))*
                    .finish_non_exhaustive()
            }
        }
    )*};
}

by_fields! {
    Definition { name, data, rules, wire }
    Field { name, wrapper, default, rules, wire }
    Rule { kind }
    IncludedRule { name }
    FieldsCheck { function, fields }
    TypeWire { tagging }
    VariantWire { keys }
    FieldWire { keys }
    Bounds {}
    FieldsCall { function, fields }
    Relation { kind, fields, value }
    Computed { name, key }
}

impl Debug for Docs {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        f.debug_tuple("Docs").field(&self.text()).finish()
    }
}

impl Debug for Expression {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "Expression({})", self.tokens)
    }
}

impl Debug for DefaultValue {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            DefaultValue::Trait(_) => f.write_str("Trait"),
            DefaultValue::Expression(value) => value.fmt(f),
            DefaultValue::Function(path) => write!(f, "Function({})", path.to_token_stream()),
            DefaultValue::FromFields(call) => call.fmt(f),
            DefaultValue::Container => f.write_str("Container"),
        }
    }
}

impl Debug for Wrapper {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Wrapper::Plain => f.write_str("Plain"),
            Wrapper::Option(inner) => write!(f, "Option({})", type_text(inner)),
            Wrapper::Nilable(inner) => write!(f, "Nilable({})", type_text(inner)),
        }
    }
}

impl Debug for RuleKind {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let rule = Rule {
            kind: self.clone(),
            span: proc_macro2::Span::call_site(),
            wording: super::Wording::default(),
        };
        let mut tuple = f.debug_tuple(rule.name());
        if let Some(pattern) = rule.pattern() {
            tuple.field(&pattern);
        }
        if !rule.nested().is_empty() {
            tuple.field(&rule.nested());
        }
        for argument in rule.arguments() {
            tuple.field(argument);
        }
        tuple.finish()
    }
}
