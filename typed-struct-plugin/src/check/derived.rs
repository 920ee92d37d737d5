//! Defaults that involve other fields: cycles of `default_from`, and a `default` that names a field.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

use crate::{
    mistakes::Mistakes,
    model::{DefaultValue, Field, Shape},
    parse::unraw,
    tokens::is_punct,
};

pub(crate) fn defaults(shape: &mut Shape, mistakes: &Mistakes) {
    for index in 0..shape.fields.len() {
        let span = match &shape.fields[index].default {
            Some(DefaultValue::FromFields(call)) => {
                let Some(cycle) = cycle(&shape.fields, index) else {
                    continue;
                };
                let names = cycle.iter().map(|field| shape.fields[*field].label());
                let message = format!(
                    "these defaults wait for each other: `{}`; give one of them a plain `default`",
                    names.collect::<Vec<_>>().join("` needs `")
                );
                mistakes.on(&call.function, message);
                call.function.span()
            }
            Some(DefaultValue::Expression(value)) => {
                // A field that holds a function may well have the name of its default.
                let is_other = |name: &Ident| {
                    let mut others = shape.fields.iter().filter(|field| field.index != index);
                    others.any(|field| field.label() == unraw(name))
                };
                let Some(name) = named_field(value.tokens.clone(), &is_other) else {
                    continue;
                };
                let message = format!(
                    "a `default` cannot use the field `{name}`; write `default_from = my_function({name})`, \
                     where the function takes a reference to it"
                );
                mistakes.on(&name, message);
                name.span()
            }
            Some(DefaultValue::Trait(_) | DefaultValue::Function(_) | DefaultValue::Container)
            | None => continue,
        };
        shape.fields[index].default = Some(DefaultValue::placeholder(span));
    }
}

/// A chain of `default_from` that leads from the field at `start` back to it.
fn cycle(fields: &[Field], start: usize) -> Option<Vec<usize>> {
    let (mut chains, mut visited) = (vec![vec![start]], vec![false; fields.len()]);
    while let Some(chain) = chains.pop() {
        for &input in fields[*chain.last()?].default_inputs() {
            let longer = [chain.as_slice(), &[input]].concat();
            if input == start {
                return Some(longer);
            }
            if !std::mem::replace(&mut visited[input], true) {
                chains.push(longer);
            }
        }
    }
    None
}

/// The first field that the expression reads, as `self.title` or as a variable `title`.
///
/// A macro cannot resolve names, so this must never take a valid expression for such a one. It
/// gives up on anything that could bind a variable, and passes over names that are called, are
/// part of a path or are handed to a function that could want a function.
fn named_field(expression: TokenStream, is_field: &dyn Fn(&Ident) -> bool) -> Option<Ident> {
    let tokens: Vec<TokenTree> = expression.into_iter().collect();
    if may_bind(&tokens) {
        return None;
    }
    let is_word =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(own) if own == word);
    for (position, token) in tokens.iter().enumerate() {
        let (before, after) = (&tokens[..position], &tokens[position + 1..]);
        let found = match token {
            TokenTree::Ident(name) if is_field(name) => {
                let is_variable = match before {
                    [.., own, dot] if is_punct(dot, '.') => is_word(own, "self"),
                    [.., last] if is_punct(last, ':') || is_word(last, "as") => false,
                    _ => name.to_string().starts_with(char::is_lowercase),
                };
                let is_item = after.first().is_some_and(|next| {
                    matches!(next, TokenTree::Group(_))
                        || is_punct(next, ':')
                        || is_punct(next, '!')
                        || is_punct(next, '=')
                });
                (is_variable && !is_item).then(|| name.clone())
            }
            TokenTree::Group(group) if !takes_functions(before) => {
                named_field(group.stream(), is_field)
            }
            _ => None,
        };
        if found.is_some() {
            return found;
        }
    }
    None
}

/// Whether the tokens hold a closure or a block, or generic arguments, whose names are types.
fn may_bind(tokens: &[TokenTree]) -> bool {
    tokens.iter().any(|token| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => is_punct(other, '|') || is_punct(other, '<'),
    })
}

/// Whether the brackets after these tokens hold the arguments of a macro, a method or an associated
/// function, as in `.unwrap_or_else(port)` and `Box::new(port)`, where `port` may be a function.
fn takes_functions(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(name), bang] if is_punct(bang, '!') => {
            name != "format" && name != "vec"
        }
        [.., separator, TokenTree::Ident(_)] => {
            is_punct(separator, '.') || is_punct(separator, ':')
        }
        _ => false,
    }
}
