//! What OpenAPI says of a [`Problem`].

use alloc::collections::BTreeMap;
use alloc::string::String;

use utoipa::openapi::schema::{Schema, Type};
use utoipa::openapi::{Content, RefOr, Response, ResponseBuilder};
use utoipa::{IntoResponses, PartialSchema, ToResponse, ToSchema};

use super::problem::{CONTENT_TYPE, Problem};
use crate::error::Errors;
use crate::error::openapi::{described, object};

impl PartialSchema for Problem {
    fn schema() -> RefOr<Schema> {
        let keys = [
            ("type", described(Type::String, "`about:blank`.")),
            ("title", described(Type::String, "The name of the status.")),
            ("status", described(Type::Integer, "The HTTP status.")),
            ("detail", described(Type::String, "The first error.")),
            ("errors", Errors::schema()),
        ];
        object("Problem", "A refused request (RFC 9457).", keys)
    }
}

impl ToSchema for Problem {}

/// The schema is written out, because utoipa gives a response no way to add a component, and a
/// reference to one that the user did not list would make the document invalid.
fn response(description: &str) -> RefOr<Response> {
    let response = ResponseBuilder::new().description(description);
    let content = Content::new(Some(Problem::schema()));
    response.content(CONTENT_TYPE, content).into()
}

/// Every status that an extractor can answer with.
impl IntoResponses for Problem {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        let statuses = [
            ("400", "The input is not in its format, or broke off."),
            ("413", "The body is too large."),
            ("415", "The content type is wrong or missing."),
            ("422", "The input has errors."),
            ("500", "The server could not do its part."),
        ];
        let responses = statuses.map(|(status, meaning)| (status.into(), response(meaning)));
        responses.into()
    }
}

impl<'r> ToResponse<'r> for Problem {
    fn response() -> (&'r str, RefOr<Response>) {
        ("Problem", response("The request was refused."))
    }
}
