//! `rename`, `rename_all`, `alias` and `accept_case`: the names on the wire.

use syn::{Ident, Lit, LitStr};

use crate::{
    case::{CASES, Case, snake_case},
    mistakes::{Mistakes, suggest},
    model::{Expression, Keys},
    options::{Given, Options, arguments},
};

/// How a type spells the names of its fields or variants.
#[derive(Clone, Copy, Default)]
pub(super) struct Naming<'a> {
    /// For writing, and for reading.
    pub(super) rename_all: [Option<Case>; 2],
    pub(super) accepted: &'a [Case],
}

/// What a name belongs to.
#[derive(Clone, Copy)]
pub(super) enum Named {
    Field,
    Variant,
}

/// The name without `r#`.
pub(crate) fn unraw(name: &Ident) -> String {
    let mut text = name.to_string();
    if text.starts_with("r#") {
        text.drain(..2);
    }
    text
}

pub(super) fn rename_all(
    options: &Options<'_>,
    name: &'static str,
    mistakes: &Mistakes,
) -> [Option<Case>; 2] {
    options.per_direction(name, |given| case(&given.string()?, None, mistakes))
}

pub(super) fn accepted_cases(options: &Options<'_>, mistakes: &Mistakes) -> Vec<Case> {
    let mut cases = Vec::new();
    for given in options.all("accept_case") {
        for tokens in arguments(given.tokens(), false, mistakes) {
            let argument = Expression {
                tokens: tokens.into_iter().collect(),
            };
            match argument.literal() {
                Some(Lit::Str(name)) if name.value() == "any" => {
                    cases.extend(CASES.map(|(_, case)| case))
                }
                Some(Lit::Str(name)) => cases.extend(case(&name, Some("any"), mistakes)),
                _ => mistakes.on(
                    argument,
                    "a case is a string literal, as in `accept_case = \"camelCase\"`",
                ),
            }
        }
    }
    cases
}

fn case(name: &LitStr, extra: Option<&str>, mistakes: &Mistakes) -> Option<Case> {
    let text = name.value();
    let found = CASES.iter().find(|(known, _)| *known == text);
    if found.is_none() {
        let names: Vec<&str> = CASES.iter().map(|(known, _)| *known).chain(extra).collect();
        mistakes.on(
            name,
            format_args!("unknown case {text:?}; {}", suggest(&text, &names)),
        );
    }
    found.map(|(_, case)| *case)
}

/// The values of `rename`, for writing and for reading.
pub(super) fn renames(options: &Options<'_>) -> [Option<String>; 2] {
    options.per_direction("rename", |given| Some(given.string()?.value()))
}

pub(super) fn aliases(options: &Options<'_>) -> Vec<Expression> {
    options.all("alias").map(Given::expression).collect()
}

impl Naming<'_> {
    /// The keys of the field or variant `name`.
    pub(super) fn keys(
        self,
        name: &str,
        [write, read]: [Option<String>; 2],
        options: &Options<'_>,
        kind: Named,
    ) -> Keys {
        let spell = match kind {
            Named::Field => Case::of_field,
            Named::Variant => Case::of_variant,
        };
        let spelt =
            |case: Option<Case>| case.map_or_else(|| name.to_owned(), |case| spell(case, name));
        let renamed = write.is_some() || read.is_some() || self.rename_all != [None, None];
        let mut keys = single(read.unwrap_or_else(|| spelt(self.rename_all[1])));
        keys.write = write.unwrap_or_else(|| spelt(self.rename_all[0]));
        keys.renamed = renamed;
        keys.any_case = CASES.iter().all(|(_, case)| self.accepted.contains(case));
        for alias in options.all("alias").filter_map(|given| given.string()) {
            accept(&mut keys, alias.value());
        }
        keys.declared = keys.accepted.len();
        for case in self.accepted {
            accept(&mut keys, spell(*case, name));
        }
        // serde's conversions take a field to be in `snake_case` and a variant in `PascalCase`. A name
        // that is neither is split into its words first.
        let is_irregular = || match kind {
            Named::Field => name.contains(char::is_uppercase),
            Named::Variant => name.contains('_') || name.starts_with(char::is_lowercase),
        };
        for case in self.accepted.iter().filter(|_| is_irregular()) {
            accept(&mut keys, case.of_field(&snake_case(name)));
        }
        keys
    }
}

/// Keys that are all `key`.
pub(super) fn single(key: String) -> Keys {
    Keys {
        write: key.clone(),
        accepted: vec![key.clone()],
        read: key,
        declared: 1,
        renamed: false,
        any_case: false,
    }
}

fn accept(keys: &mut Keys, spelling: String) {
    if !keys.accepted.contains(&spelling) {
        keys.accepted.push(spelling);
    }
}
