//! `url`: an absolute URL, of any scheme or of those listed.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;

use url::SyntaxViolation;

use super::rule::{Rule, single};
use super::value::text::{Text, shown};
use crate::error::{Param, Params};

/// `url`, with the schemes that it allows. An empty list allows all.
pub struct Url<'a>(pub &'a [&'a str]);

impl<T: Text + ?Sized> Rule<T> for Url<'_> {
    #[inline]
    fn check(&self, value: &T) -> bool {
        is_url(value.text()) && self.allows_scheme_of(value.text())
    }

    fn code(&self) -> &'static str {
        "url"
    }

    fn params(&self) -> Params {
        if self.0.is_empty() {
            return Params::new();
        }
        single("schemes", self.0.to_vec().into())
    }

    fn message(&self) -> String {
        if self.0.is_empty() {
            return "must be an absolute URL".into();
        }
        format!(
            "must be an absolute URL with the scheme {}",
            self.0.join(" or ")
        )
    }

    fn keywords(&self) -> Params {
        let format = single("format", "uri".into());
        if self.0.is_empty() {
            return format;
        }
        let schemes: Vec<String> = self.0.iter().map(|scheme| in_any_case(scheme)).collect();
        format.with("pattern", format!("^(?:{}):", schemes.join("|")))
    }

    fn shown(&self, value: &T) -> Option<Param> {
        shown(value.text())
    }
}

impl Url<'_> {
    fn allows_scheme_of(&self, url: &str) -> bool {
        let (scheme, _) = url.split_once(':').unwrap_or_default();
        self.0.is_empty() || self.0.iter().any(|own| own.eq_ignore_ascii_case(scheme))
    }
}

/// A pattern for a scheme. Letter case does not count in one, and JSON Schema's patterns have no flags.
fn in_any_case(scheme: &str) -> String {
    let class = |letter: char| match letter {
        'a'..='z' | 'A'..='Z' => format!(
            "[{}{}]",
            letter.to_ascii_lowercase(),
            letter.to_ascii_uppercase()
        ),
        _ => format!("[{letter}]"),
    };
    scheme.chars().map(class).collect()
}

/// The parser mends spaces, backslashes and missing slashes as a browser does. The field keeps the
/// text as it came, so text that needs mending is refused.
fn is_url(text: &str) -> bool {
    let mended = Cell::new(false);
    let note = |violation| {
        use SyntaxViolation::{EmbeddedCredentials, NonUrlCodePoint};
        // Brackets and the like are common in queries, and mean the same when left as they are.
        if !matches!(violation, EmbeddedCredentials | NonUrlCodePoint) {
            mended.set(true);
        }
    };
    // The parser reports a backslash only in the places where it would make it a slash.
    !text.contains(|c: char| c.is_whitespace() || c.is_control() || c == '\\')
        && url::Url::options()
            .syntax_violation_callback(Some(&note))
            .parse(text)
            .is_ok()
        && !mended.get()
}
