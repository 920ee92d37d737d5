//! Keeps a secret out of the errors of what holds it.
//!
//! A `secret` field hides its own errors. But a rule on a field whose type is a secret newtype, another
//! member of a union, and a format's own message all see the same value and know nothing of that. They
//! are found afterwards, by their path in the tree of the type's keys.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::protocol::key_tree::{Describe, KeyTree};
use crate::check::error_list::{Checkpoint, ErrorList};
use crate::error::{Error, Errors, Segment};

/// Hides the value of each error that is at or below a secret of the type that was read.
pub(crate) fn hide(errors: &mut ErrorList, describe: Describe) {
    if errors.shows_values() && errors.has_any() {
        errors.hide_values(&|entry| is_secret(entry.segments(), describe));
    }
}

fn is_secret(path: impl Iterator<Item = Segment>, describe: Describe) -> bool {
    let mut keys = KeyTree::of(&[describe]);
    for segment in path {
        if keys.secret {
            break;
        }
        keys = keys.under(&segment.to_string());
    }
    keys.secret || keys.has_secret_keys
}

/// Notes on each error whether the input may be shown beside it: only if the type holds no secret.
pub(crate) fn allow_excerpts(errors: Errors, describe: Describe) -> Errors {
    if !cfg!(feature = "miette") || KeyTree::may_hold_secret(describe) {
        return errors;
    }
    errors.map(|mut error| {
        error.set_excerpt_is_safe(true);
        error
    })
}

/// The error for a format that failed with `message` while it was being buffered. `stand_in` has the
/// path at which that happened.
#[cold]
pub(crate) fn format_error(message: &str, stand_in: &ErrorList, describe: Describe) -> Error {
    let entry = stand_in.since(Checkpoint::START).first();
    if is_secret(
        entry.into_iter().flat_map(|entry| entry.segments()),
        describe,
    ) {
        return Error::new(
            "syntax",
            format!("a secret is not valid in this format{}", location(message)),
        );
    }
    // toml shows the line of the input between gutters, and that line may hold anything.
    let is_excerpt = |line: &&str| {
        line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit())
            .starts_with('|')
    };
    let lines: Vec<&str> = message.lines().filter(|line| !is_excerpt(line)).collect();
    Error::new("syntax", lines.join(": "))
}

/// ` at line 3 column 8`, if a format's message says so. serde has no other way to ask for it.
pub(crate) fn location(message: &str) -> String {
    let first_line = message.lines().next().unwrap_or_default();
    let Some((_, rest)) = first_line.rsplit_once(" at line ") else {
        return String::new();
    };
    let is_numeric = |word: &&str| *word == "column" || word.parse::<usize>().is_ok();
    let words: Vec<&str> = rest
        .split([' ', ','])
        .filter(|word| !word.is_empty())
        .take(3)
        .collect();
    match words.iter().all(is_numeric) {
        true => format!(" at line {}", words.join(" ")),
        false => String::new(),
    }
}
