//! Draws the built-in types that hold no other.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use core::marker::PhantomData;
use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use core::num::NonZero;
use core::time::Duration;
use std::path::PathBuf;
use std::time::SystemTime;

use serde_json::{Map, Number, Value};
use typed_struct::shape::Known;
use typed_struct::{DecodeOwned, Fixed, Param, Reader};

use super::numbers::{self, Line, Place, decimal_line};
use super::rules::{Rules, as_text};
use super::source::{Distinct, Drawn, Length, Refusal, Source};
use super::{Draw, Values, text, time};

/// The shape of these types.
pub enum BuiltIn {}

/// Reads a rule's setting. The reader is lax, since the key of a map is always text there.
fn read<T: DecodeOwned>(written: &Param) -> Drawn<T> {
    let exact = Reader::new().lax(false).value(written);
    exact
        .or_else(|_| Reader::new().lax(true).value(written))
        .map_err(|_| Refusal::Again)
}

macro_rules! leaves {
    ($($($ty:ty),+ => |$source:pat_param, $rules:pat_param| $draw:expr;)*) => {$($(
        impl Known<Values> for $ty {
            type Shape = BuiltIn;
        }

        impl Draw<$ty> for BuiltIn {
            fn draw(source: &mut Source, rules: &Rules) -> Drawn<$ty> {
                match (rules.choose(source), source, rules) {
                    (Some(value), ..) => read(value),
                    (None, $source, $rules) => $draw,
                }
            }
        }
    )+)*};
}

macro_rules! integers {
    ($($ty:ty),*) => {$(
        leaves! {
            $ty => |source, rules| {
                let line = decimal_line(<$ty>::MIN as i128, <$ty>::MAX as i128, 0, rules);
                line.draw(source).map(|number| number as $ty)
            };
            NonZero<$ty> => |source, rules| {
                let line = decimal_line(<$ty>::MIN as i128, <$ty>::MAX as i128, 0, rules);
                NonZero::new(line.without(0).draw(source)? as $ty).ok_or(Refusal::Again)
            };
        }
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, usize);

leaves! {
    () => |_, _| Ok(());
    u128 => |source, rules| numbers::u128(source, rules, 0);
    NonZero<u128> => |source, rules| NonZero::new(numbers::u128(source, rules, 1)?).ok_or(Refusal::Again);
    f32 => |source, rules| numbers::f32(source, rules);
    f64 => |source, rules| numbers::f64(source, rules);
    bool => |source, rules| {
        let place = |setting: &Param| Some(Place::at((*setting == Param::Bool(true)).into()));
        Line::new(0, 1, rules, place).draw(source).map(|number| number == 1)
    };
    char => |source, rules| letter(source, rules);
    String => |source, rules| text::draw(source, rules);
    Box<str>, Rc<str>, Arc<str>, PathBuf => |source, rules| text::draw(source, rules).map(Into::into);
    Duration => |source, rules| time::duration(source, rules, Duration::MAX);
    SystemTime => |source, rules| {
        let until_the_year_9999 = Duration::from_secs(253_370_764_800);
        Ok(SystemTime::UNIX_EPOCH + time::duration(source, rules, until_the_year_9999)?)
    };
    Ipv4Addr => |source, rules| ipv4(source, rules);
    Ipv6Addr => |source, rules| ipv6(source, rules);
    IpAddr => |source, rules| ip(source, rules);
    SocketAddr => |source, rules| Ok(SocketAddr::new(ip(source, rules)?, port(source)));
    SocketAddrV4 => |source, rules| Ok(SocketAddrV4::new(ipv4(source, rules)?, port(source)));
    SocketAddrV6 => |source, rules| Ok(SocketAddrV6::new(ipv6(source, rules)?, port(source), 0, 0));
    Number => |source, rules| <BuiltIn as Draw<i64>>::draw(source, rules).map(Number::from);
    Value => |source, _| json(source, 2);
    Map<String, Value> => |source, rules| object(source, rules, 1);
}

impl Known<Values> for Cow<'_, str> {
    type Shape = BuiltIn;
}

impl<'a> Draw<Cow<'a, str>> for BuiltIn {
    fn draw(source: &mut Source, rules: &Rules) -> Drawn<Cow<'a, str>> {
        <BuiltIn as Draw<String>>::draw(source, rules).map(Cow::Owned)
    }
}

