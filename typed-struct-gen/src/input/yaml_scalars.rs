//! What the scalars and tags of YAML are in JSON. An error here is just its cause.

use granit_parser::{ScalarStyle, Tag};
use serde_json::Number;

use crate::json::Json;

pub(super) fn expect_tag(tag: Option<&Tag>, expected: &str) -> Result<(), String> {
    match tag {
        Some(tag) if !tag.is_yaml_core_schema_tag(expected) => Err(bad_tag(tag)),
        _ => Ok(()),
    }
}

fn bad_tag(tag: &Tag) -> String {
    format!("the tag `{}` gives this value no JSON form", tag.original())
}

pub(super) fn scalar(text: &str, style: ScalarStyle, tag: Option<&Tag>) -> Result<Json, String> {
    let Some(tag) = tag else {
        return match style {
            ScalarStyle::Plain { .. } => plain(text),
            _ => Ok(Json::text(text)),
        };
    };
    let name = tag
        .suffix_in_namespace("tag:yaml.org,2002:")
        .unwrap_or_default();
    match (&*name, plain(text)) {
        ("str" | "timestamp" | "binary", _) => Ok(Json::text(text)),
        ("null", Ok(value @ Json::Null))
        | ("bool", Ok(value @ Json::Bool(_)))
        | ("int", Ok(value @ Json::Number(_))) => Ok(value),
        ("float", Ok(value @ Json::Number(_))) => float(value.as_f64().unwrap_or_default(), text),
        _ => Err(bad_tag(tag)),
    }
}

/// Text without quotes, by YAML 1.2's core schema: `yes`, `off` and dates are strings.
fn plain(text: &str) -> Result<Json, String> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let in_radix = |prefix, radix| {
        let digits = text.strip_prefix(prefix)?;
        u64::from_str_radix(digits, radix)
            .ok()
            .filter(|_| !digits.starts_with('+'))
    };
    let whole = text.parse::<i128>().ok().or_else(|| {
        in_radix("0x", 16)
            .or_else(|| in_radix("0o", 8))
            .map(Into::into)
    });
    // YAML 1.1 reads `012` as ten and 1.2 as twelve, but its author mostly means a code.
    let is_code = unsigned.len() > 1
        && unsigned.starts_with('0')
        && unsigned.bytes().all(|byte| byte.is_ascii_digit());
    let is_numeral = unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Ok(Json::Null),
        "true" | "True" | "TRUE" => Ok(Json::Bool(true)),
        "false" | "False" | "FALSE" => Ok(Json::Bool(false)),
        _ if matches!(
            unsigned,
            ".inf" | ".Inf" | ".INF" | ".nan" | ".NaN" | ".NAN"
        ) =>
        {
            float(f64::NAN, text)
        }
        _ if is_code || !is_numeral => Ok(Json::text(text)),
        _ => match (whole.and_then(Number::from_i128), text.parse()) {
            (Some(number), _) => Ok(Json::Number(number)),
            (None, Ok(number)) => float(number, text),
            (None, Err(_)) => Ok(Json::text(text)),
        },
    }
}

fn float(number: f64, text: &str) -> Result<Json, String> {
    Number::from_f64(number)
        .map(Json::Number)
        .ok_or_else(|| format!("JSON has no number `{text}`; if this is text, put it in quotes"))
}
