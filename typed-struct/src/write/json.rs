//! Writes JSON text.

use alloc::string::String;

use serde_core::Serialize;

use super::attempt::Attempt;
use super::finite::Finite;
use crate::error::{Error, Errors, MAX_ERRORS, problem};

/// Writes `value` as JSON on one line.
///
/// # Errors
///
/// `finite` for each NaN or infinity, and `type` for a value that JSON or its own `Serialize` impl
/// cannot write.
pub fn to_json<T: Serialize + ?Sized>(value: &T) -> Result<String, Errors> {
    write(&|attempt| serde_json::to_string(&Finite(value, attempt)))
}

/// Writes `value` as indented JSON.
///
/// # Errors
///
/// As [`to_json`].
pub fn to_json_pretty<T: Serialize + ?Sized>(value: &T) -> Result<String, Errors> {
    write(&|attempt| serde_json::to_string_pretty(&Finite(value, attempt)))
}

type Writer<'a> = &'a dyn Fn(&Attempt) -> serde_json::Result<String>;

fn write(writer: Writer) -> Result<String, Errors> {
    let attempt = Attempt::after(0);
    match writer(&attempt) {
        Ok(text) => Ok(text),
        Err(error) => Err(all_faults(writer, attempt.into_fault(&error))),
    }
}

/// Writes the value again for each further error, passing over the floats that are reported.
///
/// Looking for errors after every field of the one pass would cost good values a tenth more time.
#[cold]
fn all_faults(writer: Writer, first: Error) -> Errors {
    let mut errors = Errors::from(first);
    while errors[errors.len() - 1].code() == "finite" {
        let attempt = Attempt::after(errors.len());
        let Err(error) = writer(&attempt) else { break };
        errors.push(if errors.len() + 1 < MAX_ERRORS {
            attempt.into_fault(&error)
        } else {
            problem::too_many(MAX_ERRORS)
        });
    }
    errors
}
