//! `ascii`, `alphanumeric` and `no_control`: which characters a text may have.

use super::rule::single;
use super::value::text::text_rule;

text_rule!(
    Ascii,
    "ascii",
    str::is_ascii,
    "must have only ASCII characters",
    single("pattern", r"^[\x00-\x7F]*$".into())
);

text_rule!(
    Alphanumeric,
    "alphanumeric",
    |text: &str| text.chars().all(char::is_alphanumeric),
    "must have only letters and digits",
    single("pattern", r"^[\p{Alphabetic}\p{N}]*$".into())
);

text_rule!(
    NoControl,
    "no_control",
    |text: &str| !text.contains(char::is_control),
    "must have no control characters",
    single("pattern", r"^[^\x00-\x1F\x7F-\x9F]*$".into())
);
