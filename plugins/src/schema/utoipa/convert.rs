//! Turns a JSON Schema into utoipa's types, and loses nothing.
//!
//! Those types lack some keywords, such as `not`, and their `Deserialize` drops what they lack. So
//! each keyword goes to its field if there is one, and the rest go among the extensions, which are
//! written beside the fields.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use serde_core::de::DeserializeOwned;
use serde_json::{Value, json};
use utoipa::openapi::extensions::Extensions;
use utoipa::openapi::schema::{AdditionalProperties, AnyOf, ArrayItems, SchemaType};
use utoipa::openapi::{AllOf, Array, Object, OneOf, Ref, RefOr, Schema};

use crate::schema::keywords::{self, Keywords};

/// The keywords that no field has taken yet.
struct Rest(Keywords);

impl Rest {
    /// Takes a keyword, if it is there and its value is a `T`.
    fn take<T: DeserializeOwned>(&mut self, keyword: &str) -> Option<T> {
        let value = T::deserialize(self.0.get(keyword)?).ok()?;
        self.0.remove(keyword);
        Some(value)
    }

    fn schemas(&mut self, keyword: &str) -> Option<Vec<RefOr<Schema>>> {
        let schemas: Vec<Value> = self.take(keyword)?;
        Some(schemas.into_iter().map(convert).collect())
    }

    fn schema_type(&mut self) -> SchemaType {
        self.take("type").unwrap_or(SchemaType::AnyValue)
    }

    fn into_extensions(self) -> Option<Extensions> {
        (!self.0.is_empty()).then(|| self.0.into_iter().collect())
    }
}

/// Moves each keyword to the optional field that is named before it.
macro_rules! fill {
    ($target:ident from $rest:ident: $($field:ident $keyword:literal),* $(,)?) => {
        $($target.$field = $rest.take($keyword);)*
    };
}

pub(super) fn convert(schema: Value) -> RefOr<Schema> {
    const BESIDE_REF: [&str; 5] = ["$ref", "description", "default", "readOnly", "writeOnly"];
    let mut rest = Rest(keywords::of(schema));
    let has = |keyword| rest.0.contains_key(keyword);
    if rest.0.keys().all(|key| BESIDE_REF.contains(&key.as_str())) && has("$ref") {
        let mut reference = Ref::new(rest.take::<String>("$ref").unwrap_or_default());
        reference.description = rest.take("description").unwrap_or_default();
        fill!(reference from rest: default "default", read_only "readOnly", write_only "writeOnly");
        return RefOr::Ref(reference);
    }
    RefOr::T(if has("type") && has("items") {
        Schema::Array(array(rest))
    } else if has("type") {
        Schema::Object(object(rest))
    } else {
        combination(rest)
    })
}

fn combination(mut rest: Rest) -> Schema {
    macro_rules! combine {
        ($($kind:ident $keyword:literal),*) => {$(
            if let Some(items) = rest.schemas($keyword) {
                let mut schema = $kind::new();
                schema.items = items;
                fill!(schema from rest: description "description", default "default");
                schema.extensions = rest.into_extensions();
                return Schema::$kind(schema);
            }
        )*};
    }
    combine!(OneOf "oneOf", AnyOf "anyOf", AllOf "allOf");
    Schema::Object(object(rest))
}

fn array(mut rest: Rest) -> Array {
    let mut array = Array::default();
    array.schema_type = rest.schema_type();
    let items = rest.take("items").unwrap_or(json!({}));
    array.items = ArrayItems::RefOrSchema(Box::new(convert(items)));
    array.unique_items = rest.take("uniqueItems").unwrap_or_default();
    fill! { array from rest:
        title "title", description "description", deprecated "deprecated", default "default",
        min_items "minItems", max_items "maxItems",
    }
    array.extensions = rest.into_extensions();
    array
}

fn object(mut rest: Rest) -> Object {
    let mut object = Object::with_type(rest.schema_type());
    fill! { object from rest:
        title "title", description "description", deprecated "deprecated", default "default",
        read_only "readOnly", write_only "writeOnly", format "format", enum_values "enum",
        minimum "minimum", maximum "maximum", multiple_of "multipleOf",
        exclusive_minimum "exclusiveMinimum", exclusive_maximum "exclusiveMaximum",
        min_length "minLength", max_length "maxLength", pattern "pattern",
        min_properties "minProperties", max_properties "maxProperties",
    }
    if object.enum_values.is_none() {
        object.enum_values = rest.take("const").map(|only| [only].into());
    }
    object.required = rest.take("required").unwrap_or_default();
    let properties: Keywords = rest.take("properties").unwrap_or_default();
    object.properties = properties
        .into_iter()
        .map(|(key, schema)| (key, convert(schema)))
        .collect();
    object.additional_properties = rest.take("additionalProperties").map(|values| {
        Box::new(match values {
            Value::Bool(is_open) => AdditionalProperties::FreeForm(is_open),
            schema => AdditionalProperties::RefOr(convert(schema)),
        })
    });
    object.extensions = rest.into_extensions();
    object
}
