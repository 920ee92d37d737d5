//! The rules of an included field, which the struct that declared them runs.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Expression, IncludedRule};

/// Calls one of the rule's functions, if it has that one, with `subject` and then `more`.
pub(super) fn call(
    rule: &IncludedRule,
    function: Option<&Expression>,
    subject: &TokenStream,
    more: &TokenStream,
) -> TokenStream {
    let Some(function) = function else {
        return TokenStream::new();
    };
    if rule.is_in_option {
        quote!(if let __ts::Some(__some) = #subject { (#function)(__some, #more); })
    } else {
        quote!((#function)(#subject, #more);)
    }
}
