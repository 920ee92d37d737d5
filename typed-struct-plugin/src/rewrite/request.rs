//! The arguments of `include(..)` and `patch(..)`.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Ident, Path, PathArguments, Token, parse::Parser, punctuated::Punctuated};

use crate::{
    mistakes::{Mistakes, suggest},
    options::{Value, entries, expression_length},
    tokens::{is_punct, ungrouped},
};

/// What a struct wants of one base.
pub(super) struct Request {
    /// Whether it is `patch(..)`, rather than `include(..)`.
    pub(super) is_patch: bool,
    pub(super) base: Path,
    /// Whether `listed` are the names in `only(..)`, rather than those in `except(..)`.
    pub(super) is_only: bool,
    pub(super) listed: Vec<Ident>,
    pub(super) no_checks: bool,
    pub(super) from: bool,
}

/// The last name in the base's path.
pub(crate) fn base_name(base: &Path) -> String {
    let last = base.segments.last();
    last.map(|last| last.ident.to_string()).unwrap_or_default()
}

/// Reads the arguments of the option called `option`.
pub(super) fn parse(option: &str, tokens: TokenStream, mistakes: &Mistakes) -> Option<Request> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (base, rest) = tokens.split_at(expression_length(&tokens, true));
    let base = syn::parse2::<Path>(ungrouped(base.to_vec()).into_iter().collect()).ok();
    let Some(base) = base.filter(|base| !is_call(base)) else {
        let message = format!(
            "`{option}` starts with the path of a struct, as in `{option}(Base)` or `{option}(Base, only(a, b))`"
        );
        mistakes.on(TokenStream::from_iter(tokens), message);
        return None;
    };
    let known_mistakes = mistakes.count();
    let mut request = Request {
        is_patch: option == "patch",
        base,
        is_only: false,
        listed: Vec::new(),
        no_checks: false,
        from: false,
    };
    let mut has_selection = false;
    let rest = rest
        .iter()
        .skip_while(|token| is_punct(token, ','))
        .cloned()
        .collect();
    for entry in entries(rest, mistakes) {
        let word = entry.word.as_str();
        let names = || {
            Punctuated::<Ident, Token![,]>::parse_terminated
                .parse2(entry.tokens())
                .ok()
        };
        match (word, &entry.value) {
            ("no_checks", Value::None) if !request.is_patch => request.no_checks = true,
            ("from", Value::None) if !request.is_patch => request.from = true,
            ("no_checks" | "from", _) if !request.is_patch => {
                mistakes.on(
                    &entry,
                    format_args!("`{word}` takes no value here; write just `{word}`"),
                );
            }
            ("only" | "except", _) if std::mem::replace(&mut has_selection, true) => {
                mistakes.at(
                    entry.span(),
                    format_args!("`{option}` takes one `only(..)` or one `except(..)`; keep one"),
                );
            }
            ("only" | "except", value) => match names().filter(|_| matches!(value, Value::List(_)))
            {
                Some(names) => {
                    (request.is_only, request.listed) =
                        (word == "only", names.into_iter().collect())
                }
                None => mistakes.on(
                    &entry,
                    format_args!("`{word}` takes names of fields, as in `{word}(a, b)`"),
                ),
            },
            _ if word.starts_with(char::is_uppercase) && !request.is_patch => mistakes.on(
                &entry,
                format_args!(
                    "`include` takes one struct; give this one an `include({word})` of its own"
                ),
            ),
            _ => {
                let parts = ["only", "except", "no_checks", "from"];
                let advice = suggest(word, &parts[..if request.is_patch { 2 } else { 4 }]);
                mistakes.on(
                    &entry,
                    format_args!("`{option}` has no part `{word}`; {advice}"),
                );
            }
        }
    }
    // After a mistake the fields still come, but no check complains of those that do not.
    request.no_checks |= mistakes.count() > known_mistakes;
    Some(request)
}

fn is_call(path: &Path) -> bool {
    path.segments
        .iter()
        .any(|segment| matches!(segment.arguments, PathArguments::Parenthesized(_)))
}
