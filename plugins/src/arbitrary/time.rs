//! Draws dates, times and durations as text, so that it serves the types of every crate.

use alloc::format;
use alloc::string::String;
use core::time::Duration;

use typed_struct::Param;

use super::numbers::{Line, Place};
use super::rules::{Rules, as_text};
use super::source::{Drawn, Source};

const SECOND: i128 = 1_000_000_000;
const DAY: i128 = 86_400 * SECOND;

/// Draws nanoseconds in `low..=high`. They are whole seconds, unless a bound is finer.
fn nanoseconds(
    source: &mut Source,
    rules: &Rules,
    (low, high, origin): (i128, i128, i128),
    parse: impl Fn(&Param) -> Option<i128>,
) -> Drawn<i128> {
    let line = |unit: i128| {
        let place = |setting: &Param| Some(Place::in_units(parse(setting)?, unit));
        let steps = rules.settings("multiple_of").filter_map(&parse);
        let line = Line::new(low / unit, high / unit, rules, place);
        line.around(origin / unit)
            .stepping(steps.map(|step| step / unit))
    };
    let settings = ["min", "max", "multiple_of"]
        .into_iter()
        .flat_map(|code| rules.settings(code));
    let is_fine = settings.filter_map(&parse).any(|count| count % SECOND != 0);
    let unit = if is_fine || line(SECOND).is_empty() {
        1
    } else {
        SECOND
    };
    Ok(line(unit).draw(source)? * unit)
}

/// A `Duration` of at most `most`.
pub(super) fn duration(source: &mut Source, rules: &Rules, most: Duration) -> Drawn<Duration> {
    // `SystemTime` has other names for the same two numbers.
    let parse = |setting: &Param| {
        let Param::Map(parts) = setting else {
            return None;
        };
        let mut parts = parts.iter().map(|(_, part)| part);
        match (parts.next()?, parts.next()?) {
            (Param::Int(seconds), Param::Int(nanos)) => {
                seconds.checked_mul(SECOND)?.checked_add(*nanos)
            }
            _ => None,
        }
    };
    let count = nanoseconds(source, rules, (0, most.as_nanos() as i128, 0), parse)?;
    Ok(Duration::new(
        (count / SECOND) as u64,
        (count % SECOND) as u32,
    ))
}

/// Text of one of the formats of `for_each_format!`, or `None` if that is no format of time.
pub(super) fn formatted(source: &mut Source, rules: &Rules, format: &str) -> Option<Drawn<String>> {
    // Both ends lie a day inside what every crate can hold, at any offset.
    let (first, last, origin) = (days(1, 1, 2), days(9999, 12, 29), days(2000, 1, 1));
    let moments = (first * DAY, last * DAY, origin * DAY);
    let mut moment = |offset: i128, end: &str| {
        let count = nanoseconds(source, rules, moments, |setting| {
            parse_moment(as_text(setting)?)
        })? + offset;
        Ok(format!(
            "{}T{}{end}",
            date(count.div_euclid(DAY)),
            clock(count.rem_euclid(DAY))
        ))
    };
    Some(match format {
        "date-time" => moment(0, "Z"),
        "partial-date-time" => moment(0, ""),
        // jiff writes an offset of zero as `UTC`, which it reads only with a time zone database.
        "zoned-date-time" => moment(3600 * SECOND, "+01:00[+01:00]"),
        "date" => {
            let place = |setting: &Param| parse_date(as_text(setting)?).map(Place::at);
            Line::new(first, last, rules, place)
                .around(origin)
                .draw(source)
                .map(date)
        }
        "partial-time" | "time" => {
            let count = nanoseconds(source, rules, (0, DAY - 1, 0), |setting| {
                parse_clock(as_text(setting)?)
            });
            count.map(|count| clock(count) + if format == "time" { "Z" } else { "" })
        }
        "duration" => {
            let most = 3_000_000 * DAY;
            let count = nanoseconds(source, rules, (-most, most, 0), |setting| {
                parse_span(as_text(setting)?)
            });
            count.map(|count| {
                let (sign, size) = (if count < 0 { "-" } else { "" }, count.abs());
                format!("{sign}PT{}{}S", size / SECOND, fraction(size))
            })
        }
        _ => return None,
    })
}

/// The days from 1 March of the year 0, in the Gregorian calendar. Years begin in March here, so
/// that the leap day comes last.
fn days(year: i128, month: i128, day: i128) -> i128 {
    let (year, month) = if month < 3 {
        (year - 1, month + 9)
    } else {
        (year, month - 3)
    };
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    year * 365 + leap_days + (153 * month + 2) / 5 + day - 1
}

fn date(count: i128) -> String {
    let estimate = count * 400 / 146_097;
    let year = (estimate - 1..=estimate + 2)
        .rfind(|year| days(*year, 1, 1) <= count)
        .unwrap_or(estimate);
    let month = (1..=12)
        .rfind(|month| days(year, *month, 1) <= count)
        .unwrap_or(1);
    format!(
        "{year:04}-{month:02}-{:02}",
        count - days(year, month, 1) + 1
    )
}

fn clock(count: i128) -> String {
    let seconds = count / SECOND;
    format!(
        "{:02}:{:02}:{:02}{}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        fraction(count)
    )
}

fn fraction(count: i128) -> String {
    match count % SECOND {
        0 => String::new(),
        nanos => format!(".{nanos:09}"),
    }
}

fn parse_date(text: &str) -> Option<i128> {
    let mut parts = text
        .rsplitn(3, '-')
        .map(|part| part.parse::<i32>().ok().map(i128::from));
    let (day, month, year) = (parts.next()??, parts.next()??, parts.next()??);
    Some(days(year, month, day))
}

/// Reads `12` or `12.5` as nanoseconds.
fn parse_seconds(text: &str) -> Option<i128> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let nanos: u32 = format!("{fraction:0<9}").get(..9)?.parse().ok()?;
    Some(i128::from(whole.parse::<u64>().ok()?) * SECOND + i128::from(nanos))
}

/// Reads `hh:mm` or `hh:mm:ss`.
fn parse_clock(text: &str) -> Option<i128> {
    let parts = text.split(':').zip([3600, 60, 1]);
    parts
        .map(|(part, seconds)| Some(parse_seconds(part)? * seconds))
        .sum()
}

fn parse_moment(text: &str) -> Option<i128> {
    let (date, time) = text
        .split('[')
        .next()?
        .trim_end_matches('Z')
        .split_once('T')?;
    let (time, offset) = match (time.split_once('+'), time.split_once('-')) {
        (Some((time, offset)), _) => (time, parse_clock(offset)?),
        (_, Some((time, offset))) => (time, -parse_clock(offset)?),
        _ => (time, 0),
    };
    Some(parse_date(date)? * DAY + parse_clock(time)? - offset)
}

/// Reads a duration of hours, minutes and seconds, such as `-PT1H30M`.
fn parse_span(text: &str) -> Option<i128> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (mut rest, mut total) = (text.strip_prefix("PT")?, 0);
    for (unit, seconds) in [('H', 3600), ('M', 60), ('S', 1)] {
        if let Some((count, after)) = rest.split_once(unit) {
            (rest, total) = (after, total + parse_seconds(count)? * seconds);
        }
    }
    Some(sign * total)
}
