//! Statements that run rules on a value.

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote, quote_spanned};
use typed_struct_plugin::syn::{LitStr, Type};
use typed_struct_plugin::{Definition, FieldsCheck, Rule, RuleKind as K};

use super::clean::cleaners;
use super::generic::is_generic;
use super::included;
use super::operand::is_untyped_closure;
use super::value::{apply, span_of};

/// Runs `rules` in order on `subject`, of type `&ty`, with `__f: &mut Errors` in scope. It is empty
/// when nothing can fail.
pub(crate) fn check(
    def: &Definition,
    rules: &[Rule],
    ty: &Type,
    subject: &TokenStream,
) -> TokenStream {
    if rules.is_empty() {
        return TokenStream::new();
    }
    block(rules, is_generic(def, ty), subject)
}

/// A variable for each field that `check` gets, and statements that run it on those. A field of the
/// wrong type is reported where the check names it.
pub(crate) fn check_fields(check: &FieldsCheck) -> (Vec<Ident>, TokenStream) {
    let at = |span| Span::call_site().located_at(span);
    let spans = check.spans.iter().enumerate();
    let values: Vec<Ident> = spans
        .map(|(index, span)| format_ident!("__x{index}", span = at(*span)))
        .collect();
    let function = &check.function;
    let call = quote_spanned!(at(function.span())=> (#function)(#(#values),*));
    let report = quote!(__ts::rules::report(__f, #call););
    (values, reworded(check.message.as_ref(), report))
}

fn block(rules: &[Rule], generic: bool, subject: &TokenStream) -> TokenStream {
    let statements: TokenStream = rules
        .iter()
        .map(|rule| one(rule, generic, subject))
        .collect();
    if statements.is_empty() {
        statements
    } else {
        quote!({ let __v = __ts::rules::peel(#subject).inner(); #statements })
    }
}

fn one(rule: &Rule, generic: bool, subject: &TokenStream) -> TokenStream {
    let span = span_of(rule);
    let walk = |rules, probe, next| {
        let (probe, next) = (Ident::new(probe, span), Ident::new(next, span));
        let body = block(rules, generic, &quote!(__item));
        (!body.is_empty()).then(|| {
            quote_spanned! {span=>
                let mut __walk = __ts::rules::walk(__ts::rules::items(__v).#probe(), __f);
                while let __ts::Some(__item) = __walk.#next(__f) #body
            }
        })
    };
    let statement = match &rule.kind {
        K::Each(rules) => return walk(rules, "all", "value").unwrap_or_default(),
        K::Keys(rules) => {
            let walk = walk(rules, "keyed", "key");
            let distinct = rule.cleans().then(|| {
                let clean = cleaners(rules, &quote!(__item));
                quote_spanned!(span=> __ts::rules::distinct_keys(__v, __f, |__item| { #clean });)
            });
            return quote!(#distinct #walk);
        }
        K::Included(own) => included::call(own, own.check.as_ref(), subject, &quote!(__f)),
        K::Unique => quote_spanned!(span=> __ts::rules::items(__v).all().unique().check(__f);),
        K::Check(function) => {
            let call = if is_untyped_closure(function) {
                quote_spanned!(span=> __ts::rules::call(__whole, #function))
            } else {
                quote_spanned!(span=> (#function)(__whole))
            };
            quote_spanned! {span=>
                if let __ts::Some(__whole) = __ts::rules::whole(__f, __ts::rules::peel(#subject).present()) {
                    __ts::rules::report(__f, #call);
                }
            }
        }
        _ => match apply(rule, generic, &quote!(__f)) {
            Some(statement) => statement,
            None => return TokenStream::new(),
        },
    };
    reworded(rule.message.as_ref(), statement)
}

fn reworded(message: Option<&LitStr>, statement: TokenStream) -> TokenStream {
    match message {
        Some(message) => quote! {
            let __mark = __f.checkpoint();
            #statement
            __ts::rules::reword(__f, __mark, #message);
        },
        None => statement,
    }
}
