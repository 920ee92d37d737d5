//! Booleans, numbers and strings, with their bounds as rules.

use super::demand::Demand;
use super::lowering::Lowering;
use super::vacuous::Known;
use crate::json::Json;
use crate::model::{Integer, Rule, Ty, Typed};
use crate::schema::graph::{Clause, INTEGER_FORMAT};
use crate::schema::kinds::Kinds;

/// JavaScript rounds the bounds of `i64` and `u64` up by as much as this.
const ROUNDING: i128 = 2048;

/// The least and the greatest size of a string, list or map.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub min: i128,
    pub max: Option<i128>,
}

impl Sizes {
    /// The rules, unless no size fits.
    pub fn rules(self) -> Option<Vec<Rule>> {
        // Larger literals do not compile where `usize` has 32 bits, and bound nothing elsewhere.
        let largest = u32::MAX.into();
        let min = (self.min > 0).then_some(Rule::Integer("min_len", self.min.min(largest)));
        match self.max.filter(|max| *max <= largest) {
            Some(max) if max < self.min => None,
            Some(max) if max == self.min => Some(vec![Rule::Integer("len", max)]),
            max => Some(
                min.into_iter()
                    .chain(max.map(|max| Rule::Integer("max_len", max)))
                    .collect(),
            ),
        }
    }
}

