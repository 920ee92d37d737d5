//! `uuid::Uuid`.

use uuid::Uuid;

use super::parsed::{parse, parsed};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::scalar::Scalar;

parsed!(Uuid, term::UUID, text_or_bytes);

/// Binary formats hold the 16 bytes themselves.
fn text_or_bytes(
    scalar: Scalar<'_, '_>,
    expected: &'static str,
    cx: &mut Context<'_>,
) -> Flow<Option<Uuid>> {
    let bytes = scalar.bytes().filter(|_| !cx.settings.pairs);
    bytes
        .and_then(|bytes| Uuid::from_slice(bytes).ok())
        .map_or_else(|| parse(scalar, expected, cx), |uuid| Ok(Some(uuid)))
}
