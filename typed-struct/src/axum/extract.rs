//! The extractors.

use core::ops::{Deref, DerefMut};

use axum::extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request};
use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde_core::Serialize;

use super::input::Input;
use super::path::Path;
use super::problem::Problem;
use crate::read::targets::read::DecodeOwned;

/// A JSON body, read as `from_json` reads it. It is also a response.
///
/// The content type is `application/json`, or ends in `+json` as `application/merge-patch+json`
/// does. `Option<Json<T>>` is `None` for a request with neither a body nor a content type.
///
/// ```
/// use typed_struct::axum::Json;
/// use typed_struct::{Errors, prelude::*};
///
/// #[derive(Clone, TypedStruct)]
/// struct Profile {
///     #[typed(max = 150)]
///     age: u8,
/// }
///
/// async fn change(Json(patch): Json<serde_json::Value>) -> Result<Json<Profile>, Errors> {
///     let mut profile = Profile { age: 30 };
///     profile.update(&patch)?;
///     Ok(Json(profile))
/// }
///
/// let app: axum::Router = axum::Router::new().route("/me", axum::routing::patch(change));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Json<T>(pub T);

/// An `application/x-www-form-urlencoded` body, read as `from_form` reads it.
///
/// For `GET` and `HEAD` it reads the query string, where a browser then puts the form.
///
/// ```
/// use typed_struct::{TypedStruct, axum::Form};
///
/// #[derive(TypedStruct)]
/// struct Subscription {
///     #[typed(email)]
///     address: String,
/// }
///
/// async fn subscribe(Form(form): Form<Subscription>) -> String {
///     form.address
/// }
///
/// let app: axum::Router = axum::Router::new().route("/", axum::routing::post(subscribe));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Form<T>(pub T);

/// The query string, read as `from_form` reads it. A request without one has no keys.
///
/// ```
/// use typed_struct::{TypedStruct, axum::Query};
///
/// #[derive(TypedStruct)]
/// struct Page {
///     #[typed(default = 20, max = 100)]
///     size: u8,
/// }
///
/// async fn list(Query(page): Query<Page>) -> String {
///     format!("{} rows", page.size)
/// }
///
/// let app: axum::Router = axum::Router::new().route("/", axum::routing::get(list));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Query<T>(pub T);

macro_rules! derefs {
    ($($extractor:ident),*) => {$(
        impl<T> Deref for $extractor<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> DerefMut for $extractor<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    )*};
}

derefs!(Json, Form, Query, Path);

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Ok(Json(Input::json(request).await?.as_json().finish()?))
    }
}

impl<T: DecodeOwned, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Option<Self>, Problem> {
        let input = Input::optional_json(request).await?;
        Ok(input
            .map(|input| input.as_json().finish())
            .transpose()?
            .map(Json))
    }
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        let content_type = HeaderValue::from_static("application/json");
        match crate::write::to_json(&self.0) {
            Ok(body) => ([(header::CONTENT_TYPE, content_type)], body).into_response(),
            Err(errors) => Problem::new(StatusCode::INTERNAL_SERVER_ERROR, errors).into_response(),
        }
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Ok(Form(Input::form(request).await?.as_form().finish()?))
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Ok(Query(Input::query(parts).as_form().finish()?))
    }
}
