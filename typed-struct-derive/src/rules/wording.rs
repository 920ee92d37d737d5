//! Statements that change the errors of a rule once it has recorded them.

use typed_struct_plugin::proc_macro2::TokenStream;
use typed_struct_plugin::quote::quote;
use typed_struct_plugin::{Field, Wording};

/// Runs `statement`, and gives its errors the `message` and `code` of its attribute.
pub(super) fn reworded(wording: &Wording, statement: TokenStream) -> TokenStream {
    if wording.is_empty() || statement.is_empty() {
        return statement;
    }
    let [message, code] = [&wording.message, &wording.code].map(|text| match text {
        Some(text) => quote!(__ts::Some(#text)),
        None => quote!(__ts::None),
    });
    quote!({
        let __mark = __f.checkpoint();
        #statement
        __ts::rules::reword(__f, __mark, #message, #code);
    })
}

/// Runs the check in `statement`, and moves the errors that it put at the Rust name of one of
/// `fields` to that field's key.
pub(crate) fn rekeyed(fields: &[Field], statement: TokenStream) -> TokenStream {
    if statement.is_empty() {
        return statement;
    }
    let has_key = |field: &&Field| !field.wire().flatten;
    // A check may just as well give the key, so a name that is some field's key stays as it is.
    let is_key = |name: &str| {
        fields
            .iter()
            .filter(has_key)
            .any(|field| field.key() == name)
    };
    let moves = fields.iter().filter_map(|field| {
        let (name, key) = (field.label(), field.key());
        if field.wire().flatten {
            return (!is_key(&name)).then(|| quote!((#name, __ts::None)));
        }
        (name != key && !is_key(&name)).then(|| quote!((#name, __ts::Some(#key))))
    });
    let moves: Vec<_> = moves.collect();
    if moves.is_empty() {
        return statement;
    }
    quote!({
        let __start = __f.checkpoint();
        #statement
        __ts::rules::rekey(__f, __start, &[#(#moves),*]);
    })
}
