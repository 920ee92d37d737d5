//! Turns a pattern of JSON Schema into one that means the same to the `regex` crate.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::{Error, ast};

use super::portable::{expand_dot_all, to_ecma};

/// How many characters and ranges a pattern may have once its repetitions are spelt out. The
/// memory of the compiled pattern grows with this.
const MAX_SIZE: usize = 2_000_000;

/// The pattern in the syntax of `regex`, or what is wrong with it.
pub(crate) fn translate(pattern: &str) -> Result<String, String> {
    let translated = jsonschema_regex::to_rust_regex(&expand_dot_all(pattern).0)
        .map(|text| ascii_boundaries(&text));
    let translated = translated.map_err(|()| explain(pattern, None))?;
    let parsed = regex_syntax::parse(&translated).map_err(|error| explain(pattern, Some(error)))?;
    if size(&parsed) > MAX_SIZE {
        return Err("this pattern repeats too much; limit the length with `max_len`".into());
    }
    Ok(translated)
}

/// The pattern as a schema can hold it, if that differs from how it was written.
pub(crate) fn for_schema(pattern: &str) -> Option<String> {
    let (_, has_flags) = expand_dot_all(pattern);
    if !has_flags && jsonschema_regex::is_valid_ecma_regex(pattern) {
        return None;
    }
    let mut written = String::new();
    to_ecma(
        &regex_syntax::parse(&translate(pattern).ok()?).ok()?,
        &mut written,
    );
    Some(written)
}

/// Whether `text` holds a match, if the pattern is valid.
pub(super) fn matches(pattern: &str, text: &str) -> Option<bool> {
    let matcher = PikeVM::new(&translate(pattern).ok()?).ok()?;
    Some(matcher.is_match(&mut matcher.create_cache(), text))
}

/// `\b` must agree with `\w`, which knows only ASCII.
fn ascii_boundaries(pattern: &str) -> String {
    let (mut output, mut rest) = (String::new(), pattern.chars());
    while let Some(c) = rest.next() {
        match (c == '\\').then(|| rest.next()).flatten() {
            Some('b') => output.push_str(r"(?-u:\b)"),
            Some('B') => output.push_str(r"(?-u:\B)"),
            escaped => output.extend([Some(c), escaped].into_iter().flatten()),
        }
    }
    output
}

fn explain(pattern: &str, of_translation: Option<Error>) -> String {
    use ast::ErrorKind::{UnsupportedBackreference, UnsupportedLookAround};
    // What is wrong with the user's own text says more than what is wrong with its translation.
    let cause = match regex_syntax::parse(pattern).err().or(of_translation) {
        Some(Error::Parse(error)) => match error.kind() {
            UnsupportedBackreference | UnsupportedLookAround => {
                return "a pattern runs in linear time, so it has no look-around or back-references; \
                        use several rules, or `check = path`"
                    .into();
            }
            kind => kind.to_string(),
        },
        Some(Error::Translate(error)) => error.kind().to_string(),
        _ => "it has an escape that JSON Schema's patterns lack".into(),
    };
    format!("this pattern is not valid: {cause}")
}

fn size(pattern: &Hir) -> usize {
    match pattern.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => class.ranges().len().max(1),
        HirKind::Repetition(repetition) => {
            let times = repetition.max.unwrap_or(repetition.min).max(1);
            size(&repetition.sub).saturating_mul(times as usize)
        }
        kind => kind.subs().iter().map(size).fold(1, usize::saturating_add),
    }
}
