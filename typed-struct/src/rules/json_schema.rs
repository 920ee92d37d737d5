//! A JSON Schema as a rule, for conditions that no type or other rule expresses.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use std::sync::OnceLock;

use jsonschema::error::ValidationErrorKind as Kind;
use jsonschema::{Draft, ValidationError, Validator};
use serde_core::Serialize;
use serde_json::{Value, json};

use super::rule::{Rule, single};
use crate::declared::secrets::is_public;
use crate::error::{Error, Errors, Param, Params, Segment};
use crate::methods::TypedStruct;

const CODE: &str = "schema";

const BROKEN: &str = "must pass its schema";

/// A message says why this many branches of a choice failed.
const BRANCHES_SHOWN: usize = 8;

/// A rule that holds when the value, as it would be written, passes a JSON Schema.
///
/// The schema is read as draft 2020-12 with `format` asserted, and compiled on first use, so keep
/// the rule in a `static`. It never fetches a `$ref`. A schema that does not compile refuses every
/// value, with an error that says why.
///
/// Errors have the code `schema` and the parameter `keyword`, apart from those about a key that is
/// `missing` or an `unknown_field`.
///
/// ```
/// use typed_struct::{SchemaRule, Rule};
///
/// static HAS_ZERO: SchemaRule = SchemaRule::new(r#"{"contains": {"const": 0}}"#);
///
/// assert!(HAS_ZERO.check(&[1, 0]));
/// assert_eq!(HAS_ZERO.explain(&[1, 2]).first().code(), "schema");
/// ```
#[derive(Debug)]
pub struct SchemaRule {
    schema: &'static str,
    definitions: Option<&'static str>,
    validator: OnceLock<Result<Validator, String>>,
}

impl SchemaRule {
    /// The rule for the text of a schema.
    #[must_use]
    pub const fn new(schema: &'static str) -> Self {
        SchemaRule {
            schema,
            definitions: None,
            validator: OnceLock::new(),
        }
    }

    /// The rule for a schema whose `#/$defs/..` references lead into `definitions`, a JSON object
    /// that several rules can share.
    #[must_use]
    pub const fn with_definitions(schema: &'static str, definitions: &'static str) -> Self {
        SchemaRule {
            schema,
            definitions: Some(definitions),
            validator: OnceLock::new(),
        }
    }

    fn compile(&self) -> Result<Validator, String> {
        let schema = match self.definitions {
            Some(definitions) => {
                json!({"allOf": [parse(self.schema)?], "$defs": parse(definitions)?})
            }
            None => parse(self.schema)?,
        };
        // Another crate in the build may have turned on the features that fetch.
        let options = jsonschema::options()
            .with_draft(Draft::Draft202012)
            .offline();
        options
            .should_validate_formats(true)
            .build(&schema)
            .map_err(|error| error.to_string())
    }

    fn prepare<T: Serialize + ?Sized>(&self, value: &T) -> Result<(&Validator, Value), String> {
        let validator = self.validator.get_or_init(|| self.compile()).as_ref();
        let validator = validator
            .map_err(|cause| format!("cannot be checked, since its schema is invalid: {cause}"))?;
        let written = serde_json::to_value(value)
            .map_err(|_| "cannot be checked, since it has no JSON form")?;
        Ok((validator, written))
    }
}

impl<T: Serialize + ?Sized> Rule<T> for SchemaRule {
    fn check(&self, value: &T) -> bool {
        self.prepare(value)
            .is_ok_and(|(validator, written)| validator.is_valid(&written))
    }

    fn code(&self) -> &'static str {
        CODE
    }

    fn message(&self) -> String {
        BROKEN.into()
    }

    fn keywords(&self) -> Params {
        // Inside another schema, a reference would lead elsewhere.
        match parse(self.schema) {
            Ok(schema) if !self.schema.contains("\"$ref\"") => {
                single("allOf", Param::of(&[schema]))
            }
            _ => Params::new(),
        }
    }

    fn explain(&self, value: &T) -> Errors {
        let errors = match self.prepare(value) {
            Ok((validator, written)) => {
                let is_public = is_public(value);
                let all = validator.iter_errors(&written).flat_map(|cause| {
                    let mut errors = errors(&cause, &written);
                    if !is_public {
                        errors.iter_mut().for_each(|error| hide_keys(error, &cause));
                    }
                    errors
                });
                all.collect()
            }
            Err(message) => vec![Error::new(CODE, message)],
        };
        Errors::collect(errors)
            .err()
            .unwrap_or_else(|| Error::new(CODE, Rule::<T>::message(self)).into())
    }
}

/// Documents are read by our tokenizer, so the numbers that they are compared with must be too: those of
/// serde_json may be off in the last digit. It still has the last word on a schema that repeats a key.
fn parse(text: &str) -> Result<Value, String> {
    Value::from_json(text)
        .or_else(|_| serde_json::from_str(text).map_err(|error| error.to_string()))
}

