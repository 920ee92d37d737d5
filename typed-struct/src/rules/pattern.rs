//! `pattern`: a regular expression, compiled on first use.

use alloc::format;
use alloc::string::String;
use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};

use super::rule::{Rule, single};
use super::value::text::{Text, shown};
use crate::error::{Param, Params};

/// `pattern`. Generated code keeps one in a `static`.
pub struct Pattern {
    source: &'static str,
    translated: &'static str,
    portable: &'static str,
    regex: OnceLock<Option<Regex>>,
}

impl Pattern {
    /// `source` is the pattern as declared, `translated` the same in the syntax of `regex`, and
    /// `portable` the same in ECMA-262, for schemas.
    #[must_use]
    pub const fn new(
        source: &'static str,
        translated: &'static str,
        portable: &'static str,
    ) -> Self {
        Pattern {
            source,
            translated,
            portable,
            regex: OnceLock::new(),
        }
    }

    fn is_match(&self, text: &str) -> bool {
        // The macro has checked the syntax and the size, so nothing is left that can fail here.
        let build = || {
            RegexBuilder::new(self.translated)
                .size_limit(usize::MAX)
                .build()
                .ok()
        };
        self.regex
            .get_or_init(build)
            .as_ref()
            .is_some_and(|regex| regex.is_match(text))
    }
}

impl<T: Text + ?Sized> Rule<T> for Pattern {
    #[inline]
    fn check(&self, value: &T) -> bool {
        self.is_match(value.text())
    }

    fn code(&self) -> &'static str {
        "pattern"
    }

    fn params(&self) -> Params {
        single("pattern", self.source.into())
    }

    fn message(&self) -> String {
        format!("must match the pattern {}", self.source)
    }

    fn message_for_secret(&self) -> Option<&'static str> {
        Some("must match its pattern")
    }

    fn keywords(&self) -> Params {
        single("pattern", self.portable.into())
    }

    fn shown(&self, value: &T) -> Option<Param> {
        shown(value.text())
    }
}
