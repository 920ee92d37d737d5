//! Users over HTTP, stored in SQLite. Start with `user.rs`, which declares what the service takes.

mod routes;
mod store;
mod user;

use std::error::Error;

use axum::response::Response;
use axum::routing::get;
use axum::{Router, middleware};
use typed_struct::axum::{Json, Problem};
use utoipa::OpenApi;

pub use crate::store::Store;

#[derive(OpenApi)]
#[openapi(
    info(title = "Users", version = "1"),
    paths(routes::create, routes::list, routes::show, routes::change),
    components(responses(Problem))
)]
struct Document;

/// The service.
pub fn app(store: Store) -> Router {
    Router::new()
        .route("/users", get(routes::list).post(routes::create))
        .route("/users/{id}", get(routes::show).patch(routes::change))
        .route("/openapi.json", get(async || Json(Document::openapi())))
        .layer(middleware::map_response(log_failure))
        .with_state(store)
}

/// The client is told nothing of why a request failed on our side, so the log must be.
async fn log_failure(response: Response) -> Response {
    let problem = response.extensions().get::<Problem>();
    if let Some(problem) = problem.filter(|problem| problem.status().is_server_error()) {
        eprintln!("error: {}", problem.source().unwrap_or(problem));
    }
    response
}
