//! Draws from a line of whole numbers. Every ordered type is mapped to one: a decimal to a count of
//! its last digit, a date to a count of days, and a float to its place among all floats.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use typed_struct::Param;

use super::rules::Rules;
use super::source::{Drawn, Refusal, Source};

/// Where a rule's setting lies on a line.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The greatest point that is not above it.
    pub(super) floor: i128,
    /// It is that very point.
    pub(super) is_exact: bool,
}

impl Place {
    pub(super) fn at(floor: i128) -> Place {
        Place {
            floor,
            is_exact: true,
        }
    }

    /// The place of `count` on a line whose points are `unit` apart.
    pub(super) fn in_units(count: i128, unit: i128) -> Place {
        Place {
            floor: count.div_euclid(unit),
            is_exact: count.rem_euclid(unit) == 0,
        }
    }
}

/// The points that the rules allow: the multiples of `step` in `low..=high`, less `excluded`.
pub(super) struct Line {
    low: i128,
    high: i128,
    step: i128,
    excluded: Vec<i128>,
    /// The simplest point, towards which values shrink.
    origin: i128,
}

impl Line {
    /// What `min`, `max`, `gt`, `lt` and `none_of` leave of `low..=high`.
    pub(super) fn new(
        low: i128,
        high: i128,
        rules: &Rules,
        place: impl Fn(&Param) -> Option<Place>,
    ) -> Line {
        let places = |code| rules.settings(code).filter_map(&place);
        let lows = places("min").map(|at| at.floor.saturating_add((!at.is_exact).into()));
        let lows = lows.chain(places("gt").map(|at| at.floor.saturating_add(1)));
        let highs = places("lt").map(|at| at.floor.saturating_sub(at.is_exact.into()));
        let highs = highs.chain(places("max").map(|at| at.floor));
        let excluded = rules
            .listed("none_of")
            .filter_map(&place)
            .filter(|at| at.is_exact);
        Line {
            low: lows.fold(low, i128::max),
            high: highs.fold(high, i128::min),
            step: 1,
            excluded: excluded.map(|at| at.floor).collect(),
            origin: 0,
        }
    }

    /// Keeps the multiples of each of `steps`.
    pub(super) fn stepping(mut self, steps: impl Iterator<Item = i128>) -> Line {
        for step in steps {
            match step.saturating_abs() {
                0 => (self.low, self.high) = (self.low.max(0), self.high.min(0)),
                step => self.step = (self.step / gcd(self.step, step)).saturating_mul(step),
            }
        }
        self
    }

    pub(super) fn without(mut self, point: i128) -> Line {
        self.excluded.push(point);
        self
    }

    pub(super) fn around(self, origin: i128) -> Line {
        Line { origin, ..self }
    }

    /// The first and the last multiple, counted in steps.
    fn ends(&self) -> (i128, i128) {
        let low = Place::in_units(self.low, self.step);
        (
            low.floor + i128::from(!low.is_exact),
            self.high.div_euclid(self.step),
        )
    }

    pub(super) fn is_empty(&self) -> bool {
        let (low, high) = self.ends();
        low > high
    }

    /// Chooses a side of the origin, and then a distance. Each point has exactly one such record.
    pub(super) fn draw(&self, source: &mut Source) -> Drawn<i128> {
        let (low, high) = self.ends();
        let origin = (self.origin / self.step).max(low).min(high);
        let above = Side::new(self, origin, high, false);
        let below = origin
            .checked_sub(1)
            .and_then(|start| Side::new(self, start, low, true));
        let sides: Vec<Side> = [above, below]
            .into_iter()
            .flatten()
            .filter(|_| low <= high)
            .collect();
        let side = sides.get(source.index(sides.len())).ok_or(Refusal::Again)?;
        let mut distance = source.up_to(side.last);
        for gap in &side.gaps {
            distance += u128::from(*gap <= distance);
        }
        Ok(self.step
            * match side.is_below {
                true => side.start.wrapping_sub_unsigned(distance),
                false => side.start.wrapping_add_unsigned(distance),
            })
    }
}

/// The points on one side of the origin, counted in steps.
struct Side {
    start: i128,
    is_below: bool,
    /// The number of points that are allowed, less one.
    last: u128,
    /// The distances from `start` of those that are not, in rising order.
    gaps: Vec<u128>,
}

