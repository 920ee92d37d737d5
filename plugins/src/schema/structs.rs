//! The schema of the fields of a struct or a variant.

use alloc::vec::Vec;

use serde_json::{Value, json};

use super::containers::sequence;
use super::declaration::{Absence, Field, Halves, Omission, Shape, Style, Tagging};
use super::describe::{Ask, Context, Form, Purpose};
use super::keywords::{among, annotate, both, choice};
use super::object::Object;
use super::relations;

/// What holds for all the fields of one declaration.
pub(super) struct Maker<'a, 'g> {
    pub(super) cx: &'a mut Context<'g>,
    /// What the schema describes.
    pub(super) halves: Halves,
    /// The type is both read and written, whatever the schema describes.
    pub(super) has_both_halves: bool,
    /// Objects have no keys but those that are declared.
    pub(super) is_closed: bool,
    pub(super) form: Form,
}

impl Maker<'_, '_> {
    pub(super) fn structure(&mut self, shape: &Shape, tagging: Tagging, name: &str) -> Value {
        let Tagging::Internal(key) = tagging else {
            return self.content(shape, self.form);
        };
        let mut object = self.object(shape);
        // As in serde, a struct writes its tag and does not read it.
        let tag = among([name.into()].into());
        match self.halves {
            Halves::Read => {}
            Halves::Write => object.add(&[key], &tag, true),
            Halves::Both => object.add(&[key], &marked(tag, "readOnly"), false),
        }
        object.finish(self.is_closed)
    }

    /// The fields with no tag.
    pub(super) fn content(&mut self, shape: &Shape, form: Form) -> Value {
        let fields = self.present(shape);
        let is_one_sided = |field: &&Field| field.read.is_empty() || field.written.is_empty();
        match (shape.style, fields.as_slice()) {
            (Style::Named, _) => self.object(shape).finish(self.is_closed),
            // A field without a key has no way to say that only one half has it.
            _ if self.halves == Halves::Both && fields.iter().any(is_one_sided) => {
                let forms = Halves::EACH.map(|half| {
                    self.halves = half;
                    self.content(shape, form)
                });
                self.halves = Halves::Both;
                choice("anyOf", forms.into())
            }
            (Style::Newtype | Style::Transparent, [field]) => self.value(field, form, false),
            (Style::Newtype | Style::Transparent | Style::Unit, _) => json!({"type": "null"}),
            (Style::Tuple, _) => {
                let is_needed = |field: &&Field| {
                    (!self.halves.reads() || field.absence != Absence::Defaulted)
                        && (!self.halves.writes() || field.omission == Omission::Never)
                };
                let last = fields.iter().rposition(is_needed);
                let items = fields
                    .iter()
                    .map(|field| self.value(field, Form::Value, false))
                    .collect();
                sequence(items, last.map_or(0, |last| last + 1))
            }
        }
    }

    fn object(&mut self, shape: &Shape) -> Object {
        let mut object = Object::default();
        for field in self.present(shape) {
            if field.is_flattened {
                let ask = Ask {
                    rules: &field.rules,
                    form: Form::Entries,
                };
                object.absorb((field.ty.schema)(self.cx, ask));
            } else {
                self.add_field(&mut object, field);
            }
        }
        if self.cx.purpose == Purpose::Parameters {
            return object;
        }
        // Readers ignore a computed key, so whatever governs unknown keys must not apply to it.
        if self.halves == Halves::Read && (self.is_closed || object.has_rest()) {
            for computed in shape.fields.iter().filter(|field| field.index.is_none()) {
                object.add(computed.written, &json!({"readOnly": true}), false);
            }
        }
        let relations = shape.relations.iter();
        for condition in
            relations.filter_map(|relation| relations::schema(relation, shape, self.halves))
        {
            object.add_condition(condition);
        }
        object
    }

    fn add_field(&mut self, object: &mut Object, field: &Field) {
        let mut schema = self.value(field, Form::Value, true);
        if self.has_both_halves && field.written.is_empty() {
            schema = marked(schema, "writeOnly");
        } else if field.is_readonly || self.has_both_halves && field.read.is_empty() {
            schema = marked(schema, "readOnly");
        }
        let is_needed = !field.takes_absence();
        let is_always_written = field.omission == Omission::Never && !field.ty.may_be_absent;
        match (self.halves, field.written) {
            (Halves::Read, _) if self.cx.purpose == Purpose::Parameters => {
                object.add(&field.read[..1], &schema, is_needed);
            }
            (Halves::Read, _) | (Halves::Both, []) => object.add(field.read, &schema, is_needed),
            (Halves::Write, _) => object.add(field.written, &schema, is_always_written),
            (Halves::Both, [key, ..]) if field.read.contains(key) => {
                object.add(field.read, &schema, is_needed && is_always_written);
            }
            // A request lacks the written key, so that one is never required.
            (Halves::Both, _) => {
                object.add(field.written, &marked(schema.clone(), "readOnly"), false);
                object.add(field.read, &marked(schema, "writeOnly"), is_needed);
            }
        }
    }

    /// The fields that the schema describes.
    pub(super) fn present<'s>(&self, shape: &'s Shape) -> Vec<&'s Field> {
        let is_present = |field: &&Field| {
            self.halves.reads() && !field.read.is_empty()
                || self.halves.writes() && !field.written.is_empty()
        };
        shape.fields.iter().filter(is_present).collect()
    }

    fn value(&mut self, field: &Field, form: Form, has_key: bool) -> Value {
        let ask = Ask {
            rules: &field.rules,
            form,
        };
        let default = field.steady_default();
        let omitted = match field.omission {
            _ if self.halves.reads() || !has_key => None,
            Omission::IfNone => Some(&Value::Null),
            Omission::IfDefault if field.absence == Absence::Empty => {
                (!field.ty.may_be_absent).then_some(&Value::Null)
            }
            Omission::IfDefault => default.as_ref(),
            Omission::Never | Omission::Sometimes => None,
        };
        let is_never_none =
            field.denies_null || omitted == Some(&Value::Null) && !field.ty.may_be_absent;
        let mut schema = match is_never_none {
            true => (field.ty.present_schema)(self.cx, ask),
            false => (field.ty.schema)(self.cx, ask),
        };
        if let Some(omitted) = omitted.filter(|omitted| is_scalar(omitted)) {
            schema = both(schema, json!({"not": {"const": omitted}}));
        }
        let mut forms = Vec::from([schema]);
        if let Some(from) = field.cast_from.filter(|_| self.halves.reads()) {
            forms.push((from.schema)(self.cx, Ask::PLAIN));
        }
        let mut schema = field.docs.add_to(choice("anyOf", forms));
        if let Some(default) = default {
            annotate(&mut schema, "default", default);
        }
        schema
    }
}

/// Two compound values that are written alike may still differ, in a field that is skipped.
fn is_scalar(value: &Value) -> bool {
    value.is_boolean() || value.is_number() || value.is_string()
}

fn marked(mut schema: Value, keyword: &str) -> Value {
    // OpenAPI 3.0 forbids both marks on one property.
    if let Some(keywords) = schema.as_object_mut() {
        keywords.remove("readOnly");
    }
    annotate(&mut schema, keyword, true.into());
    schema
}
