//! What a `type` error says was expected or found. Its message has the words, which may change, and
//! its parameters have the name, which is stable.

macro_rules! terms {
    ($($term:ident $name:literal $words:literal)*) => {
        $(pub(crate) const $term: &str = $words;)*

        /// The name of a term. Words that a declaration or another crate chose are their own name.
        pub(crate) fn name(words: &str) -> &str {
            match words {
                $($term => $name,)*
                _ => words,
            }
        }
    };
}

terms! {
    NULL "null" "null"
    BOOLEAN "boolean" "a boolean"
    INTEGER "integer" "an integer"
    NUMBER "number" "a number"
    INEXACT "number" "a float too large to be exact"
    TEXT "text" "text"
    CHARACTER "character" "one character"
    BYTES "bytes" "bytes"
    NOT_UTF8 "bytes" "bytes that are not UTF-8"
    LIST "list" "a list"
    MAP "map" "a map"
    EMPTY_MAP "map" "an empty map"
    SEVERAL_KEYS "map" "several keys"
    KEY "key" "a key"
    VARIANT "variant" "a variant"
    VARIANT_NAME "variant_name" "the name of a variant"
    VARIANT_NAME_ALONE "variant_name" "the variant's name alone"
    VARIANT_WITH_DATA "variant_map" "a map from the variant's name to its data"
    ONE_VARIANT "variant_map" "a map with one key, the name of a variant"
    ANY "any" "any value"
    OTHER "other" "another value"

    JSON "any" "a value that JSON can hold"
    SHORT_NUMBER "number" "a number that fits in 64 bits"
    LONG_NUMBER "number" "a larger one"
    DECIMAL "decimal" "a decimal number"
    LONG_DECIMAL "number" "more digits than it can hold"
    URL "url" "an absolute URL"
    UUID "uuid" "a UUID"

    YES_OR_NO "boolean" "true or false, yes or no, on or off, or 1 or 0"
    OTHER_TEXT "text" "other text"
    ONE_VALUE "text" "a single value"
    DECIMAL_POINT "text" "a number with a decimal point"
    SEPARATED_DIGITS "text" "a comma or another separator among its digits"
    SEVERAL_CHARACTERS "text" "several characters"

    DATE "date" "a date such as 2031-04-09"
    TIME "time" "a time such as 23:50:00"
    LOCAL_DATE_TIME "local_date_time" "a date and time with no offset, such as 2031-04-09T23:50:00"
    DATE_TIME "date_time" "a date and time such as 2031-04-09T23:50:00Z"
    ZONED "zoned_date_time" "a date and time in a known zone, such as 2031-04-09T23:50:00+02:00[Europe/Paris]"
    OFFSET "offset" "an offset such as +02:00"
    DURATION "duration" "a duration such as PT1H30M or 1h 30m"
    NEGATIVE_DURATION "text" "a negative duration"
    SPAN "duration" "a duration such as P1DT2H or 1d 2h"
    DATE_OR_TIME "date_or_time" "a date or time"
    OTHER_DATE_OR_TIME "date_or_time" "another kind of date or time"
    BAD_PARTS "map" "parts that make none"
}

/// What was expected and what was found, when a lax reader cannot read `text`. There all values may be
/// text, so the words say what is wrong with this one.
pub(crate) fn for_text<'a>(expected: &'a str, text: &str) -> (&'a str, &'static str) {
    let digits = text.trim().trim_start_matches(['-', '+']);
    let is_made_of = |others: &[char]| {
        digits.contains(|c: char| c.is_ascii_digit())
            && digits
                .chars()
                .all(|c| c.is_ascii_digit() || others.contains(&c))
    };
    let separators = ['.', ',', '_', '\'', ' ', '\u{a0}', '\u{202f}'];
    let found = match expected {
        BOOLEAN => return (YES_OR_NO, OTHER_TEXT),
        INTEGER if is_made_of(&['.']) && digits.matches('.').count() == 1 => DECIMAL_POINT,
        INTEGER | NUMBER | DECIMAL if is_made_of(&separators) && !is_made_of(&[]) => {
            SEPARATED_DIGITS
        }
        CHARACTER => SEVERAL_CHARACTERS,
        LIST | MAP => ONE_VALUE,
        _ => OTHER_TEXT,
    };
    (expected, found)
}
