//! Explains an option that is misspelt, misplaced, or from another library.

use super::catalog::{self, Place, Spec};
use crate::mistakes::nearest;

/// Other libraries' words, and plausible guesses, with the option that does the job here.
const SYNONYMS: &[(&str, &str)] = &[
    ("regex", "pattern"),
    ("matches", "pattern"),
    ("custom", "check"),
    ("validate", "check"),
    ("validate_with", "check"),
    ("predicate", "check"),
    ("inner", "each"),
    ("items", "each"),
    ("values", "each"),
    ("minimum", "min"),
    ("maximum", "max"),
    ("ge", "min"),
    ("gte", "min"),
    ("le", "max"),
    ("lte", "max"),
    ("exclusive_min", "gt"),
    ("exclusive_max", "lt"),
    ("min_items", "min_len"),
    ("max_items", "max_len"),
    ("not_empty", "min_len"),
    ("non_empty", "min_len"),
    ("starts_with", "prefix"),
    ("ends_with", "suffix"),
    ("does_not_contain", "not_contains"),
    ("non_control_character", "no_control"),
    ("must_match", "same_as"),
    ("const", "fixed"),
    ("enum", "one_of"),
    ("sensitive", "secret"),
    ("extends", "include"),
    ("deny_unknown", "deny_unknown_fields"),
    ("skip_if", "skip_serializing_if"),
    ("skip_serializing_none", "omit_none"),
];

/// The message, and the option that was probably meant.
pub(super) fn explain(word: &str, place: Place) -> (String, Option<&'static Spec>) {
    if let Some(advice) = advice(word) {
        return (format!("`{word}` is not supported; {advice}"), None);
    }
    if let Some(message) = misplaced(word, place) {
        return (message, None);
    }
    let offered = || {
        let public = catalog::all().filter(|spec| !spec.name.starts_with("__"));
        public
            .filter(move |spec| spec.fits(place))
            .map(|spec| spec.name)
    };
    let synonym = SYNONYMS.iter().find(|(other, _)| *other == word);
    let meant = synonym
        .map(|(_, ours)| *ours)
        .or_else(|| nearest(word, offered()));
    if let Some(spec) = meant.and_then(|name| catalog::find(name, place)) {
        let message = format!("unknown option `{word}`; did you mean `{}`?", spec.name);
        return (message, Some(spec));
    }
    let message = if word.starts_with(char::is_uppercase) && place == Place::Field {
        format!("`{word}` is no plugin of this type; add `#[typed(plugin({word}))]` to the type")
    } else if word.starts_with(char::is_uppercase) {
        format!("unknown option `{word}`; to use a plugin, write `plugin({word})` on the type")
    } else {
        let some: Vec<&str> = common(place).to_vec();
        let place = place.describe();
        format!(
            "unknown option `{word}`; the options {place} include `{}`",
            some.join("`, `")
        )
    };
    (message, None)
}

fn common(place: Place) -> &'static [&'static str] {
    match place {
        Place::Struct => &[
            "enforce",
            "check",
            "rename_all",
            "accept_case",
            "builder",
            "plugin",
        ],
        Place::Newtype => &["min", "max_len", "check", "default", "display", "from_str"],
        Place::Enum => &[
            "tag",
            "untagged",
            "union",
            "rename_all",
            "accept_case",
            "check",
        ],
        Place::Variant => &["rename", "alias", "other", "skip", "untagged"],
        Place::Field => &[
            "default", "enforce", "rename", "min", "max_len", "check", "each",
        ],
        Place::Items => &["min", "max", "min_len", "max_len", "check", "trim"],
    }
}

fn advice(word: &str) -> Option<&'static str> {
    Some(match word {
        "length" => "write `min_len = 1, max_len = 64`, or `len = 2`",
        "range" => "write `min = 1, max = 100`",
        "nested" | "dive" => "remove it, since nested typed values are always checked",
        "required" => {
            "make an `Option<T>` a `T`, or write `enforce`, which requires the key but still takes null"
        }
        "optional" | "nullable" => "make the field an `Option`, or give it a `default`",
        _ => return None,
    })
}

fn misplaced(word: &str, place: Place) -> Option<String> {
    let specs: Vec<&Spec> = catalog::all().filter(|spec| spec.name == word).collect();
    let fits = |place| specs.iter().any(|spec| spec.fits(place));
    let mut homes: Vec<&str> = [Place::Field, Place::Variant, Place::Struct, Place::Enum]
        .into_iter()
        .filter(|place| fits(*place))
        .map(Place::describe)
        .collect();
    if fits(Place::Newtype) && !fits(Place::Struct) {
        homes.push("on a newtype such as `struct Name(String)`");
    }
    let here = place.describe();
    (!homes.is_empty())
        .then(|| format!("`{word}` does not go {here}; put it {}", homes.join(" or ")))
}
