//! Describes the rules of an includable struct's field.

use std::slice;

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{format_ident, quote};
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{Definition, Rule, RuleKind as K, Wording};

use super::hidden::Hidden;
use crate::generics::Bound;
use crate::rules;

/// The options that stand for `rule`, for an attribute of their own.
pub(super) fn describe(
    def: &Definition,
    rule: &Rule,
    ty: &Type,
    hidden: &mut Hidden<'_>,
) -> TokenStream {
    literal(rule).unwrap_or_else(|| delegated(def, rule, ty, hidden))
}

/// The rule as it was written, if it means the same everywhere.
fn literal(rule: &Rule) -> Option<TokenStream> {
    let (name, arguments) = (format_ident!("{}", rule.name()), rule.arguments());
    if arguments
        .iter()
        .any(|argument| argument.literal().is_none())
    {
        return None;
    }
    let option = match &rule.kind {
        K::Included(_) => return None,
        // Inner rules may differ in their messages, which one list cannot say.
        K::Each(inner) | K::Keys(inner) if inner.iter().any(|rule| !rule.wording.is_empty()) => {
            return None;
        }
        K::Each(inner) | K::Keys(inner) => {
            let inner = inner.iter().map(literal).collect::<Option<Vec<_>>>()?;
            quote!(#name(#(#inner),*))
        }
        K::Builtin(rule, arguments) if rule.spec().takes.is_list() && !arguments.is_empty() => {
            quote!(#name(#(#arguments),*))
        }
        K::Builtin(_, arguments) => quote!(#name #(= #arguments)*),
        K::Custom(_) | K::Check(..) | K::Unique | K::Clean(_) => quote!(#name #(= #arguments)*),
    };
    let wording = rule.checks().then(|| wording(&rule.wording));
    Some(quote!(#option #wording))
}

/// The options that give a rule this wording, each after a comma.
pub(super) fn wording(wording: &Wording) -> TokenStream {
    let (message, code) = (wording.message.iter(), wording.code.iter());
    quote!(#(, message = #message)* #(, code = #code)*)
}

fn delegated(def: &Definition, rule: &Rule, ty: &Type, hidden: &mut Hidden<'_>) -> TokenStream {
    let (name, only, value) = (rule.name(), slice::from_ref(rule), quote!(__value));
    let mut parts = quote!(name = #name);
    let mut add = |part: TokenStream, rest: TokenStream| {
        let function = hidden.function(Bound::Own, &rest);
        parts.extend(quote!(, #part = #function));
    };
    let check = rules::check(def, only, ty, &value);
    if !check.is_empty() {
        add(
            quote!(check),
            quote!((__value: &#ty, __f: &mut __ts::ErrorList) { #check }),
        );
    }
    let defer = rules::defer(only, &value, &[]);
    if !defer.is_empty() {
        add(
            quote!(defer),
            quote!((__value: &#ty, __f: &mut __ts::ErrorList) { #defer }),
        );
    }
    if rule.checks() {
        let list = rules::describe(def, only, ty);
        add(
            quote!(describe),
            quote!((__all: &mut __ts::rules::Vec<__ts::rules::Description>) { __all.append(&mut #list) }),
        );
    }
    if rule.cleans() {
        let clean = rules::clean(def, only, ty, &value);
        add(quote!(clean), quote!((__value: &mut #ty) { #clean }));
    }
    quote!(__rule(#parts))
}
