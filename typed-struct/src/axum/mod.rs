//! Extractors for axum that answer a bad request with every error.
//!
//! [`Json`], [`Form`], [`Query`] and [`Path`] stand in for axum's own, and [`Pending`] wraps them for
//! checks that need a context. They refuse a request with a
//! [`Problem`], and a handler can return [`Errors`](crate::Errors) to answer in the same way.
//!
//! ```
//! use axum::{Router, routing::post};
//! use typed_struct::{TypedStruct, axum::Json};
//!
//! #[derive(TypedStruct)]
//! struct Note {
//!     #[typed(trim, min_len = 1)]
//!     text: String,
//! }
//!
//! async fn create(Json(note): Json<Note>) -> Json<Note> {
//!     Json(note)
//! }
//!
//! let app: Router = Router::new().route("/notes", post(create));
//! ```

mod extract;
mod input;
#[cfg(feature = "utoipa")]
mod openapi;
mod path;
mod pending;
mod problem;
mod request;

pub use extract::{Form, Json, Query};
pub use path::Path;
pub use pending::Pending;
pub use problem::Problem;
