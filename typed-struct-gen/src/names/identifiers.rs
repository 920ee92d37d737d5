//! Distinct, legal identifiers for the fields of a struct and the variants of an enum.

use std::collections::{HashMap, HashSet};

use super::words::{join_pascal, starts_with_digit, words};

const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// A field name for each key. Keywords come as raw identifiers.
pub(crate) fn field_names(keys: &[&str]) -> Vec<String> {
    let names = distinct(keys, "_", |words| match words.join("_") {
        name if starts_with_digit(&name) => format!("n{name}"),
        // These cannot be raw identifiers.
        name if matches!(&*name, "self" | "super" | "crate") => name + "_",
        name => name,
    });
    let raw = |name: String| {
        if KEYWORDS.contains(&&*name) {
            format!("r#{name}")
        } else {
            name
        }
    };
    names.into_iter().map(raw).collect()
}

/// A variant name for each label.
pub(crate) fn variant_names(labels: &[&str]) -> Vec<String> {
    distinct(labels, "", |words| match join_pascal(words) {
        name if starts_with_digit(&name) => format!("V{name}"),
        name if name == "Self" => "Itself".into(),
        name => name,
    })
}

/// Where texts share a name, the plainest keeps it and the others spell out their symbols.
fn distinct(texts: &[&str], separator: &str, join: impl Fn(&[String]) -> String) -> Vec<String> {
    let mut names: Vec<_> = texts.iter().map(|text| join(&words(text, false))).collect();
    let mut order: Vec<_> = (0..texts.len()).collect();
    order.sort_by_cached_key(|&i| {
        (
            texts[i] != names[i],
            texts[i].matches(|c: char| !c.is_alphanumeric()).count(),
        )
    });
    let mut taken = Taken::default();
    order.retain(|&index| !taken.insert(names[index].clone()));
    for index in order {
        names[index] = taken.unique(&join(&words(texts[index], true)), separator);
    }
    names
}

/// The identifiers in one scope.
#[derive(Default)]
pub(crate) struct Taken {
    names: HashSet<String>,
    /// The last number tried for each name. Counting on from it keeps many equal names linear.
    counts: HashMap<String, usize>,
}

impl Taken {
    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Takes `name`, and tells whether it was free.
    pub fn insert(&mut self, name: String) -> bool {
        self.names.insert(name)
    }

    /// Takes `name`, or `name` with the first number that makes it free.
    pub fn unique(&mut self, name: &str, separator: &str) -> String {
        let separator = if name.ends_with(|c: char| c.is_ascii_digit()) {
            "_"
        } else {
            separator
        };
        let count = self.counts.entry(name.to_owned()).or_insert(0);
        loop {
            *count += 1;
            let candidate = match *count {
                1 => name.to_owned(),
                count => format!("{}{separator}{count}", name.trim_end_matches('_')),
            };
            if self.names.insert(candidate.clone()) {
                return candidate;
            }
        }
    }
}

impl<S: Into<String>> FromIterator<S> for Taken {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        Self {
            names: names.into_iter().map(Into::into).collect(),
            counts: HashMap::new(),
        }
    }
}
