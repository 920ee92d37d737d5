//! Whether a known option is written in a form that it takes, and what to write if not.

use proc_macro2::TokenStream;

use super::{
    catalog::{Place, Spec},
    entry::{Entry, Value},
};
use crate::{model::Expression, tokens::mentions};

pub(super) fn fits(entry: &Entry, spec: &Spec) -> bool {
    match &entry.value {
        Value::None => spec.is_flag(),
        Value::Assigned(tokens) if spec.takes_value() => !tokens.is_empty(),
        Value::Assigned(_) => spec.is_flag() && entry.switch().is_some(),
        Value::Incomplete(_) => false,
        Value::List(group) => spec.takes_list() && !group.stream().is_empty(),
    }
}

pub(super) fn explain(entry: &Entry, spec: &Spec, place: Place, serde: bool) -> syn::Error {
    let (name, example) = (spec.name, spec.example(serde));
    let problem = match &entry.value {
        Value::Incomplete(tokens) if spec.takes_value() => {
            let message =
                format!("the value of `{name}` is incomplete; finish it, as in `{example}`");
            return syn::Error::new_spanned(TokenStream::from_iter(tokens.clone()), message);
        }
        Value::List(_) if spec.takes_list() => {
            format!("needs at least one {}, as in `{example}`", item(name))
        }
        _ if spec.takes_value() => format!("needs a value after `=`, as in `{example}`"),
        _ if spec.takes_list() => format!("needs arguments in parentheses, as in `{example}`"),
        _ if example == name => format!("takes no value; {}", instead(entry, spec, place)),
        _ => format!("takes `true` or `false`, as in `{example}`"),
    };
    syn::Error::new(entry.span(), format!("`{name}` {problem}"))
}

/// What goes in the parentheses of the option `name`.
fn item(name: &str) -> &'static str {
    match name {
        "one_of" | "none_of" => "value",
        "each" | "keys" => "rule",
        "url" => "scheme",
        "required_if" | "exactly_one" | "at_least_one" | "at_most_one" => "field",
        _ => "argument",
    }
}

/// How to say what was probably meant by giving a value to a flag.
fn instead(entry: &Entry, spec: &Spec, place: Place) -> String {
    let (name, tokens) = (spec.name, entry.tokens());
    let is_message = mentions(tokens.clone(), "message") || Expression { tokens }.text().is_some();
    match name {
        "skip" | "skip_serializing" if place == Place::Field => {
            "to leave the key out on a condition, write `skip_serializing_if = \"my_function\"`"
                .to_owned()
        }
        _ if spec.is_cleaner() => {
            format!("write just `{name}`, or clean in your own way with `sanitize = my_function`")
        }
        _ if spec.is_rule() && is_message => {
            format!("to word its error, write `{name}, message = \"..\"`")
        }
        "ip" => "write just `ip`, or `ipv4` or `ipv6` for one version".to_owned(),
        _ => format!("write just `{name}`"),
    }
}
