//! The call of a user's function on references to fields.

use typed_struct_plugin::Expression;
use typed_struct_plugin::proc_macro2::{Span, TokenStream};
use typed_struct_plugin::quote::{ToTokens, format_ident, quote_spanned};
use typed_struct_plugin::syn::{self, ExprPath};

/// The runtime has `call1` up to this many arguments.
const MOST_ARGUMENTS: usize = 6;

/// Calls `function`, through the runtime where that gives a better error for a wrong signature.
pub(crate) fn call(function: &Expression, arguments: &[impl ToTokens]) -> TokenStream {
    through(&format!("call{}", arguments.len()), function, arguments)
}

/// The same, where the last argument is the context of a check.
pub(super) fn call_with_context(
    function: &Expression,
    is_async: bool,
    arguments: &[impl ToTokens],
) -> TokenStream {
    match (arguments.len(), is_async) {
        (2, true) => through("call_async", function, arguments),
        (2, false) => through("call_with", function, arguments),
        _ => call(function, arguments),
    }
}

fn through(caller: &str, function: &Expression, arguments: &[impl ToTokens]) -> TokenStream {
    let span = Span::call_site().located_at(function.span());
    if arguments.len() > MOST_ARGUMENTS || !names_a_function(function) {
        return quote_spanned!(span=> (#function)(#(#arguments),*));
    }
    let call = format_ident!("{caller}", span = span);
    quote_spanned!(span=> __ts::rules::#call(#function, #(#arguments),*))
}

/// A closure is typed after the other arguments of a call, too late to coerce them, and a `static`
/// cannot be moved. So only a path that ends in a lower-case name is passed on.
fn names_a_function(function: &Expression) -> bool {
    syn::parse2::<ExprPath>(function.to_token_stream()).is_ok_and(|path| {
        let last = path.path.segments.last();
        last.is_some_and(|last| !last.ident.to_string().starts_with(char::is_uppercase))
    })
}
