//! Statements that run cleaners on a value.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::{quote, quote_spanned};
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{Cleaner, Definition, Rule, RuleKind as K};

use super::included;
use super::operand::is_untyped_closure;
use super::value::span_of;

/// Runs the cleaners among `rules` in order on `subject`, of type `&mut ty`. It is empty when there
/// are none.
pub(crate) fn clean(
    _def: &Definition,
    rules: &[Rule],
    _ty: &Type,
    subject: &TokenStream,
) -> TokenStream {
    cleaners(rules, subject)
}

pub(super) fn cleaners(rules: &[Rule], subject: &TokenStream) -> TokenStream {
    let cleaners = rules.iter().filter(|rule| rule.cleans());
    let statements: TokenStream = cleaners.map(one).collect();
    if statements.is_empty() {
        statements
    } else {
        quote!({ let __m = #subject; #statements })
    }
}

fn one(rule: &Rule) -> TokenStream {
    let span = span_of(rule);
    let type_of =
        |peeled| quote_spanned!(span=> __ts::rules::argument(__ts::rules::peel(&*__m).#peeled()));
    match &rule.kind {
        K::Included(own) => included::call(own, own.clean.as_ref(), &quote!(&mut *__m), &quote!()),
        K::Clean(Cleaner::Trim) => quote_spanned!(span=> __ts::rules::trim(__m);),
        K::Clean(Cleaner::Lowercase) => quote_spanned!(span=> __ts::rules::lowercase(__m);),
        K::Clean(Cleaner::Uppercase) => quote_spanned!(span=> __ts::rules::uppercase(__m);),
        K::Clean(Cleaner::Sanitize(function)) => {
            let argument = if is_untyped_closure(function) {
                type_of(quote!(present))
            } else {
                quote!(__ts::PhantomData)
            };
            quote_spanned! {span=>
                if let __ts::Some((__m, __p)) = __ts::rules::sanitized(#argument, #function, __m) {
                    __p.replace(__m);
                }
            }
        }
        K::Each(rules) => {
            let clean = cleaners(rules, &quote!(__item));
            quote_spanned!(span=> __ts::rules::clean_each(__m, |__item| #clean);)
        }
        K::Keys(rules) => {
            let (map, clean) = (type_of(quote!(inner)), cleaners(rules, &quote!(__item)));
            quote_spanned!(span=> __ts::rules::clean_keys(__ts::rules::part(#map, __m), |__item| #clean);)
        }
        K::Builtin(..) | K::Custom(_) | K::Check(..) | K::Unique => TokenStream::new(),
    }
}
