//! The rules on one value, in the form in which drawing looks them up.

use alloc::vec::Vec;

use typed_struct::Param;
use typed_struct::rules::Description;

use super::source::{Length, Source};

/// The keywords of a user's `Rule` that say what a built-in rule does.
const KEYWORDS: [(&str, &str); 15] = [
    ("minimum", "min"),
    ("maximum", "max"),
    ("exclusiveMinimum", "gt"),
    ("exclusiveMaximum", "lt"),
    ("multipleOf", "multiple_of"),
    ("minLength", "min_len"),
    ("maxLength", "max_len"),
    ("minItems", "min_len"),
    ("maxItems", "max_len"),
    ("minProperties", "min_len"),
    ("maxProperties", "max_len"),
    ("pattern", "pattern"),
    ("format", "format"),
    ("enum", "one_of"),
    ("const", "fixed"),
];

/// The built-in rules. Each has its setting, if any, in the parameter of its own name, except `url`.
const BUILT_IN: &str = "min max gt lt multiple_of min_len max_len len min_bytes max_bytes \
    pattern prefix suffix contains not_contains one_of none_of fixed ascii alphanumeric no_control \
    email uuid ip ipv4 ipv6 url unique each keys";

/// A cleaner, or an `each` or `keys` with the cleaners inside it. Descriptions leave these out.
pub struct Cleaner(pub &'static str, pub &'static [Cleaner]);

#[derive(Clone)]
struct Rule {
    code: &'static str,
    setting: Param,
    inner: Rules,
}

/// What a value must obey.
#[derive(Clone, Default)]
pub struct Rules {
    rules: Vec<Rule>,
    /// Whether an optional value must be present, or must be absent.
    pub(super) is_present: Option<bool>,
    /// Values to draw often, since another field's rule depends on them.
    pub(super) notable: Vec<Param>,
}

impl Rules {
    /// The one rule `fixed`.
    pub(super) fn fixed(value: Param) -> Rules {
        let mut rules = Rules::default();
        rules.push("fixed", value);
        rules
    }

    pub(super) fn push(&mut self, code: &'static str, setting: Param) {
        self.rules.push(Rule {
            code,
            setting,
            inner: Rules::default(),
        });
    }

    fn push_around(&mut self, code: &'static str, setting: Param, inner: Rules) {
        self.rules.push(Rule {
            code,
            setting,
            inner,
        });
    }

    pub(super) fn add(&mut self, descriptions: &[Description]) {
        for rule in descriptions {
            let code = rule.code();
            if BUILT_IN.split_whitespace().any(|own| own == code) {
                let parameter = if code == "url" { "schemes" } else { code };
                let mut inner = Rules::default();
                inner.add(rule.inner());
                let setting = rule.params().get(parameter).cloned();
                self.push_around(code, setting.unwrap_or(Param::Null), inner);
                continue;
            }
            for (keyword, code) in KEYWORDS {
                if let Some(setting) = rule.keywords().get(keyword) {
                    self.push(code, setting.clone());
                }
            }
        }
    }

    pub(super) fn add_cleaners(&mut self, cleaners: &[Cleaner]) {
        for Cleaner(code, nested) in cleaners {
            let mut inner = Rules::default();
            inner.add_cleaners(nested);
            self.push_around(code, Param::Null, inner);
        }
    }

    /// The setting of each rule with this code.
    pub(super) fn settings(&self, code: &str) -> impl Iterator<Item = &Param> {
        let rules = self.rules.iter().filter(move |rule| rule.code == code);
        rules.map(|rule| &rule.setting)
    }

    pub(super) fn texts(&self, code: &str) -> impl Iterator<Item = &str> {
        self.settings(code).filter_map(as_text)
    }

    /// The members of the lists that the rules with this code have.
    pub(super) fn listed(&self, code: &str) -> impl Iterator<Item = &Param> {
        self.settings(code).flat_map(as_list)
    }

    pub(super) fn has(&self, code: &str) -> bool {
        self.settings(code).next().is_some()
    }

    /// The rules inside every `each`, or inside every `keys`.
    pub(super) fn inner(&self, code: &str) -> Rules {
        let around = self.rules.iter().filter(|rule| rule.code == code);
        Rules {
            rules: around.flat_map(|rule| &rule.inner.rules).cloned().collect(),
            ..Rules::default()
        }
    }

    /// The tightest bounds of the rules with the codes in `least`, and of those in `most`.
    pub(super) fn length(&self, least: &[&str], most: &[&str]) -> Length {
        let counts = |codes: &[&str]| -> Vec<usize> {
            let settings = codes.iter().flat_map(|code| self.settings(code));
            let counts = settings.filter_map(|setting| match setting {
                Param::Int(count) => usize::try_from(*count).ok(),
                _ => None,
            });
            counts.collect()
        };
        Length {
            least: counts(least).into_iter().max().unwrap_or(0),
            most: counts(most).into_iter().min().unwrap_or(usize::MAX),
        }
    }

    /// One of the values that `one_of` or `fixed` allows, or now and then a notable one.
    pub(super) fn choose(&self, source: &mut Source) -> Option<&Param> {
        let fixed = self.settings("fixed").map(core::slice::from_ref);
        let mut lists = fixed.chain(self.settings("one_of").map(as_list));
        let Some(first) = lists.next() else {
            let count = self.notable.len();
            let chosen = (count > 0).then(|| source.index(count * 3))?;
            return self.notable.get(chosen.checked_sub(count * 2)?);
        };
        let mut allowed: Vec<&Param> = first.iter().collect();
        lists.for_each(|list| allowed.retain(|value| list.contains(value)));
        allowed.retain(|value| !self.listed("none_of").any(|refused| refused == *value));
        allowed.get(source.index(allowed.len())).copied()
    }
}

pub(super) fn as_text(param: &Param) -> Option<&str> {
    match param {
        Param::Text(text) => Some(text),
        _ => None,
    }
}

pub(super) fn as_list(param: &Param) -> &[Param] {
    match param {
        Param::List(items) => items,
        _ => &[],
    }
}