impl Lowering<'_> {
    pub fn scalar(&mut self, mut demand: Demand) -> Option<Typed> {
        let known = Known::of(demand.kinds);
        demand
            .clauses
            .retain(|&clause| !self.graph.cannot_fail(clause, known));
        let mut value = match demand.kinds {
            Kinds::BOOL => Ty::Bool.into(),
            Kinds::INTEGER => self.integer(&mut demand)?,
            Kinds::STRING => self.string(&mut demand)?,
            _ => self.float(&mut demand)?,
        };
        let kinds = if demand.kinds == Kinds::FRACTION {
            !Kinds::INTEGER
        } else {
            Kinds::ALL
        };
        value
            .rules
            .extend(self.check_with_kinds(kinds, known, demand.clauses));
        Some(value)
    }

    /// Takes the bounds on size out of `demand`.
    pub fn sizes(&self, demand: &mut Demand, min: &str, max: &str) -> Sizes {
        let mut counts = |keyword| {
            demand
                .take(&[keyword])
                .into_iter()
                .filter_map(|clause| self.graph.plain(clause).as_integer())
        };
        Sizes {
            min: counts(min).max().unwrap_or(0),
            max: counts(max).min(),
        }
    }

    fn string(&mut self, demand: &mut Demand) -> Option<Typed> {
        let mut rules = self.sizes(demand, "minLength", "maxLength").rules()?;
        let patterns: Vec<_> = demand
            .all("pattern")
            .map(|clause| self.graph.plain(clause).clone())
            .collect();
        let linear = patterns
            .iter()
            .find_map(|pattern| Some((pattern, self.pattern_rule(pattern.as_str()?)?)));
        if let Some((linear, rule)) = linear {
            rules.extend(self.take_first(demand, "pattern", |pattern| {
                (pattern == linear).then(|| rule.clone())
            }));
        }
        let formats = demand
            .take(&["format"])
            .into_iter()
            .map(|clause| self.graph.plain(clause).clone());
        for format in formats.collect::<indexmap::IndexSet<_>>() {
            let rule = format.as_str().and_then(format_rule);
            rules
                .push(rule.unwrap_or_else(|| self.model.check(Json::object([("format", format)]))));
        }
        Some(Typed {
            ty: Ty::String,
            rules,
        })
    }

    /// The narrowest type that an OpenAPI `format` in `demand` names.
    pub fn stated_integer(&self, demand: &Demand) -> Option<Integer> {
        let formats = demand
            .all(INTEGER_FORMAT)
            .filter_map(|clause| self.graph.plain(clause).as_str());
        formats
            .filter_map(Integer::for_format)
            .min_by_key(|integer| integer.greatest)
    }

    /// The `pattern` rule runs in linear time, so it has no look-around or back-references.
    pub fn pattern_rule(&mut self, pattern: &str) -> Option<Rule> {
        let is_linear = self
            .linear_patterns
            .entry(pattern.to_owned())
            .or_insert_with(|| {
                jsonschema_regex::to_rust_regex(pattern)
                    .is_ok_and(|translated| regex::Regex::new(&translated).is_ok())
            });
        is_linear.then(|| Rule::Pattern(pattern.to_owned()))
    }

    fn integer(&self, demand: &mut Demand) -> Option<Typed> {
        let stated = self.stated_integer(demand);
        let formats: Vec<_> = (demand.take(&[INTEGER_FORMAT]).into_iter())
            .filter_map(|clause| Integer::for_format(self.graph.plain(clause).as_str()?))
            .collect();
        // The nearest integer inside a bound. A float too large for `i128` saturates.
        let inside = |clause: Clause, step: i128, round: fn(f64) -> f64| {
            let bound = self.graph.plain(clause);
            match bound.as_integer() {
                Some(whole) if clause.keyword.starts_with("exclusive") => whole + step,
                whole => whole.unwrap_or_else(|| round(bound.as_f64().unwrap_or_default()) as i128),
            }
        };
        let min = demand
            .take(&["minimum", "exclusiveMinimum"])
            .into_iter()
            .map(|c| inside(c, 1, f64::ceil))
            .chain(formats.iter().map(|format| format.least))
            .max();
        let max = demand
            .take(&["maximum", "exclusiveMaximum"])
            .into_iter()
            .map(|c| inside(c, -1, f64::floor))
            .chain(formats.iter().map(|format| format.greatest))
            .min();
        let (min, max) = (
            min.filter(|min| *min > i128::MIN),
            max.filter(|max| *max < i128::MAX),
        );
        if min.zip(max).is_some_and(|(min, max)| min > max) {
            return None;
        }
        let within = |Integer {
                          least, greatest, ..
                      }| {
            min.is_none_or(|min| (least - ROUNDING..=greatest).contains(&min))
                && max.is_none_or(|max| (least..=greatest + ROUNDING).contains(&max))
        };
        let integer = stated.unwrap_or_else(|| match min {
            Some(0..) if within(Integer::U64) => Integer::U64,
            _ if within(Integer::I64) => Integer::I64,
            _ => Integer::I128,
        });
        let Integer {
            least, greatest, ..
        } = integer;
        let min = min
            .filter(|min| *min > least)
            .map(|min| Rule::Integer("min", min));
        let max = max
            .filter(|max| *max < greatest)
            .map(|max| Rule::Integer("max", max));
        let step = self.take_first(demand, "multipleOf", |step| {
            step.as_integer()
                .filter(|step| *step <= greatest)
                .map(|step| Rule::Integer("multiple_of", step))
        });
        Some(Typed {
            ty: Ty::Integer(integer),
            rules: [min, max, step].into_iter().flatten().collect(),
        })
    }

    fn float(&self, demand: &mut Demand) -> Option<Typed> {
        // With the sign turned, the tightest upper bound is the greatest too.
        let mut tightest = |keywords: [&str; 2], sign: f64| {
            let bounds = demand.take(&keywords).into_iter().map(|clause| {
                let bound = self.graph.plain(clause);
                (
                    sign * bound.as_f64().unwrap_or_default(),
                    clause.keyword == keywords[1],
                    bound.clone(),
                )
            });
            bounds.reduce(|a, b| if (b.0, b.1) > (a.0, a.1) { b } else { a })
        };
        let low = tightest(["minimum", "exclusiveMinimum"], 1.0);
        let high = tightest(["maximum", "exclusiveMaximum"], -1.0);
        if low
            .as_ref()
            .zip(high.as_ref())
            .is_some_and(|(low, high)| (low.0, low.1 || high.1) > (-high.0, false))
        {
            return None;
        }
        let low =
            low.map(|(_, strict, bound)| Rule::Float(if strict { "gt" } else { "min" }, bound));
        let high =
            high.map(|(_, strict, bound)| Rule::Float(if strict { "lt" } else { "max" }, bound));
        let step = self.take_first(demand, "multipleOf", |step| {
            Some(Rule::Float("multiple_of", step.clone()))
        });
        // An `f64` would write `1` as `1.0`, and round a long integer.
        Some(Typed {
            ty: if self.options.lossless {
                Ty::Number
            } else {
                Ty::F64
            },
            rules: [low, high, step].into_iter().flatten().collect(),
        })
    }

    /// Takes out the first clause with `keyword` that makes a rule. A rule is given once, so any
    /// that differ from it stay for the check.
    fn take_first(
        &self,
        demand: &mut Demand,
        keyword: &'static str,
        rule: impl Fn(&Json) -> Option<Rule>,
    ) -> Option<Rule> {
        let (value, rule) = demand
            .all(keyword)
            .map(|clause| self.graph.plain(clause))
            .find_map(|value| Some((value, rule(value)?)))?;
        demand
            .clauses
            .retain(|&clause| clause.keyword != keyword || self.graph.plain(clause) != value);
        Some(rule)
    }
}

/// The rule that gives JSON Schema's verdicts for a format, if the runtime has one.
fn format_rule(format: &str) -> Option<Rule> {
    Some(match format {
        "email" => Rule::Flag("email"),
        "ipv4" => Rule::Flag("ipv4"),
        "ipv6" => Rule::Flag("ipv6"),
        "uuid" => Rule::Flag("uuid"),
        "date" => Rule::Format("Date"),
        "time" => Rule::Format("Time"),
        "date-time" => Rule::Format("DateTime"),
        "uri" => Rule::Format("Uri"),
        "uri-reference" => Rule::Format("UriReference"),
        _ => return None,
    })
}
