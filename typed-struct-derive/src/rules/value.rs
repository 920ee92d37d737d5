//! A declared rule as a value of the runtime's `Rule` trait.

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::quote_spanned;
use typed_struct_plugin::{Builtin, Expression, Rule, Takes, macros};

use super::need::need;
use super::operand::operands;

/// Errors point at the rule, while names resolve, and lints stay quiet, as in all generated code.
pub(super) fn span_of(rule: &Rule) -> Span {
    Span::call_site().located_at(rule.span)
}

/// A statement that runs a built-in rule on `__v`, or lists it, as `action` decides.
pub(super) fn builtin(
    (rule, arguments): (Builtin, &[Expression]),
    span: Span,
    generic: bool,
    action: &TokenStream,
) -> TokenStream {
    let name = Ident::new(rule.spec().type_name, span);
    let operands = || operands(arguments, generic, span);
    let value = match rule.spec().takes {
        Takes::Nothing => quote_spanned!(span=> &__ts::rules::#name),
        Takes::Count | Takes::Substring => {
            quote_spanned!(span=> &__ts::rules::#name(#(#arguments)*))
        }
        Takes::Schemes => quote_spanned!(span=> &__ts::rules::#name(&[#(#arguments),*])),
        Takes::Bound | Takes::Step => {
            let operand = operands();
            quote_spanned!(span=> &__ts::rules::#name(#operand))
        }
        Takes::Choice | Takes::Choices => {
            let operands = operands();
            quote_spanned!(span=> &__ts::rules::#name(&[#operands]))
        }
        Takes::Pattern => {
            let source = arguments
                .first()
                .and_then(Expression::text)
                .unwrap_or_default();
            let (translated, portable) = (macros::translated(&source), macros::portable(&source));
            quote_spanned! {span=> {
                static __PATTERN: __ts::rules::#name = __ts::rules::#name::new(#source, #translated, #portable);
                &__PATTERN
            }}
        }
    };
    let need = Ident::new(&format!("{:?}", need(rule, arguments)), span);
    quote_spanned!(span=> __ts::rules::fit(__v, #value, __ts::rules::needs::#need).apply(#action);)
}

/// The same for `rule = value`.
pub(super) fn custom(value: &Expression, span: Span, action: &TokenStream) -> TokenStream {
    quote_spanned!(span=> __ts::rules::fit(__v, &(#value), __ts::rules::needs::Custom).apply(#action);)
}