fn errors(error: &ValidationError<'_>, root: &Value) -> Vec<Error> {
    let fault = |code, message: String| {
        located(
            Error::new(code, message),
            error.instance_path().as_str(),
            root,
        )
    };
    match error.kind() {
        Kind::Required {
            property: Value::String(key),
        } => vec![fault("missing", "is required".into()).at(key)],
        Kind::AdditionalProperties { unexpected } | Kind::UnevaluatedProperties { unexpected } => {
            unexpected
                .iter()
                .map(|key| fault("unknown_field", "is not a known key".into()).at(key))
                .collect()
        }
        kind => {
            let error = fault(CODE, message(error)).with_param("keyword", kind.keyword());
            vec![match may_quote_values(kind) {
                true => error.quoting(None, BROKEN),
                false => error,
            }]
        }
    }
}

/// Whether the message of this kind of error may have values or patterns from the schema.
fn may_quote_values(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Constant { .. }
            | Kind::Enum { .. }
            | Kind::Pattern { .. }
            | Kind::Not { .. }
            | Kind::AnyOf { .. }
            | Kind::OneOfNotValid { .. }
            | Kind::PropertyNames { .. }
    )
}

/// Ends the path at the first key that the schema does not have itself. In a value that holds a secret,
/// that key may be one.
fn hide_keys(error: &mut Error, cause: &ValidationError<'_>) {
    let declared = format!("{}/", cause.evaluation_path().as_str());
    let is_shown = |segment: &Segment| match (segment, cause.kind()) {
        (Segment::Key(key), Kind::Required { property }) if property == key.as_str() => true,
        (Segment::Key(key), _) => {
            let key = key.replace('~', "~0").replace('/', "~1");
            declared.contains(&format!("/properties/{key}/"))
        }
        (Segment::Index(_), _) => true,
    };
    let path = &mut error.path_mut().0;
    path.truncate(path.iter().take_while(|own| is_shown(own)).count());
}

/// What a message about one branch of `choice` calls the value that is wrong. It is named only by
/// keys that the schema itself has, since any other key is part of the input.
fn subject(error: &ValidationError<'_>, choice: &ValidationError<'_>) -> String {
    let path = error.instance_path().as_str();
    let inner = path
        .strip_prefix(choice.instance_path().as_str())
        .and_then(|inner| inner.strip_prefix('/'));
    let declared = format!("{}/", error.evaluation_path().as_str());
    match inner {
        None => "it".into(),
        Some(inner)
            if inner
                .split('/')
                .all(|key| declared.contains(&format!("/properties/{key}/"))) =>
        {
            inner.into()
        }
        Some(_) => "a part of it".into(),
    }
}

/// The validator's own message, with `subject` in place of the value. Those that would list keys or
/// items of the input are worded here.
fn describe(error: &ValidationError<'_>, subject: &str) -> String {
    match error.kind() {
        Kind::PropertyNames { error } => describe(error, &format!("a key of {subject}")),
        Kind::AdditionalProperties { .. } | Kind::UnevaluatedProperties { .. } => {
            format!("{subject} has a key that is not allowed")
        }
        Kind::UnevaluatedItems { .. } | Kind::AdditionalItems { .. } => {
            format!("{subject} has more items than are allowed")
        }
        _ => error.masked_with(subject).to_string(),
    }
}

/// Like every message of ours, this holds nothing of the value.
fn message(error: &ValidationError<'_>) -> String {
    match error.kind() {
        Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
            let reason = |errors: &Vec<ValidationError<'_>>| {
                let first = errors.first()?;
                Some(describe(first, &subject(first, error)))
            };
            let reasons: Vec<_> = context
                .iter()
                .take(BRANCHES_SHOWN)
                .filter_map(reason)
                .collect();
            let more = if context.len() > BRANCHES_SHOWN {
                "; .."
            } else {
                ""
            };
            format!(
                "fits none of its alternatives: {}{more}",
                reasons.join("; ")
            )
        }
        Kind::OneOfMultipleValid { .. } => {
            "must fit exactly one of its alternatives, but fits several".into()
        }
        Kind::FalseSchema => "is not allowed".into(),
        Kind::Format { format } => format!("must be in the format {format}"),
        Kind::Not { schema } => format!("must not match {schema}"),
        Kind::UnevaluatedItems { .. } | Kind::AdditionalItems { .. } => {
            "has more items than are allowed".into()
        }
        _ => describe(error, "the value"),
    }
}

/// A pointer does not tell the index `0` from the key `"0"`, but the value does.
fn located(mut error: Error, pointer: &str, mut value: &Value) -> Error {
    for segment in pointer.split('/').skip(1) {
        let key = segment.replace("~1", "/").replace("~0", "~");
        (error, value) = match key.parse::<usize>() {
            Ok(index) if value.is_array() => (error.at(index), &value[index]),
            _ => (error.at(&key), &value[&key]),
        };
    }
    error
}
