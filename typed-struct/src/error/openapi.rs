//! The OpenAPI schema of errors.

use utoipa::openapi::RefOr;
use utoipa::openapi::schema::{ArrayBuilder, ObjectBuilder, Schema, Type};
use utoipa::{PartialSchema, ToSchema};

use super::{Error, Errors};

/// The schema of an object that has all of these keys.
pub(crate) fn object(
    title: &str,
    description: &str,
    keys: impl IntoIterator<Item = (&'static str, RefOr<Schema>)>,
) -> RefOr<Schema> {
    let object = ObjectBuilder::new()
        .title(Some(title))
        .description(Some(description));
    let with_key =
        |object: ObjectBuilder, (key, schema)| object.property(key, schema).required(key);
    keys.into_iter().fold(object, with_key).into()
}

/// The schema of any value of one type.
pub(crate) fn described(ty: Type, description: &str) -> RefOr<Schema> {
    let schema = ObjectBuilder::new().schema_type(ty);
    schema.description(Some(description)).into()
}

impl PartialSchema for Error {
    fn schema() -> RefOr<Schema> {
        let keys = [
            ("path", Type::String, "Where it is, as in `items[0].qty`."),
            (
                "code",
                Type::String,
                "Its kind, such as `missing` or `min`.",
            ),
            ("message", Type::String, "What is wrong, for people."),
            ("params", Type::Object, "The values in the message."),
        ];
        let keys = keys.map(|(key, ty, description)| (key, described(ty, description)));
        object("Error", "One error.", keys)
    }
}

impl ToSchema for Error {}

impl PartialSchema for Errors {
    fn schema() -> RefOr<Schema> {
        let list = ArrayBuilder::new().items(Error::schema());
        list.min_items(Some(1)).into()
    }
}

impl ToSchema for Errors {}
