//! `check_with` and `check_async`. Generated code only records such a check, with a copy of its
//! values. The reader that has the context runs it afterwards.

use typed_struct_plugin::proc_macro2::{Ident, Span, TokenStream};
use typed_struct_plugin::quote::{format_ident, quote, quote_spanned};
use typed_struct_plugin::{Expression, Field, Wording};

use super::call::call_with_context;
use super::wording::{rekeyed, reworded};

/// A check that needs a context.
pub(super) struct Deferred<'a> {
    pub(super) function: &'a Expression,
    pub(super) is_async: bool,
    pub(super) wording: &'a Wording,
    /// The fields that its errors may be at, if it is a check of a struct.
    pub(super) fields: &'a [Field],
}

impl Deferred<'_> {
    /// A statement that records the check of the references `values` in `__f`.
    pub(super) fn record(&self, values: &[Ident]) -> TokenStream {
        let (function, span) = (
            self.function,
            Span::call_site().located_at(self.function.span()),
        );
        let copies: Vec<_> = (0..values.len())
            .map(|index| format_ident!("__k{index}", span = span))
            .collect();
        let kept = copies
            .iter()
            .map(|copy| quote_spanned!(span=> __ts::context::kept(#copy)));
        let call = call_with_context(
            function,
            self.is_async,
            &kept
                .chain([quote_spanned!(span=> __cx)])
                .collect::<Vec<_>>(),
        );
        let report = quote_spanned!(span=> __ts::rules::report(__f, __o););
        let report = rekeyed(self.fields, reworded(self.wording, report));
        let errors = quote!(__ts::errors_of(|__f| { #report }));
        // The closure comes before the values, so that the function's signature decides their types.
        let check = if self.is_async {
            quote_spanned! {span=>
                __ts::context::check_async(|(#(#copies,)*), __cx| {
                    __ts::context::boxed(async move { let __o = #call.await; #errors })
                })
            }
        } else {
            quote_spanned!(span=> __ts::context::check_with(|(#(#copies,)*), __cx| { let __o = #call; #errors }))
        };
        quote_spanned! {span=>
            if __ts::context::defers(__f) {
                #check.defer(__f, (#(__ts::context::keep(#values),)*));
            }
        }
    }
}
