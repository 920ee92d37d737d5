//! Changes the errors of a rule after it has run: `message`, `code`, and the keys of fields.

use alloc::string::String;

use super::bounds::in_words;
use crate::check::error_list::{Checkpoint, ErrorList};
use crate::error::{Error, Params, Segment};

/// Replaces the message and the code of the errors since `mark`.
#[inline]
pub fn reword(
    errors: &mut ErrorList,
    mark: Checkpoint,
    message: Option<&'static str>,
    code: Option<&'static str>,
) {
    if errors.any_since(mark) {
        errors.rewrite(mark, &|error| reworded(error, message, code));
    }
}

fn reworded(mut error: Error, message: Option<&'static str>, code: Option<&'static str>) -> Error {
    // A check that could not run has not found what the wording describes.
    if error.is_internal() {
        return error;
    }
    if let Some(template) = message {
        let message = filled(template, error.params());
        if let Some(param) = error.operand().map(|operand| operand.param) {
            let masked = param.into_iter();
            let masked = masked.fold(error.params().clone(), |all, own| all.with(own, "<secret>"));
            error = error.quoting(param, filled(template, &masked));
        }
        error = error.with_message(message);
    }
    match code {
        Some(code) => error.with_code(code),
        None => error,
    }
}

/// Replaces each `{name}` that names a parameter. Other braces are text, and so are any in a
/// parameter's own value.
fn filled(template: &str, params: &Params) -> String {
    let mut pieces = template.split('{');
    let mut message = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let named = piece.split_once('}');
        match named.and_then(|(name, rest)| Some((params.get(name)?, rest))) {
            Some((param, rest)) => message.extend([&*in_words(param), rest]),
            None => message.extend(["{", piece]),
        }
    }
    message
}

/// Moves the errors since `mark` whose path starts with the Rust name of a field to that field's
/// key. `keys` has each name with its key, which a flattened field lacks.
#[inline]
pub fn rekey(errors: &mut ErrorList, mark: Checkpoint, keys: &[(&str, Option<&str>)]) {
    if errors.any_since(mark) {
        errors.rewrite(mark, &|error| rekeyed(error, keys));
    }
}

fn rekeyed(mut error: Error, keys: &[(&str, Option<&str>)]) -> Error {
    let path = &mut error.path_mut().0;
    if let Some(Segment::Key(first)) = path.first()
        && let Some((_, key)) = keys.iter().find(|(name, _)| name == first)
    {
        path.splice(..1, key.map(Segment::from));
    }
    error
}
