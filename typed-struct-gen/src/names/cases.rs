//! The `rename_all` that spares the most `rename`s. The derive's own code does the spelling.

use typed_struct_plugin::{CASES, Case};

/// Of the cases that fit equally well, the first of these is taken.
const PREFERRED: [Case; 7] = [
    Case::Snake,
    Case::Camel,
    Case::Kebab,
    Case::Pascal,
    Case::ScreamingSnake,
    Case::Lower,
    Case::Upper,
];

/// The best case for pairs of a name and its key, where `spell` is `Case::of_field` or `Case::of_variant`.
pub(crate) fn best_case(pairs: &[(&str, &str)], spell: fn(Case, &str) -> String) -> Option<Case> {
    let as_they_are = pairs.iter().filter(|(name, wire)| name == wire).count();
    let hits = |case| {
        pairs
            .iter()
            .filter(|(name, wire)| spell(case, name) == *wire)
            .count()
    };
    PREFERRED
        .into_iter()
        .rev()
        .max_by_key(|&case| hits(case))
        .filter(|&case| hits(case) > as_they_are)
}

/// What `rename_all` calls a case.
pub(crate) fn case_name(case: Case) -> &'static str {
    let named = CASES.iter().find(|(_, known)| *known == case);
    named.map_or("", |(name, _)| name)
}
