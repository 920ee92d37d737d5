//! The parameters of a route.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use axum::extract::path::ErrorKind;
use axum::extract::rejection::PathRejection;
use axum::extract::{self, FromRequestParts};
use axum::http::request::Parts;

use super::problem::Problem;
use super::request::reader;
use crate::context::Checks;
use crate::error::{Error, Segment, codes};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::protocol::settings::Settings;
use crate::read::targets::read::{DecodeOwned, Read};

/// The parameters of the route, with lax types: one value, a tuple of them in order, or a struct or a
/// map of them by name. Each error is at the name of its parameter.
///
/// ```
/// use typed_struct::{TypedStruct, axum::Path};
///
/// #[derive(TypedStruct)]
/// #[typed(min = 1)]
/// struct UserId(u64);
///
/// async fn show(Path((UserId(user), post)): Path<(UserId, u32)>) -> String {
///     format!("post {post} of user {user}")
/// }
///
/// let app: axum::Router = axum::Router::new().route("/{user}/{post}", axum::routing::get(show));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Path<T>(pub T);

impl<T: DecodeOwned, S: Send + Sync> FromRequestParts<S> for Path<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Ok(Path(read(parts).await?.finish()?))
    }
}

pub(super) async fn read<T: DecodeOwned>(
    parts: &mut Parts,
) -> Result<Checks<'static, T, ()>, Problem> {
    let params = extract::Path::<Vec<(String, String)>>::from_request_parts(parts, &());
    let params = params.await.map_err(refusal)?.0;
    let text = |text: &String| Node::Text(text.as_str().into());
    let (reader, keys) = (
        reader(&parts.extensions),
        KeyTree::of(&[<T::__Codec as Read<'static, T>>::keys]),
    );

    // An enum and a date have keys too, but one parameter stands for the whole of them.
    let is_map = !keys.values.is_empty() && !keys.shapeless;
    let has_parts = params.len() > 1 && params.iter().any(|(name, _)| keys.declares(name));
    let by_name = keys.is_struct && keys.tag.is_none() || is_map || has_parts;
    let report = if by_name {
        let entries = params.iter().map(|(name, value)| (text(name), text(value)));
        reader.run_node(&Node::map(entries.collect()), Settings::PAIRS)
    } else if !keys.items.is_empty() {
        let items = params.iter().map(|(_, value)| text(value));
        let mut report = reader.run_node(&Node::List(items.collect()), Settings::PAIRS);
        for first in report
            .findings
            .paths_mut()
            .filter_map(|path| path.first_mut())
        {
            if let Segment::Index(index) = *first
                && let Some((name, _)) = params.get(index)
            {
                *first = name.into();
            }
        }
        report
    } else if let [(name, value)] = &params[..] {
        let mut report = reader.run_node(&text(value), Settings::PAIRS);
        report
            .findings
            .paths_mut()
            .for_each(|path| path.insert(0, name.into()));
        report
    } else {
        return Err(mismatch(&params));
    };

    // The client cannot change which parameters a route has.
    let is_mismatch = |error: &Error| match error.path().segments() {
        [] => error.params().get("found_len").is_some(),
        [Segment::Key(key)] => {
            error.code() == codes::MISSING && params.iter().all(|(name, _)| name != key)
        }
        _ => false,
    };
    if report
        .findings
        .errors
        .iter()
        .any(|found| is_mismatch(&found.error))
    {
        return Err(mismatch(&params));
    }
    Ok(Checks::new(Ok(report), &reader, ()))
}

fn mismatch(params: &[(String, String)]) -> Problem {
    let names: Vec<&String> = params.iter().map(|(name, _)| name).collect();
    Error::internal(format!(
        "the type in `Path` does not fit the route's parameters, {names:?}"
    ))
    .into()
}

fn refusal(rejection: PathRejection) -> Problem {
    if let PathRejection::FailedToDeserializePathParams(failure) = &rejection
        && let ErrorKind::InvalidUtf8InPathParam { key } = failure.kind()
    {
        return Error::new(codes::TYPE, "is not valid UTF-8").at(key).into();
    }
    Error::internal(rejection).into()
}
