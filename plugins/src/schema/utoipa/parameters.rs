//! A struct's fields as the parameters of a request.

use alloc::string::String;
use alloc::vec::Vec;

use serde_json::Value;
use utoipa::openapi::path::{Parameter, ParameterIn, ParameterStyle};
use utoipa::openapi::{Deprecated, Required};

use super::{Utoipa, convert, generator};
use crate::schema::declaration::{Absence, Body, Field};
use crate::schema::declared::{Declare, write_out};
use crate::schema::describe::{Context, Form, Purpose};
use crate::schema::keywords::{self, Keywords, choice, without_null};

/// `IntoParams::into_params`. The parameters are in the query unless `place` says otherwise.
#[must_use]
pub fn parameters<T: Declare<Utoipa>>(place: Option<ParameterIn>) -> Vec<Parameter> {
    let place = place.unwrap_or(ParameterIn::Query);
    let mut generator = generator();
    let mut cx = Context::new(&mut generator, Purpose::Parameters);
    let schema = write_out::<T, Utoipa>(&mut cx, Form::Entries);
    let fields = match T::declaration().body {
        Some(Body::Struct(shape, _)) => shape.fields,
        _ => Vec::new(),
    };
    let position = |key: &str| {
        let has_key = |field: &Field| !field.is_flattened && field.read.first() == Some(&key);
        fields.iter().position(has_key)
    };
    let mut properties = Vec::new();
    gather(&schema, &mut properties);
    properties.sort_by_key(|(key, _)| position(key).unwrap_or(usize::MAX));
    let required = schema["required"].as_array();
    let parameters = properties.into_iter().map(|(key, forms)| {
        let field = position(&key).map(|position| &fields[position]);
        let is_required = required.is_some_and(|keys| keys.iter().any(|own| *own == key));
        parameter(key, choice("anyOf", forms), is_required, field, &place)
    });
    parameters.collect()
}

/// Finds each key with its schemas. A flattened enum has its keys in branches, and may repeat one.
fn gather(schema: &Value, properties: &mut Vec<(String, Vec<Value>)>) {
    for (key, form) in schema["properties"].as_object().into_iter().flatten() {
        match properties.iter_mut().find(|(own, _)| own == key) {
            Some((_, forms)) if forms.contains(form) => {}
            Some((_, forms)) => forms.push(form.clone()),
            None => properties.push((key.clone(), [form.clone()].into())),
        }
    }
    let lists = ["allOf", "oneOf", "anyOf"].map(|keyword| schema[keyword].as_array());
    for branch in lists.into_iter().flatten().flatten() {
        gather(branch, properties);
    }
}

fn parameter(
    key: String,
    schema: Value,
    is_required: bool,
    field: Option<&Field>,
    place: &ParameterIn,
) -> Parameter {
    let mut parameter = Parameter::new(key);
    let mut outer = keywords::of(schema);
    let description = outer.remove("description");
    parameter.description = description.and_then(|text| text.as_str().map(String::from));
    parameter.deprecated = outer.remove("deprecated").map(|_| Deprecated::True);
    let default = outer.remove("default").filter(|default| !default.is_null());
    // A parameter is text or absent, and never null.
    let schema = Value::from(outer);
    let mut schema = keywords::of(without_null(&schema).unwrap_or(schema));
    schema.extend(default.map(|default| ("default".into(), default)));
    schema.remove("readOnly");
    schema.remove("writeOnly");

    let is_required =
        is_required && !(*place == ParameterIn::Query && may_be_left_blank(&schema, field));
    parameter.required = match is_required || *place == ParameterIn::Path {
        true => Required::True,
        false => Required::False,
    };
    if *place == ParameterIn::Query {
        (parameter.style, parameter.explode) = style(&schema, field).unzip();
    }
    parameter.parameter_in = place.clone();
    parameter.schema = Some(convert(schema.into()));
    parameter
}

/// A query, like a form, leaves out a flag that is off and a list that is empty.
fn may_be_left_blank(schema: &Keywords, field: Option<&Field>) -> bool {
    let is = |kind: &str| schema.get("type").is_some_and(|own| own == kind);
    let may_be_empty = schema.get("minItems").is_none_or(|least| least == 0);
    field.is_some_and(|field| field.absence == Absence::ByType)
        && (is("boolean") || is("array") && may_be_empty)
}

/// The style and `explode`, unless they are the default: one `key=value` for each item.
fn style(schema: &Keywords, field: Option<&Field>) -> Option<(ParameterStyle, bool)> {
    match field.and_then(|field| field.separator) {
        Some(",") => Some((ParameterStyle::Form, false)),
        Some(" ") => Some((ParameterStyle::SpaceDelimited, false)),
        Some("|") => Some((ParameterStyle::PipeDelimited, false)),
        _ if *schema.get("type")? == "object" => Some((ParameterStyle::DeepObject, true)),
        _ => None,
    }
}
