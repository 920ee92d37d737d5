//! The formats of JSON Schema that are tested on text, without turning it into another type.

use alloc::string::String;
use core::net::Ipv6Addr;

use super::rule::{Rule, single};
use super::value::text::shown;
use crate::error::{Param, Params};

/// A rule that text has a `format` of JSON Schema, as in `#[typed(rule = Format::DateTime)]`.
///
/// It takes exactly what the format's RFC does, leaves the text as it is, and needs no feature.
/// Its errors have the code `format`, and the format's name as the parameter `format`.
///
/// ```
/// use typed_struct::prelude::*;
/// use typed_struct::rules::Format;
///
/// #[derive(Debug, TypedStruct)]
/// struct Release {
///     #[typed(rule = Format::Date)]
///     on: String,
/// }
///
/// assert!(Release::builder().on("2032-02-29").build().is_ok());
/// let errors = Release::builder().on("2031-02-29").build().unwrap_err();
/// assert_eq!(errors.to_string(), "on: must be a date such as 2031-04-09");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `date`, by RFC 3339: `2031-04-09`.
    Date,
    /// `time`, by RFC 3339, with its offset: `23:50:00Z`.
    Time,
    /// `date-time`, by RFC 3339, with its offset: `2031-04-09T23:50:00+02:00`.
    DateTime,
    /// `uri`, by RFC 3986. Unlike the rule `url`, it refuses characters that should be escaped.
    Uri,
    /// `uri-reference`, by RFC 3986: a URI, or a relative one such as `../a#b`.
    UriReference,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Format::Date => "date",
            Format::Time => "time",
            Format::DateTime => "date-time",
            Format::Uri => "uri",
            Format::UriReference => "uri-reference",
        }
    }
}

impl Rule<str> for Format {
    fn check(&self, text: &str) -> bool {
        match self {
            Format::Date => is_date(text),
            Format::Time => is_time(text),
            Format::DateTime => text
                .split_once(['T', 't'])
                .is_some_and(|(date, time)| is_date(date) && is_time(time)),
            Format::Uri => after_scheme(text).is_some_and(is_rest_of_uri),
            Format::UriReference => match after_scheme(text) {
                Some(rest) => is_rest_of_uri(rest),
                // A colon in the first segment would be taken for the end of a scheme.
                None => {
                    !text
                        .split(['/', '?', '#'])
                        .take(1)
                        .any(|first| first.contains(':'))
                        && is_rest_of_uri(text)
                }
            },
        }
    }

    fn code(&self) -> &'static str {
        "format"
    }

    fn params(&self) -> Params {
        single("format", self.name().into())
    }

    fn message(&self) -> String {
        let message = match self {
            Format::Date => "must be a date such as 2031-04-09",
            Format::Time => "must be a time such as 23:50:00Z",
            Format::DateTime => "must be a date and time such as 2031-04-09T23:50:00Z",
            Format::Uri => "must be an absolute URI",
            Format::UriReference => "must be a URI, absolute or relative",
        };
        message.into()
    }

    fn keywords(&self) -> Params {
        self.params()
    }

    fn shown(&self, text: &str) -> Option<Param> {
        shown(text)
    }
}

/// The numbers in `text`, if it is groups of digits of just these widths.
fn numbers<const N: usize>(text: &str, separator: char, widths: [usize; N]) -> Option<[i32; N]> {
    let mut groups = text.split(separator);
    let mut numbers = [0; N];
    for (number, width) in numbers.iter_mut().zip(widths) {
        let digits = groups
            .next()
            .filter(|group| group.len() == width && is_digits(group))?;
        *number = digits.parse().ok()?;
    }
    groups.next().is_none().then_some(numbers)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_date(text: &str) -> bool {
    numbers(text, '-', [4, 2, 2]).is_some_and(|[year, month, day]| {
        let days = match month {
            2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        (1..=days).contains(&day)
    })
}

fn is_time(text: &str) -> bool {
    const MINUTES_IN_A_DAY: i32 = 24 * 60;
    let Some(start) = text.find(['Z', 'z', '+', '-']) else {
        return false;
    };
    let (clock, offset) = text.split_at(start);
    let minutes_ahead = match (offset.split_at(1), numbers(&offset[1..], ':', [2, 2])) {
        (("Z" | "z", ""), _) => 0,
        (("+", _), Some([hours @ ..24, minutes @ ..60])) => hours * 60 + minutes,
        (("-", _), Some([hours @ ..24, minutes @ ..60])) => -(hours * 60 + minutes),
        _ => return false,
    };
    let (clock, fraction) = clock.split_once('.').unwrap_or((clock, "0"));
    let is_clock = match numbers(clock, ':', [2, 2, 2]) {
        Some([..24, ..60, ..60]) => true,
        // A leap second comes only in the last minute of a day in UTC.
        Some([hour @ ..24, minute @ ..60, 60]) => {
            (hour * 60 + minute - minutes_ahead + 1) % MINUTES_IN_A_DAY == 0
        }
        _ => false,
    };
    is_clock && !fraction.is_empty() && is_digits(fraction)
}

fn after_scheme(text: &str) -> Option<&str> {
    let (scheme, rest) = text.split_once(':')?;
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte));
    is_scheme.then_some(rest)
}

/// Whether `text` is an optional authority, a path, an optional query and an optional fragment.
fn is_rest_of_uri(text: &str) -> bool {
    let (text, fragment) = text.split_once('#').unwrap_or((text, ""));
    let (authority, path_and_query) = match text.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len())),
        None => ("", text),
    };
    is_authority(authority) && is_escaped(path_and_query, b":@/?") && is_escaped(fragment, b":@/?")
}

fn is_authority(text: &str) -> bool {
    let (user, text) = text.split_once('@').unwrap_or(("", text));
    let (is_host, port) = match text.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((address, port)) => (
            address.parse::<Ipv6Addr>().is_ok() || is_future_address(address),
            port,
        ),
        None => {
            let (host, port) = text.split_at(text.find(':').unwrap_or(text.len()));
            (is_escaped(host, b""), port)
        }
    };
    is_escaped(user, b":")
        && is_host
        && (port.is_empty() || port.strip_prefix(':').is_some_and(is_digits))
}

/// RFC 3986's `IPvFuture`.
fn is_future_address(text: &str) -> bool {
    let parts = text
        .strip_prefix(['v', 'V'])
        .and_then(|rest| rest.split_once('.'));
    parts.is_some_and(|(version, address)| {
        let is_version =
            !version.is_empty() && version.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_version && !address.is_empty() && !address.contains('%') && is_escaped(address, b":")
    })
}

/// Whether `text` has only escapes, the characters that every part of a URI may have, and `more`.
fn is_escaped(text: &str, more: &[u8]) -> bool {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        let is_allowed = match byte {
            b'%' => bytes.by_ref().take(2).filter(u8::is_ascii_hexdigit).count() == 2,
            _ => {
                byte.is_ascii_alphanumeric()
                    || b"-._~!$&'()*+,;=".contains(&byte)
                    || more.contains(&byte)
            }
        };
        if !is_allowed {
            return false;
        }
    }
    true
}
