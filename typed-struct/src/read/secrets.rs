//! Keeps a secret out of the errors of what holds it.
//!
//! A `secret` field hides its own errors. But a rule on a field whose type is a secret newtype, another
//! member of a union, and a format's own message all see the same value and know nothing of that. They
//! are found afterwards, by their path in the tree of the type's keys.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::protocol::key_tree::{Describe, KeyTree};
use super::source::yaml::MERGE_KEY;
use crate::check::error_list::{Checkpoint, ErrorList};
use crate::error::{Error, Errors, Segment};

/// Hides the value of each error that is at or below a secret of the type that was read.
pub(crate) fn hide(errors: &mut ErrorList, describe: Describe) {
    if errors.shows_values() && errors.has_any() {
        errors.hide_values(&|entry| is_secret(entry.segments(), describe));
    }
}

fn is_secret(path: impl Iterator<Item = Segment>, describe: Describe) -> bool {
    meets(path, describe, KeyTree::hides_keys)
}

/// Whether `test` holds for any type on the way along `path`.
fn meets(
    path: impl Iterator<Item = Segment>,
    describe: Describe,
    test: fn(&KeyTree) -> bool,
) -> bool {
    let mut keys = KeyTree::of(&[describe]);
    for key in path.map(|segment| segment.to_string()) {
        if test(&keys) {
            break;
        }
        // What YAML merges in is at the level of the map that it is merged into.
        if key != MERGE_KEY {
            keys = keys.under(&key);
        }
    }
    test(&keys)
}

fn first_path(errors: &ErrorList) -> impl Iterator<Item = Segment> {
    let entry = errors.since(Checkpoint::START).first();
    entry.into_iter().flat_map(|entry| entry.segments())
}

/// Takes the keys out of the path of a limit that a format reached while it was being buffered, if they
/// may be secret.
#[cold]
pub(crate) fn hide_path(errors: &mut ErrorList, describe: Describe) {
    if meets(first_path(errors), describe, |keys| {
        keys.hides_keys() || keys.is_opaque
    }) {
        errors.redact(Checkpoint::START);
    }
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
    if is_secret(first_path(stand_in), describe) {
        let message = format!("a secret is not valid in this format{}", location(message));
        return Error::new("syntax", message);
    }
    // A secret may also be under a mistyped key, in an anchor, or inside another crate's type.
    let unquoted = KeyTree::may_hold_secret(describe).then(|| unquoted(message));
    Error::new(
        "syntax",
        unquoted.flatten().unwrap_or_else(|| on_one_line(message)),
    )
}

/// The error for a format that failed with `message`, of which only the line is kept.
#[cfg(feature = "std")]
pub(crate) fn invalid_at(message: &str) -> Error {
    Error::new(
        "syntax",
        format!("is not valid in its format{}", location(message)),
    )
}

/// toml shows the line of the input between gutters, and that line may hold anything.
fn is_excerpt(line: &str) -> bool {
    line.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit())
        .starts_with('|')
}

fn on_one_line(message: &str) -> String {
    let lines: Vec<&str> = message.lines().filter(|line| !is_excerpt(line)).collect();
    lines.join(": ")
}

/// A format's message without the line of the input that it shows, or `None` if it shows none.
#[cold]
pub(crate) fn without_excerpt(message: &str) -> Option<String> {
    message
        .lines()
        .any(is_excerpt)
        .then(|| on_one_line(message))
}

/// A format's message without the input that it quotes, or `None` if it quotes none. A syntax error
/// never does, apart from toml's excerpt, so it stays the format's own.
#[cold]
pub(crate) fn unquoted(message: &str) -> Option<String> {
    let short = on_one_line(message);
    // serde words these two as `invalid value: string "abc", expected an integer`. YAML puts the keys that
    // lead there before that, and those may be secret too.
    let start = ["invalid value: ", "invalid type: "]
        .into_iter()
        .find(|own| short.contains(own));
    match (start, short.rsplit_once(", expected ")) {
        (Some(start), Some((_, expected))) => Some(format!("{start}…, expected {expected}")),
        _ => without_excerpt(message),
    }
}

/// ` at line 3 column 8`, if a format's message says so. serde has no other way to ask for it.
fn location(message: &str) -> String {
    let first_line = message.lines().next().unwrap_or_default();
    let is_numeric = |word: &&str| *word == "column" || word.parse::<usize>().is_ok();
    // A place in quotes is part of the input. Of the others, YAML gives that of the error first, and then
    // that of what it was parsing.
    let unquoted = first_line.rsplit('"').next().unwrap_or_default();
    for rest in unquoted.split(" at line ").skip(1) {
        let words = rest.split([' ', ',']).filter(|word| !word.is_empty());
        let words: Vec<&str> = words.take(3).take_while(is_numeric).collect();
        if !words.is_empty() {
            return format!(" at line {}", words.join(" "));
        }
    }
    String::new()
}
