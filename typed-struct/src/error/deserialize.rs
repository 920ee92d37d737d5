//! Reads errors back from what `Serialize` wrote, for the clients of a service.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use serde_core::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::written::{JSON_NUMBER, of_digits};
use super::{Error, Errors, Param, Params, Path, Segment};

/// It needs a self-describing format, and refuses an empty list.
impl<'de> Deserialize<'de> for Errors {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Errors::collect(Vec::deserialize(deserializer)?)
            .err()
            .ok_or_else(|| de::Error::invalid_length(0, &"at least one error"))
    }
}

/// `path` and `params` may be absent, and other keys are ignored, since a release may add some.
impl<'de> Deserialize<'de> for Error {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let keys = &["path", "code", "message", "params"];
        deserializer.deserialize_struct("Error", keys, ErrorVisitor)
    }
}

struct ErrorVisitor;

impl<'de> Visitor<'de> for ErrorVisitor {
    type Value = Error;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an error with a path, a code, a message and parameters")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Error, A::Error> {
        let (mut path, mut code, mut message, mut params) = (None, None, None, None);
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "path" => fill(&mut path, "path", &mut map)?,
                "code" => fill(&mut code, "code", &mut map)?,
                "message" => fill(&mut message, "message", &mut map)?,
                "params" => fill(&mut params, "params", &mut map)?,
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        Ok(Error::from_wire(
            path.unwrap_or_default(),
            code.ok_or_else(|| de::Error::missing_field("code"))?,
            message.ok_or_else(|| de::Error::missing_field("message"))?,
            params.unwrap_or_default(),
        ))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Error, A::Error> {
        let short = |len| de::Error::invalid_length(len, &self);
        Ok(Error::from_wire(
            seq.next_element()?.ok_or_else(|| short(0))?,
            seq.next_element()?.ok_or_else(|| short(1))?,
            seq.next_element()?.ok_or_else(|| short(2))?,
            seq.next_element()?.ok_or_else(|| short(3))?,
        ))
    }
}

fn fill<'de, T: Deserialize<'de>, A: MapAccess<'de>>(
    slot: &mut Option<T>,
    key: &'static str,
    map: &mut A,
) -> Result<(), A::Error> {
    match slot.replace(map.next_value()?) {
        Some(_) => Err(de::Error::duplicate_field(key)),
        None => Ok(()),
    }
}

/// A path is written as `Display` shows it, and is read back as one that shows the same. A key that
/// has a `.` in it, or an index in brackets, therefore comes back as several steps.
impl<'de> Deserialize<'de> for Path {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let (mut segments, mut rest) = (Vec::new(), text.as_str());
        while !rest.is_empty() {
            let (segment, after) = match bracketed(rest) {
                Some(step) => step,
                None if segments.is_empty() => key(rest),
                None => key(rest.strip_prefix('.').unwrap_or(rest)),
            };
            segments.push(segment);
            rest = after;
        }
        let path = Path(segments);
        // Only a key such as `a[0]b` splits into steps that show differently.
        Ok(if path == *text {
            path
        } else {
            Path([text.into()].into())
        })
    }
}

/// The `[0]` or `[""]` that `text` starts with, and what follows it.
fn bracketed(text: &str) -> Option<(Segment, &str)> {
    if let Some(rest) = text.strip_prefix("[\"\"]") {
        return Some(("".into(), rest));
    }
    let inner = text.strip_prefix('[')?;
    let (digits, rest) = inner.split_at(inner.find(|c: char| !c.is_ascii_digit())?);
    let index: usize = digits.parse().ok()?;
    (index.to_string() == digits).then_some((index.into(), rest.strip_prefix(']')?))
}

/// The key that `text` starts with, and what follows it.
fn key(text: &str) -> (Segment, &str) {
    let starts_step = |rest: &str| match rest.strip_prefix('.') {
        Some(key) => !key.is_empty(),
        None => bracketed(rest).is_some(),
    };
    let mut ends = text.char_indices().skip(1).map(|(at, _)| at);
    let end = ends.find(|at| starts_step(&text[*at..]));
    let (key, rest) = text.split_at(end.unwrap_or(text.len()));
    (key.into(), rest)
}

impl<'de> Deserialize<'de> for Params {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.deserialize_map(ParamVisitor)? {
            Param::Map(params) => Ok(params),
            _ => Err(de::Error::custom("expected a map of parameters")),
        }
    }
}

impl<'de> Deserialize<'de> for Param {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ParamVisitor)
    }
}

struct ParamVisitor;

macro_rules! scalars {
    ($($method:ident($ty:ty)),*) => {$(
        fn $method<E>(self, value: $ty) -> Result<Param, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for ParamVisitor {
    type Value = Param;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the parameters of an error")
    }

    scalars!(visit_bool(bool), visit_f64(f64), visit_str(&str));
    scalars!(
        visit_i64(i64),
        visit_u64(u64),
        visit_i128(i128),
        visit_u128(u128)
    );

    fn visit_unit<E>(self) -> Result<Param, E> {
        Ok(Param::Null)
    }

    fn visit_none<E>(self) -> Result<Param, E> {
        Ok(Param::Null)
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Param, D::Error> {
        Param::deserialize(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut seq: A) -> Result<Param, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = seq.next_element()? {
            items.push(item);
        }
        Ok(Param::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Param, A::Error> {
        let mut params = Params::new();
        while let Some((name, value)) = map.next_entry::<String, Param>()? {
            params.0.push((name.into(), value));
        }
        Ok(match params.get(JSON_NUMBER) {
            Some(Param::Text(digits)) => of_digits(digits),
            _ => Param::Map(params),
        })
    }
}