macro_rules! constants {
    ($([$($param:tt)*] $ty:ty),*) => {$(
        impl<$($param)*> Known<Values> for $ty {
            type Shape = BuiltIn;
        }

        impl<$($param)*> Draw<$ty> for BuiltIn {
            fn draw(_: &mut Source, _: &Rules) -> Drawn<$ty> {
                Ok(<$ty>::default())
            }
        }
    )*};
}

constants!([T: ?Sized] PhantomData<T>, [const N: i64] Fixed<N>);

#[allow(
    unused_macros,
    reason = "it is called for the features of typed-struct that are on"
)]
macro_rules! formatted {
    ($ty:ty, $format:literal) => {
        leaves!($ty => |source, rules| read(&formatted(source, rules, $format)?.into()););
    };
}

typed_struct::for_each_format!(formatted);

#[allow(
    dead_code,
    reason = "it is called for the features of typed-struct that are on"
)]
fn formatted(source: &mut Source, rules: &Rules, format: &'static str) -> Drawn<String> {
    if format == "decimal" {
        return numbers::decimal(source, rules);
    }
    let mut rules = rules.clone();
    rules.push("format", format.into());
    text::draw(source, &rules)
}

fn letter(source: &mut Source, rules: &Rules) -> Drawn<char> {
    // The line leaves out the surrogates, which are not characters.
    const SURROGATES: core::ops::Range<i128> = 0xD800..0xE000;
    const GAP: i128 = SURROGATES.end - SURROGATES.start;
    let rank = |letter: char| match i128::from(u32::from(letter)) {
        code if code < SURROGATES.start => code,
        code => code - GAP,
    };
    let place = |setting: &Param| Some(Place::at(rank(as_text(setting)?.chars().next()?)));
    let rank = Line::new(0, rank(char::MAX), rules, place)
        .around(rank('a'))
        .draw(source)?;
    let code = if rank < SURROGATES.start {
        rank
    } else {
        rank + GAP
    };
    char::from_u32(code as u32).ok_or(Refusal::Again)
}

fn ipv4(source: &mut Source, rules: &Rules) -> Drawn<Ipv4Addr> {
    let place = |setting: &Param| {
        Some(Place::at(
            as_text(setting)?.parse::<Ipv4Addr>().ok()?.to_bits().into(),
        ))
    };
    let bits = Line::new(0, u32::MAX.into(), rules, place).draw(source)?;
    Ok(Ipv4Addr::from_bits(bits as u32))
}

fn ipv6(source: &mut Source, rules: &Rules) -> Drawn<Ipv6Addr> {
    let place = |setting: &Param| {
        let bits = as_text(setting)?.parse::<Ipv6Addr>().ok()?.to_bits();
        Some(Place::at(i128::MIN.wrapping_add_unsigned(bits)))
    };
    let point = Line::new(i128::MIN, i128::MAX, rules, place)
        .around(i128::MIN)
        .draw(source)?;
    Ok(Ipv6Addr::from_bits(point.abs_diff(i128::MIN)))
}

fn ip(source: &mut Source, rules: &Rules) -> Drawn<IpAddr> {
    match source.index(2) {
        0 => ipv4(source, rules).map(IpAddr::V4),
        _ => ipv6(source, rules).map(IpAddr::V6),
    }
}

fn port(source: &mut Source) -> u16 {
    source.up_to(u16::MAX.into()) as u16
}

/// Any JSON with at most `depth` levels of arrays and objects.
fn json(source: &mut Source, depth: usize) -> Drawn<Value> {
    let none = Rules::default();
    Ok(match source.index(if depth == 0 { 4 } else { 6 }) {
        0 => Value::Null,
        1 => (source.index(2) == 1).into(),
        2 => <BuiltIn as Draw<i64>>::draw(source, &none)?.into(),
        3 => text::draw(source, &none)?.into(),
        4 => {
            let length = Length { least: 0, most: 4 };
            source
                .list(length, false, Distinct::NONE, |source, _| {
                    json(source, depth - 1)
                })?
                .into()
        }
        _ => object(source, &none, depth - 1)?.into(),
    })
}

fn object(source: &mut Source, rules: &Rules, depth: usize) -> Drawn<Map<String, Value>> {
    let (length, keys) = (
        rules.length(&["min_len", "len"], &["max_len", "len"]),
        rules.inner("keys"),
    );
    let entries = source.list(length, false, Distinct { parts: &[0] }, |source, _| {
        let key = source.group(None, |source| {
            <BuiltIn as Draw<String>>::draw(source, &keys)
        })?;
        Ok((key, json(source, depth)?))
    })?;
    Ok(entries.into_iter().collect())
}
