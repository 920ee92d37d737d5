//! The errors that are no rule's, each worded in one place.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{one::Error, params::Param, term};

pub(crate) fn wrong_type(expected: &str, found: &str) -> Error {
    let advice = advice(expected, found);
    Error::new(
        "type",
        ["expected ", expected, ", found ", found, advice].concat(),
    )
    .with_param("expected", term::name(expected))
    .with_param("found", term::name(found))
}

/// The end of a message, if a feature that is off would make the value fit. Without jiff, only serde reads
/// a `Duration`, so serde's words for it are all there is to go by.
fn advice(expected: &str, found: &str) -> &'static str {
    if !cfg!(feature = "jiff") && expected == "struct Duration" && found == term::TEXT {
        "; text such as `30s` needs the feature `jiff` of typed-struct"
    } else {
        ""
    }
}

/// Text that a lax reader could not make another crate's type of. `expected` is in serde's words, which
/// name Rust's types, so the message has ours where there are any.
pub(crate) fn foreign_text(expected: &str, text: &str) -> Error {
    let name = expected.strip_prefix("a nonzero ").unwrap_or(expected);
    let has_bits = |kinds: &[char]| {
        let bits = name.strip_prefix(kinds);
        bits.is_some_and(|bits| bits == "size" || bits.parse::<u8>().is_ok())
    };
    let words = match name {
        _ if has_bits(&['i', 'u']) => term::INTEGER,
        _ if has_bits(&['f']) => term::NUMBER,
        _ if name.starts_with("struct ") => term::MAP,
        _ => expected,
    };
    let (words, found) = term::for_text(words, text);
    let error = wrong_type(words, found).with_param("expected", term::name(expected));
    let message = [error.message(), advice(expected, term::TEXT)].concat();
    error.with_message(message)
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
    .quoting(Some("keys"), "needs the key of a variant")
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
    const SHOWN: usize = 32;
    let mut message = String::from("is not a known variant");
    if !known.is_empty() {
        let names = known[..known.len().min(SHOWN)].join("`, `");
        let more = match known.len().saturating_sub(SHOWN) {
            0 => String::new(),
            count => format!(" and {count} more"),
        };
        message += &format!("; the choices are `{names}`{more}");
    }
    let error = Error::new("unknown_variant", message).with_param("choices", known.clone());
    with_nearest(error, tag, known.into_iter())
}

fn with_nearest<'a>(error: Error, given: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let close = known.filter_map(|name| Some((closeness(given, name)?, name)));
    match close.min_by_key(|(edits, _)| *edits) {
        Some((_, nearest)) => {
            let message = format!("{}; the nearest is `{nearest}`", error.message());
            error.with_message(message).with_param("nearest", nearest)
        }
        None => error,
    }
}

/// Whether `given` could be a mistyped `name`.
#[cfg(feature = "std")]
pub(crate) fn is_close(given: &str, name: &str) -> bool {
    closeness(given, name).is_some()
}

/// The [`distance`], if the two have two thirds of their letters in common.
fn closeness(given: &str, name: &str) -> Option<usize> {
    // Text of more than twice the length cannot have, which also bounds the work.
    let len = name.chars().count();
    let given: Vec<char> = given
        .trim()
        .chars()
        .take(2 * len + 1)
        .flat_map(char::to_lowercase)
        .collect();
    let edits = distance(&given, name);
    (!given.is_empty() && edits <= (given.len() + len) / 3).then_some(edits)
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