impl Side {
    fn new(line: &Line, start: i128, end: i128, is_below: bool) -> Option<Side> {
        let range = if is_below { end..=start } else { start..=end };
        let points = line.excluded.iter().filter(|point| *point % line.step == 0);
        let points = points
            .map(|point| point / line.step)
            .filter(|point| range.contains(point));
        let mut gaps: Vec<u128> = points.map(|point| point.abs_diff(start)).collect();
        gaps.sort_unstable();
        gaps.dedup();
        let last = end.abs_diff(start).checked_sub(gaps.len() as u128)?;
        (!range.is_empty()).then_some(Side {
            start,
            is_below,
            last,
            gaps,
        })
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// A number as digits and a power of ten. A float counts as the shortest decimal that reads as it.
fn digits(number: &Param) -> Option<(i128, i32)> {
    let text = match number {
        Param::Int(whole) => return Some((*whole, 0)),
        Param::Float(float) => format!("{float:e}"),
        Param::Text(text) => text.clone(),
        _ => return None,
    };
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    let exponent = exponent
        .parse::<i32>()
        .ok()?
        .checked_sub(fraction.len().try_into().ok()?)?;
    Some((format!("{whole}{fraction}").parse().ok()?, exponent))
}

/// The place of `number` on a line whose points are `10^unit` apart.
fn scaled(number: &Param, unit: i32) -> Option<Place> {
    let (digits, exponent) = digits(number)?;
    let factor = 10_i128.saturating_pow(exponent.abs_diff(unit));
    Some(match exponent >= unit {
        true => Place::at(digits.saturating_mul(factor)),
        false => Place::in_units(digits, factor),
    })
}

/// The line of the numbers `n * 10^unit`, for `n` in `low..=high`.
pub(super) fn decimal_line(low: i128, high: i128, unit: i32, rules: &Rules) -> Line {
    let place = |number: &Param| scaled(number, unit);
    let steps = rules.settings("multiple_of").filter_map(place);
    Line::new(low, high, rules, place).stepping(steps.map(|step| step.floor))
}

/// The power of ten of the last digit that any of these rules' settings has, if that is below 0.
fn finest_unit(rules: &Rules, codes: &[&str]) -> i32 {
    let settings = codes.iter().flat_map(|code| rules.settings(code));
    settings
        .filter_map(digits)
        .map(|(_, unit)| unit)
        .fold(0, i32::min)
}

/// A decimal of up to 28 digits, as text.
pub(super) fn decimal(source: &mut Source, rules: &Rules) -> Drawn<String> {
    const LIMIT: i128 = 10_i128.pow(28) - 1;
    let unit = match rules.has("multiple_of") {
        true => finest_unit(rules, &["multiple_of"]),
        false => finest_unit(rules, &["min", "max", "gt", "lt"])
            .saturating_sub(2)
            .max(-28),
    };
    let count = decimal_line(-LIMIT, LIMIT, unit, rules).draw(source)?;
    let places = unit.unsigned_abs() as usize;
    let digits = format!("{:0>width$}", count.unsigned_abs(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let (sign, point) = (
        if count < 0 { "-" } else { "" },
        if places > 0 { "." } else { "" },
    );
    Ok(format!("{sign}{whole}{point}{fraction}"))
}

macro_rules! float {
    ($name:ident, $bits:ty) => {
        /// A finite float. It is a whole number, a number of hundredths, or any float at all.
        pub(super) fn $name(source: &mut Source, rules: &Rules) -> Drawn<$name> {
            // Up to this many digits, a decimal and its float are one and the same to every rule.
            const LIMIT: i128 = 10_i128.pow($name::DIGITS) - 1;
            let rank = |float: $name| {
                let size = i128::from(float.abs().to_bits());
                if float < 0.0 { -size } else { size }
            };
            let units = match rules.has("multiple_of") {
                true => [Some(step_unit(rules)); 4],
                false => [Some(0), Some(-2), None, None],
            };
            let line = units[source.index(4)]
                .map(|unit| (decimal_line(-LIMIT, LIMIT, unit, rules), unit))
                .filter(|(line, _)| !line.is_empty());
            if let Some((line, unit)) = line {
                let text = format!("{}e{unit}", line.draw(source)?);
                return text.parse().map_err(|_| Refusal::Again);
            }
            let place = |number: &Param| match number {
                Param::Int(whole) => Some(Place::at(rank(*whole as $name))),
                Param::Float(float) => Some(Place::at(rank(*float as $name))),
                _ => None,
            };
            let rank = Line::new(rank($name::MIN), rank($name::MAX), rules, place).draw(source)?;
            let size = $name::from_bits(rank.unsigned_abs() as $bits);
            Ok(if rank < 0 { -size } else { size })
        }
    };
}

/// The power of ten of the last digit of the finest `multiple_of`.
fn step_unit(rules: &Rules) -> i32 {
    let steps = rules.settings("multiple_of").filter_map(digits);
    steps.map(|(_, unit)| unit).min().unwrap_or(0)
}

float!(f32, u32);
float!(f64, u64);

/// A `u128`, which does not fit on a line unless that is shifted.
pub(super) fn u128(source: &mut Source, rules: &Rules, least: u128) -> Drawn<u128> {
    if rules.has("multiple_of") {
        let line = decimal_line(least as i128, i128::MAX, 0, rules);
        return line.draw(source).map(i128::unsigned_abs);
    }
    let shifted = |number: u128| i128::MIN.wrapping_add_unsigned(number);
    let place = |number: &Param| match number {
        Param::Int(whole) => Some(Place::at(shifted(u128::try_from(*whole).ok()?))),
        Param::Text(digits) => Some(Place::at(shifted(digits.parse().ok()?))),
        _ => None,
    };
    let line = Line::new(shifted(least), i128::MAX, rules, place).around(i128::MIN);
    line.draw(source).map(|point| point.abs_diff(i128::MIN))
}
