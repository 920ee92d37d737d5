//! The errors that are no rule's, each worded in one place.

use alloc::format;
use alloc::vec::Vec;

use super::{one::Error, params::Param, term};

pub(crate) fn wrong_type(expected: &str, found: &str) -> Error {
    Error::new("type", ["expected ", expected, ", found ", found].concat())
        .with_param("expected", term::name(expected))
        .with_param("found", term::name(found))
}

pub(crate) fn out_of_range(min: Param, max: Param) -> Error {
    Error::new("type", format!("expected an integer from {min} to {max}"))
        .with_param("expected", term::name(term::INTEGER))
        .with_param("min", min)
        .with_param("max", max)
}

pub(crate) fn wrong_length(expected: usize, found: usize) -> Error {
    let items = |count| format!("{count} {}", if count == 1 { "item" } else { "items" });
    let message = format!(
        "expected a list of {}, found {}",
        items(expected),
        items(found)
    );
    wrong_type(term::LIST, term::LIST)
        .with_message(message)
        .with_param("len", expected)
        .with_param("found_len", found)
}

pub(crate) fn missing() -> Error {
    Error::new("missing", "is required")
}

/// None of the keys of a flattened enum came.
pub(crate) fn missing_variant<'a>(keys: impl Iterator<Item = &'a str>) -> Error {
    let keys: Vec<&str> = keys.collect();
    Error::new(
        "missing",
        format!("needs one of the keys `{}`", keys.join("`, `")),
    )
    .with_param("keys", keys)
}

pub(crate) fn duplicate() -> Error {
    Error::new("duplicate", "is given more than once")
}

pub(crate) fn readonly() -> Error {
    Error::new("readonly", "cannot be changed")
}

pub(crate) fn too_deep(max_depth: usize) -> Error {
    Error::new(
        "limit",
        format!("is nested more than {max_depth} levels deep"),
    )
    .with_param("max_depth", max_depth)
}

pub(crate) fn too_many(max_errors: usize) -> Error {
    let noun = if max_errors == 1 { "error" } else { "errors" };
    Error::new(
        "limit",
        format!("stopped at the limit of {max_errors} {noun}"),
    )
    .with_param("max_errors", max_errors)
}

pub(crate) fn unknown_field<'a>(key: &str, known: impl Iterator<Item = &'a str>) -> Error {
    with_nearest(
        Error::new("unknown_field", "is not a known key"),
        key,
        known,
    )
}

pub(crate) fn unknown_variant(tag: &str, known: Vec<&str>) -> Error {
    with_nearest(
        Error::new("unknown_variant", "is not a known variant"),
        tag,
        known.into_iter(),
    )
}

fn with_nearest<'a>(error: Error, given: &str, known: impl Iterator<Item = &'a str>) -> Error {
    // The start of a long key says enough, and bounds the work.
    let given: Vec<char> = given
        .chars()
        .take(64)
        .flat_map(char::to_lowercase)
        .collect();
    match known.min_by_key(|name| distance(&given, name)) {
        Some(nearest) => {
            let message = format!("{}; the nearest is `{nearest}`", error.message());
            error.with_message(message).with_param("nearest", nearest)
        }
        None => error,
    }
}

/// Edits from `given` to `name` where a replacement counts double, so that a short name is not
/// near to everything. The crates that offer edit distances need `std`.
fn distance(given: &[char], name: &str) -> usize {
    let mut row: Vec<usize> = (0..=given.len()).collect();
    for letter in name.chars().flat_map(char::to_lowercase) {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, own) in given.iter().enumerate() {
            let cost = if *own == letter {
                diagonal
            } else {
                row[at].min(row[at + 1]) + 1
            };
            diagonal = core::mem::replace(&mut row[at + 1], cost);
        }
    }
    row[given.len()]
}
