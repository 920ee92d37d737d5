//! `core::time::Duration`, which with jiff at hand also takes text such as `30s`.

use core::time::Duration;

use jiff::{SignedDuration, Span, SpanRelativeTo};

use super::refusal::{refuse, refuse_as};
use crate::check::codec::{Foreign, Typed, Via};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Want};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::native::Token;
use crate::read::targets::read::Read;

/// Reads text as jiff does, and a map or a list as serde does.
pub enum OrText {}

impl Typed for Duration {
    type __Codec = Via<OrText, Foreign>;
}

impl<'de> Read<'de, Duration> for Via<OrText, Foreign> {
    fn read<I: Input<'de>>(input: I, out: &mut Option<Duration>, cx: &mut Context<'de>) -> Flow {
        // A serde format must be told what comes next, and that stays what serde tells it.
        let Some(input) = input.as_native().filter(|input| is_text_or_number(*input)) else {
            return <Foreign>::read(input, out, cx);
        };
        let token = input.open(Want::One, cx)?;
        let scalar = match &token {
            Token::Scalar(scalar) => *scalar,
            Token::Unescaped(text) => Scalar::Text(text),
            Token::List(_) | Token::Map(_) | Token::Refused => Scalar::Null,
        };
        let text = scalar.text().unwrap_or_default();
        let Some(signed) = parse(if cx.settings.lax { text.trim() } else { text }) else {
            return refuse(scalar, term::DURATION, cx);
        };
        *out = signed.try_into().ok();
        match out {
            Some(_) => Ok(()),
            None => refuse_as(scalar, term::DURATION, term::NEGATIVE_DURATION, cx),
        }
    }

    fn merge(value: &mut Duration, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        match patch.text() {
            Some(_) => crate::read::targets::read::replace::<_, Self>(value, patch, cx),
            None => <Foreign>::merge(value, patch, cx),
        }
    }

    fn keys(keys: &mut KeyTree) {
        keys.keys
            .extend(["secs", "nanos"].map(|key| (key, KeyTree::nothing as _)));
    }
}

/// A day is 24 hours and a week 7 days. Months and years have no fixed length, so they are refused.
fn parse(text: &str) -> Option<SignedDuration> {
    let with_days = || {
        let span = text.parse::<Span>().ok()?;
        span.to_duration(SpanRelativeTo::days_are_24_hours()).ok()
    };
    text.parse().ok().or_else(with_days)
}

/// A number is always refused, since it has no unit. Our message for it says what to write.
fn is_text_or_number(input: Native<'_, '_>) -> bool {
    match input {
        Native::Json(tokenizer) => matches!(tokenizer.peek(), b'"' | b'-' | b'0'..=b'9'),
        Native::Node(Node::Uint(_) | Node::Int(_) | Node::Float(_) | Node::Number(_)) => true,
        Native::Node(node) => node.text().is_some(),
        Native::Tail(_) => false,
    }
}
