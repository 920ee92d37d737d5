//! The rustdoc of a setter: the field's own docs, then its default and its rules.

use typed_struct_plugin::{
    DefaultValue, Definition, Field, Relation, RelationKind, Rule,
    proc_macro2::TokenStream,
    quote::{ToTokens, quote},
};

use crate::api::names::field_docs;

/// What the setters of one field say after their own first paragraph.
pub(super) struct SetterDocs<'a> {
    field: &'a Field,
    facts: Option<String>,
}

impl<'a> SetterDocs<'a> {
    pub(super) fn new(def: &Definition, field: &'a Field) -> Self {
        let mut facts = String::new();
        if let Some(default) = default(def, field).filter(|_| !field.is_enforced()) {
            facts = format!("\n\nDefault: {default}.");
        }
        let relations = def
            .shape()
            .map_or(&[][..], |shape| shape.relations())
            .iter();
        let relations = relations.filter(|relation| relation.owner() == Some(field.index()));
        let rules = field
            .rules()
            .iter()
            .map(Rule::written)
            .chain(relations.map(|relation| written(def, relation)));
        let rules: Vec<String> = rules.map(|rule| code(&rule)).collect();
        if !rules.is_empty() {
            facts = format!("{facts}\n\nRules: {}.", rules.join(", "));
        }
        SetterDocs {
            field,
            facts: (!facts.is_empty()).then_some(facts),
        }
    }

    /// The attributes of a setter, which starts with `fallback` if the field has no docs.
    pub(super) fn attributes(&self, fallback: &str) -> TokenStream {
        let (own, facts) = (field_docs(self.field, fallback), self.facts.iter());
        quote!(#own #(#[doc = #facts])*)
    }
}

fn default(def: &Definition, field: &Field) -> Option<String> {
    let text = match field.default()? {
        _ if field.is_secret() => return Some("a secret value".to_owned()),
        DefaultValue::Trait(_) => "Default::default()".to_owned(),
        DefaultValue::Expression(value) => value.written(),
        DefaultValue::Function(path) => format!("{}()", path.to_token_stream()),
        DefaultValue::FromFields(call) => {
            let inputs = call
                .fields()
                .iter()
                .map(|input| code(&def.fields()[*input].label()));
            return Some(format!(
                "computed from {}",
                inputs.collect::<Vec<_>>().join(", ")
            ));
        }
        _ => return Some("this field of the struct's default".to_owned()),
    };
    Some(if is_hidden(&text) {
        "as in the included struct".to_owned()
    } else {
        code(&text)
    })
}

fn written(def: &Definition, relation: &Relation) -> String {
    let (name, other) = (relation.name(), def.fields()[relation.fields()[1]].label());
    match relation.value().map(|value| value.written()) {
        Some(value) if is_hidden(&value) => format!("{name}({other} = ..)"),
        Some(value) => format!("{name}({other} = {value})"),
        None if relation.kind() == RelationKind::SameAs => format!("{name} = {other}"),
        None => format!("{name}({other})"),
    }
}

/// Whether this calls a hidden function of an included struct, whose name would tell a reader nothing.
fn is_hidden(expression: &str) -> bool {
    expression.contains("__included_")
}

/// A Markdown code span that holds `text` on one line, whatever backticks are in it.
fn code(text: &str) -> String {
    let longest = text
        .split(|letter| letter != '`')
        .map(str::len)
        .max()
        .unwrap_or(0);
    let (fence, padding) = ("`".repeat(longest + 1), if longest > 0 { " " } else { "" });
    let line = text
        .split(['\n', '\r'])
        .map(str::trim)
        .collect::<Vec<_>>()
        .join(" ");
    format!("{fence}{padding}{line}{padding}{fence}")
}
