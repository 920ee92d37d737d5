//! The handlers. None checks its input: the declarations in `user` do.

use axum::extract::State;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use typed_struct::Error;
use typed_struct::axum::{Json, Path, Pending, Problem, Query};

use crate::store::Store;
use crate::user::{Emails, NewUser, Page, User, UserPatch, UserView};

/// Creates a user.
#[utoipa::path(
    post,
    path = "/users",
    request_body = NewUser,
    responses((status = 201, description = "The new user.", body = UserView), Problem),
)]
pub async fn create(
    State(store): State<Store>,
    new: Pending<Json<NewUser>>,
) -> Result<impl IntoResponse, Problem> {
    let emails = Emails { store, owner: None };
    let new = new.with(&emails).await?;
    let user = emails.store.insert(new).await?;
    let location = [(header::LOCATION, format!("/users/{}", user.id))];
    Ok((StatusCode::CREATED, location, Json(UserView::from(user))))
}

/// Lists users in the order of their ids.
#[utoipa::path(
    get,
    path = "/users",
    params(Page),
    responses((status = 200, description = "The users.", body = [UserView]), Problem),
)]
pub async fn list(
    State(store): State<Store>,
    Query(page): Query<Page>,
) -> Result<Json<Vec<UserView>>, Problem> {
    let users = store.list(page).await?;
    Ok(Json(users.into_iter().map(UserView::from).collect()))
}

/// Shows a user.
#[utoipa::path(
    get,
    path = "/users/{id}",
    params(("id" = i64, Path)),
    responses(
        (status = 200, description = "The user.", body = UserView),
        (status = 404, response = Problem),
        Problem,
    ),
)]
pub async fn show(
    State(store): State<Store>,
    Path(id): Path<i64>,
) -> Result<Json<UserView>, Problem> {
    view(store.get(id).await?)
}

/// Changes a user.
#[utoipa::path(
    patch,
    path = "/users/{id}",
    params(("id" = i64, Path)),
    request_body = UserPatch,
    responses(
        (status = 200, description = "The changed user.", body = UserView),
        (status = 404, response = Problem),
        Problem,
    ),
)]
pub async fn change(
    State(store): State<Store>,
    Path(id): Path<i64>,
    patch: Pending<Json<UserPatch>>,
) -> Result<Json<UserView>, Problem> {
    let owner = Some(id);
    let emails = Emails { store, owner };
    let patch = patch.with(&emails).await?;
    view(emails.store.change(id, patch).await?)
}

fn view(user: Option<User>) -> Result<Json<UserView>, Problem> {
    let error = Error::new("not_found", "there is no such user");
    let user = user.ok_or(Problem::new(StatusCode::NOT_FOUND, error))?;
    Ok(Json(user.into()))
}
