//! The dates, decimals, UUIDs and URLs that typed-struct's features make built-in.

#![allow(
    dead_code,
    unused_imports,
    unused_macros,
    reason = "only typed-struct knows whether any of them is on"
)]

use alloc::string::String;

use serde_json::{Value, json};
use typed_struct::shape::Known;

use super::built_in::Ours;
use super::describe::{Ask, Context, Describe, Schemas};
use super::keywords::with_rules;

macro_rules! formatted {
    ($ty:ty, "decimal") => {
        formatted!($ty, "decimal", |cx, ask| decimal(
            cx,
            ask,
            json!(<$ty>::default()).is_string()
        ));
    };
    ($ty:ty, $format:literal) => {
        formatted!($ty, $format, |_cx, ask| with_rules(
            text($format),
            ask.rules
        ));
    };
    ($ty:ty, $format:literal, |$cx:ident, $ask:ident| $schema:expr) => {
        impl<D> Known<Schemas<D>> for $ty {
            type Shape = Ours;
        }

        impl Describe<$ty> for Ours {
            fn schema($cx: &mut Context<'_>, $ask: Ask<'_>) -> Value {
                $schema
            }

            fn name() -> String {
                $format.replace('-', "_")
            }
        }
    };
}

typed_struct::for_each_format!(formatted);

/// Validators pass over a format that they do not know, so such a one gets its outline too.
fn text(format: &str) -> Value {
    const DATE: &str = "([0-9]{4}|[+-][0-9]{4,6})-[0-9]{2}-[0-9]{2}";
    const TIME: &str = r"[0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)?";
    let pattern = match format {
        "partial-time" => alloc::format!("^{TIME}$"),
        "partial-date-time" => alloc::format!("^{DATE}T{TIME}$"),
        "zoned-date-time" => alloc::format!(r"^{DATE}T{TIME}.*\[.+\]$"),
        _ => return json!({"type": "string", "format": format}),
    };
    json!({"type": "string", "format": format, "pattern": pattern})
}

/// A decimal is read from text or a number, and written as the features of its crate say.
fn decimal(cx: &Context<'_>, ask: Ask<'_>, written_as_text: bool) -> Value {
    let kinds = match (cx.is_reading(), written_as_text) {
        (true, _) => json!(["string", "number"]),
        (false, true) => json!("string"),
        (false, false) => json!("number"),
    };
    let pattern = r"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?$";
    // A list of values would refuse their other spellings.
    let rules = ask
        .rules
        .iter()
        .filter(|rule| !matches!(rule.code(), "one_of" | "fixed"));
    with_rules(
        json!({"type": kinds, "format": "decimal", "pattern": pattern}),
        rules,
    )
}
