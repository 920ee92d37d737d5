//! Takes from a request what a reader needs, or says why it cannot.

use alloc::format;

use axum::body::Bytes;
use axum::extract::{FromRequest, Request};
use axum::http::{Extensions, StatusCode, header};
use mime::Mime;

use super::problem::Problem;
use crate::error::Error;
use crate::reader::Reader;

/// What a body must be.
#[derive(Clone, Copy)]
pub(super) enum Media {
    Json,
    Form,
}

impl Media {
    fn name(self) -> &'static str {
        match self {
            Media::Json => "application/json",
            Media::Form => "application/x-www-form-urlencoded",
        }
    }

    fn is(self, given: &Mime) -> bool {
        let json_based = given.type_() == mime::APPLICATION && given.suffix() == Some(mime::JSON);
        given.essence_str() == self.name() || matches!(self, Media::Json) && json_based
    }
}

/// A content type without its parameters. They are not needed, and `mime` refuses some that HTTP
/// allows, such as one with a space before its `;`.
fn essence(content_type: &[u8]) -> Option<Mime> {
    let essence = content_type.split(|byte| *byte == b';').next()?;
    str::from_utf8(essence.trim_ascii()).ok()?.parse().ok()
}

/// The reader that a layer put in the request, or the default one.
pub(super) fn reader(extensions: &Extensions) -> Reader {
    extensions
        .get::<Reader>()
        .copied()
        .unwrap_or_default()
        .deferring()
}

/// The whole body, if it is of this type and within axum's limit.
pub(super) async fn body(request: Request, media: Media) -> Result<Bytes, Problem> {
    let content_type = request.headers().get(header::CONTENT_TYPE);
    let given = content_type.and_then(|value| essence(value.as_bytes()));
    if !given.is_some_and(|given| media.is(&given)) {
        let message = format!("the content type must be {}", media.name());
        let error = Error::new("content_type", message).with_param("expected", media.name());
        return Err(Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, error));
    }
    Bytes::from_request(request, &())
        .await
        .map_err(|rejection| {
            let error = match rejection.status() {
                StatusCode::PAYLOAD_TOO_LARGE => Error::new("limit", "the body is too large"),
                _ => Error::new("body", "the body could not be received"),
            };
            Problem::new(rejection.status(), error)
        })
}

/// The body, unless the request has neither one nor a content type.
pub(super) async fn optional_body(
    request: Request,
    media: Media,
) -> Result<Option<Bytes>, Problem> {
    use axum::body::HttpBody;

    let typed = request.headers().contains_key(header::CONTENT_TYPE);
    if typed || !request.body().is_end_stream() {
        body(request, media).await.map(Some)
    } else {
        Ok(None)
    }
}
