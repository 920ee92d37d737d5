//! Statements that run rules on a value. All of them have `__f: &mut ErrorList` in scope.

use typed_struct_plugin::macros::is_primitive;
use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote, quote_spanned};
use typed_struct_plugin::syn::Type;
use typed_struct_plugin::{CheckKind, Definition, Field, FieldsCheck, Rule, RuleKind as K};

use super::call::call;
use super::clean::cleaners;
use super::context::Deferred;
use super::generic::is_generic;
use super::included;
use super::operand::is_untyped_closure;
use super::secret::{hiding_operands, may_be_secret};
use super::value::{builtin, custom, span_of};
use super::wording::{rekeyed, reworded};
use crate::spelling::is_named;

/// Runs `rules` in order on `subject`, of type `&ty`. It is empty when nothing can fail.
pub(crate) fn check(
    def: &Definition,
    rules: &[Rule],
    ty: &Type,
    subject: &TokenStream,
) -> TokenStream {
    if rules.is_empty() {
        return TokenStream::new();
    }
    let facts = TypeFacts {
        is_generic: is_generic(def, ty),
        may_be_secret: may_be_secret(ty),
    };
    // Looking for wrappers takes compile time, and these names are of none.
    let is_bare = is_primitive(ty) || is_named(ty, &["String", "Vec"]);
    block(rules, facts, subject, is_bare)
}

/// What the spelling of a field's type says, which also holds for the items inside it.
#[derive(Clone, Copy)]
struct TypeFacts {
    is_generic: bool,
    may_be_secret: bool,
}

/// Records those of `rules` that need a context, for a `subject` that has passed the others. Their
/// errors may be at one of `fields`.
pub(crate) fn defer(rules: &[Rule], subject: &TokenStream, fields: &[Field]) -> TokenStream {
    let one = |rule: &Rule| match &rule.kind {
        K::Check(kind @ (CheckKind::WithContext | CheckKind::Async), function) => {
            let deferred = Deferred {
                function,
                is_async: *kind == CheckKind::Async,
                wording: &rule.wording,
                fields,
            };
            let record = deferred.record(&[Ident::new("__whole", span_of(rule))]);
            quote!(if let __ts::Some(__whole) = __ts::rules::peel(#subject).present() { #record })
        }
        K::Included(own) => included::call(own, own.defer.as_ref(), subject, &quote!(__f)),
        // `each` and `keys` record theirs as they walk, so that one bad item holds up no other.
        K::Each(_)
        | K::Keys(_)
        | K::Check(CheckKind::Plain, _)
        | K::Builtin(..)
        | K::Custom(_)
        | K::Unique
        | K::Clean(_) => TokenStream::new(),
    };
    rules.iter().map(one).collect()
}

/// Runs `rules`, which are on the type itself, on `subject`. Their errors may be at one of `fields`.
pub(crate) fn check_whole(
    def: &Definition,
    rules: &[Rule],
    subject: &TokenStream,
    fields: &[Field],
) -> TokenStream {
    let checks = rekeyed(fields, check(def, rules, def.ty(), subject));
    if_passed(checks, &defer(rules, subject, fields))
}

/// A variable for each field that `check` gets, and statements that run it on those. Its errors may
/// be at one of `fields`. A field of the wrong type is reported where the check names it.
pub(crate) fn check_fields(check: &FieldsCheck, fields: &[Field]) -> (Vec<Ident>, TokenStream) {
    let (values, function) = (variables(&check.spans), &check.function);
    let span = Span::call_site().located_at(function.span());
    let statement = match check.kind {
        _ if check.carried_from.is_some() => {
            rekeyed(fields, quote_spanned!(span=> #function(#(#values,)* __f);))
        }
        CheckKind::Plain => {
            let call = call(function, &values);
            let report = quote_spanned!(span=> __ts::rules::report(__f, #call););
            rekeyed(fields, reworded(&check.wording, report))
        }
        CheckKind::WithContext | CheckKind::Async => Deferred {
            function,
            is_async: check.kind == CheckKind::Async,
            wording: &check.wording,
            fields,
        }
        .record(&values),
    };
    (values, statement)
}

/// A variable at each of the places where an option names a field.
pub(crate) fn variables(spans: &[Span]) -> Vec<Ident> {
    let variable = |(index, span): (usize, &Span)| {
        format_ident!("__x{index}", span = Span::call_site().located_at(*span))
    };
    spans.iter().enumerate().map(variable).collect()
}

/// Runs `checks`, and then `deferred` if they found nothing.
fn if_passed(checks: TokenStream, deferred: &TokenStream) -> TokenStream {
    if checks.is_empty() || deferred.is_empty() {
        return quote!(#checks #deferred);
    }
    quote!(let __before = __f.checkpoint(); #checks if !__f.any_since(__before) { #deferred })
}

fn block(rules: &[Rule], facts: TypeFacts, subject: &TokenStream, is_bare: bool) -> TokenStream {
    let mut statements: TokenStream = rules.iter().map(|rule| one(rule, facts, subject)).collect();
    if facts.may_be_secret {
        statements = hiding_operands(rules, statements);
    }
    if statements.is_empty() {
        statements
    } else if is_bare {
        quote!({ let __v = __ts::Some(#subject); #statements })
    } else {
        quote!({ let __v = __ts::rules::peel(#subject).inner(); #statements })
    }
}

fn one(rule: &Rule, facts: TypeFacts, subject: &TokenStream) -> TokenStream {
    let span = span_of(rule);
    let walk = |rules, probe, next| {
        let (probe, next, item) = (
            Ident::new(probe, span),
            Ident::new(next, span),
            quote!(__item),
        );
        let body = if_passed(block(rules, facts, &item, false), &defer(rules, &item, &[]));
        (!body.is_empty()).then(|| {
            quote_spanned! {span=>
                let mut __walk = __ts::rules::walk(__ts::rules::items(__v).#probe(), __f);
                while let __ts::Some(__item) = __walk.#next(__f) { #body }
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
        K::Check(CheckKind::Plain, function) => {
            let call = if is_untyped_closure(function) {
                quote_spanned!(span=> __ts::rules::call(__whole, #function))
            } else {
                call(function, &[Ident::new("__whole", span)])
            };
            quote_spanned! {span=>
                if let __ts::Some(__whole) = __ts::rules::whole(__f, __ts::rules::peel(#subject).present()) {
                    __ts::rules::report(__f, #call);
                }
            }
        }
        K::Builtin(rule, arguments) => {
            builtin((*rule, arguments), span, facts.is_generic, &quote!(__f))
        }
        K::Custom(value) => custom(value, span, &quote!(__f)),
        K::Check(CheckKind::WithContext | CheckKind::Async, _) | K::Clean(_) => TokenStream::new(),
    };
    reworded(&rule.wording, statement)
}
