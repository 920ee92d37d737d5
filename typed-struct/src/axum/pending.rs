//! Extractors that wait for the contexts of their checks.

use core::fmt;

use axum::extract::{FromRequest, FromRequestParts, Request};
use axum::http::request::Parts;

use super::extract::{Form, Json, Query};
use super::input::Input;
use super::path::Path;
use super::problem::Problem;
use crate::context::Checks;
use crate::read::targets::read::DecodeOwned;

/// Holds the input of a [`Json`], [`Form`], [`Query`] or [`Path`] until the handler gives the
/// contexts that its checks need. All the errors then come in one response.
///
/// A wrong content type and a body that is too large are still refused before the handler runs.
///
/// ```
/// use axum::extract::State;
/// use typed_struct::axum::{Json, Pending, Problem};
/// use typed_struct::prelude::*;
///
/// #[derive(Clone)]
/// struct Db;
///
/// async fn is_free(email: &str, _: &Db) -> bool {
///     email != "ann@example.com"
/// }
///
/// #[derive(TypedStruct)]
/// struct Signup {
///     #[typed(email, check_async = is_free)]
///     email: String,
/// }
///
/// async fn sign_up(State(db): State<Db>, body: Pending<Json<Signup>>) -> Result<String, Problem> {
///     let signup = body.with(&db).await?;
///     Ok(signup.email)
/// }
///
/// let app: axum::Router = axum::Router::new().route("/", axum::routing::post(sign_up)).with_state(Db);
/// ```
#[must_use = "the input is not checked until `with` is called and awaited"]
pub struct Pending<E: Extractor>(Checks<'static, E::Value, ()>);

/// What a [`Pending`] can hold. It is not exported, so no other crate can implement it.
#[diagnostic::on_unimplemented(
    message = "`Pending` cannot hold `{Self}`",
    label = "use `typed_struct::axum::Json`, or the `Form`, `Query` or `Path` beside it",
    note = "axum's own extractors of those names run no check that needs a context"
)]
pub trait Extractor {
    type Value;
}

macro_rules! extractors {
    ($($extractor:ident),*) => {$(
        impl<T> Extractor for $extractor<T> {
            type Value = T;
        }
    )*};
}

extractors!(Json, Form, Query, Path);

impl<E: Extractor> Pending<E> {
    /// Gives a context. Call `with` on the result to add more, and await that to get the value.
    pub fn with<'a, C: ?Sized + 'static>(
        self,
        context: &'a C,
    ) -> Checks<'a, E::Value, ((), &'a C)> {
        self.0.with(context)
    }
}

impl<E: Extractor> fmt::Debug for Pending<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pending").finish_non_exhaustive()
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Pending<Json<T>> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Ok(Pending(Input::json(request).await?.into_json()))
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequest<S> for Pending<Form<T>> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Ok(Pending(Input::form(request).await?.as_form()))
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequestParts<S> for Pending<Query<T>> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Ok(Pending(Input::query(parts).as_form()))
    }
}

impl<T: DecodeOwned, S: Send + Sync> FromRequestParts<S> for Pending<Path<T>> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        super::path::read(parts).await.map(Pending)
    }
}
