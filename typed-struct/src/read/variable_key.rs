//! Finds the key of a map that the name of an environment variable stands for.
//!
//! A variable is written in capitals and has only `_` between its words, so `READ_ONLY` must be able to
//! name `read-only` and `readOnly`.

use alloc::string::String;

use crate::error::{Error, codes};

/// What the name of a variable keeps of a key.
pub(crate) fn letters(key: &str) -> String {
    let letters = key.chars().filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// The one of `keys` that `given` stands for, if any. The same text comes first, then the same text in
/// another letter case, and last the same [`letters`].
///
/// # Errors
/// If several keys fit equally well.
pub(crate) fn find<'a>(given: &str, keys: &'a [String]) -> Result<Option<&'a str>, Error> {
    let forms: [fn(&str) -> String; 3] = [|key| key.into(), str::to_lowercase, letters];
    for form in forms {
        let wanted = form(given);
        let mut found = keys.iter().filter(|key| form(key) == wanted);
        match (found.next(), found.next()) {
            (None, _) => {}
            (Some(key), None) => return Ok(Some(key)),
            (Some(_), Some(_)) => {
                let message = "fits several keys, which differ only in letter case or separators";
                return Err(Error::new(codes::DUPLICATE, message));
            }
        }
    }
    Ok(None)
}
