//! The bytes that an extractor reads.
//!
//! Every extractor records the checks that need a context. A plain one then finishes with no context,
//! so that such a check is an error, and never skipped.

use alloc::vec::Vec;

use axum::body::Bytes;
use axum::extract::Request;
use axum::http::Method;
use axum::http::request::Parts;

use super::problem::Problem;
use super::request::{Media, body, optional_body, reader};
use crate::context::Checks;
use crate::error::Position;
use crate::read::targets::read::DecodeOwned;
use crate::reader::Reader;

pub(super) struct Input {
    reader: Reader,
    bytes: Bytes,
}

impl Input {
    pub(super) async fn json(request: Request) -> Result<Input, Problem> {
        let reader = reader(request.extensions());
        let bytes = body(request, Media::Json).await?;
        Ok(Input { reader, bytes })
    }

    pub(super) async fn optional_json(request: Request) -> Result<Option<Input>, Problem> {
        let reader = reader(request.extensions());
        let bytes = optional_body(request, Media::Json).await?;
        Ok(bytes.map(|bytes| Input { reader, bytes }))
    }

    pub(super) async fn form(request: Request) -> Result<Input, Problem> {
        if matches!(*request.method(), Method::GET | Method::HEAD) {
            return Ok(Input::query(&request.into_parts().0));
        }
        let reader = reader(request.extensions());
        let bytes = body(request, Media::Form).await?;
        Ok(Input { reader, bytes })
    }

    pub(super) fn query(parts: &Parts) -> Input {
        Input {
            reader: reader(&parts.extensions),
            bytes: Bytes::copy_from_slice(parts.uri.query().unwrap_or_default().as_bytes()),
        }
    }

    pub(super) fn as_json<T: DecodeOwned>(&self) -> Checks<'_, T, ()> {
        let report = self.reader.run_json(self.bytes[..].into(), Position::START);
        Checks::new(report, &self.reader, ())
    }

    /// As [`as_json`](Self::as_json), with a copy of the text, which later errors need for their positions.
    pub(super) fn into_json<T: DecodeOwned>(self) -> Checks<'static, T, ()> {
        let report = self
            .reader
            .run_json(Vec::from(self.bytes).into(), Position::START);
        Checks::new(report, &self.reader, ())
    }

    pub(super) fn as_form<T: DecodeOwned>(&self) -> Checks<'static, T, ()> {
        Checks::new(self.reader.run_form(&self.bytes), &self.reader, ())
    }
}
